package io.kvlite.net;

import io.kvlite.config.Config;
import io.kvlite.internal.Utf8;
import io.kvlite.internal.net.NativeSocket;
import io.kvlite.internal.net.NativeTlsContext;
import io.kvlite.internal.net.NetLibrary;
import io.kvlite.internal.net.NetLog;
import io.kvlite.internal.net.Timeouts;
import io.kvlite.internal.net.TlsFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/**
 * Certificates and TLS settings, for any number of servers, clients and threads. Linux only.
 *
 * <p>It follows its files: a renewed certificate serves new connections, a broken one is logged and
 * ignored, and open connections are never disturbed. It needs no closing.
 *
 * <p>A setting that has no effect is named in a warning, once, to the logger {@code io.kvlite.net}.
 */
public final class TLSContext {
  /** What a peer must prove. */
  public enum PeerVerification {
    /** Nothing. A server's default. */
    NONE,
    /** That it has a valid, trusted certificate. */
    PEER,
    /** That, and for a server that the certificate names its host. A client's default. */
    FQDN
  }

  /** A version of TLS. */
  public enum Version {
    TLS_1_2,
    TLS_1_3
  }

  private final TlsFiles files;
  private final @Nullable PeerVerification verification;
  private final Version minVersion;
  private final List<String> ciphers;
  private final byte[] protocols;
  private final int hostFlags;
  private final long handshakeTimeout;
  private final long reloadInterval;

  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private final ReentrantLock reloading = new ReentrantLock();

  /** Guarded by {@link #reloading}. */
  private List<Object> stamp = List.of();

  /** Guarded by {@link #reloading}. */
  private boolean hasJdkRoots;

  private volatile long nextCheck;

  private volatile NativeTlsContext current;

  private TLSContext(Builder builder) throws IOException {
    files =
        new TlsFiles(
            builder.certificate, builder.key, builder.passphrase, List.copyOf(builder.trust));
    verification = builder.verification;
    minVersion = builder.minVersion;
    ciphers = builder.ciphers;
    protocols = builder.protocols;
    hostFlags =
        (builder.sni ? NativeTlsContext.SEND_HOST : 0)
            | (builder.wildcards ? 0 : NativeTlsContext.NO_WILDCARDS);
    handshakeTimeout = builder.handshakeTimeout;
    reloadInterval = builder.reloadInterval;
    nextCheck = System.nanoTime() + reloadInterval;
    stamp = files.stamp();
    current = load(false);
  }

  /** Starts from a client's defaults: no certificate, and the roots that the JDK trusts. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Starts from a YAML section, whose keys are in docs/tls.md.
   *
   * @throws io.kvlite.config.ConfigException for an unknown key or a wrong value
   */
  public static Builder builder(Config section) {
    return ConfigSections.tls(section);
  }

  /**
   * Reads the files again now, for the connections to come.
   *
   * @throws IOException if they are unusable; the last good ones then stay
   */
  public void reload() throws IOException {
    reloading.lock();
    try {
      List<Object> seen = files.stamp(); // First, so that a change during the load is noticed.
      current = load(hasJdkRoots);
      stamp = seen;
    } finally {
      reloading.unlock();
    }
  }

  long handshakeTimeout() {
    return handshakeTimeout;
  }

  /** Refuses what a server cannot work with, and warns of what it would not heed. */
  void checkFitToServe() {
    if (files.certificate() == null) {
      throw new IllegalArgumentException(
          "a server's TLS context needs a pem or pkcs12 certificate");
    }
    if (verifiesClients() && files.trust().isEmpty()) {
      // The JDK's roots would admit anyone who can get a public certificate.
      throw new IllegalArgumentException("a server that verifies clients needs trust to be set");
    }
    if (!verifiesClients() && !files.trust().isEmpty()) {
      warn(
          "trust has no effect on a server unless peer-verification is pvVerifyPeer: clients are"
              + " admitted with no certificate");
    }
    if (verification == PeerVerification.FQDN) {
      warn("peer-verification: a server checks no client's name, so pvVerifyFQDN is pvVerifyPeer");
    }
    if (refusesWildcards()) {
      warn("allow-san-wildcards has no effect on a server, which checks no client's name");
    }
    if (current.lacksCipherForKey()) {
      warn("ciphers: none of those for TLS 1.2 suits the key of " + files.certificate());
    }
  }

  /** Makes an accepted socket speak TLS, with more of {@link NativeTlsContext}'s flags. */
  void startServer(NativeSocket socket, int flags) throws IOException {
    followFiles();
    int verify = verifiesClients() ? NativeTlsContext.VERIFY_CHAIN : 0;
    current.start(socket, NativeTlsContext.SERVER | verify | flags, "", protocols);
  }

  void startClient(NativeSocket socket, String host) throws IOException {
    followFiles();
    int verify =
        switch (Objects.requireNonNullElse(verification, PeerVerification.FQDN)) {
          case NONE -> 0;
          case PEER -> NativeTlsContext.VERIFY_CHAIN;
          case FQDN -> NativeTlsContext.VERIFY_CHAIN | NativeTlsContext.VERIFY_HOST;
        };
    if (verify != 0 && files.trust().isEmpty()) {
      addJdkRoots();
    } else if (verify == 0 && !files.trust().isEmpty()) {
      warn(
          "trust has no effect, because peer-verification is pvVerifyNone: any server is accepted");
    }
    if ((verify & NativeTlsContext.VERIFY_HOST) == 0) {
      if (refusesWildcards()) {
        warn("allow-san-wildcards has no effect unless peer-verification is pvVerifyFQDN");
      }
    } else if (host.isEmpty() || host.startsWith(".")) {
      throw new SSLHandshakeException("no certificate can name the host \"" + host + "\"");
    }
    current.start(socket, verify | hostFlags, host, protocols);
  }

  private void warn(String message) {
    if (warnings.add(message)) {
      NetLog.write(Level.WARNING, "TLS: " + message, null);
    }
  }

  private boolean refusesWildcards() {
    return (hostFlags & NativeTlsContext.NO_WILDCARDS) != 0;
  }

  boolean verifiesClients() {
    return verification != null && verification != PeerVerification.NONE;
  }

  /** Put off until a client needs them: they are slow to parse, and a server never does. */
  private void addJdkRoots() throws IOException {
    reloading.lock();
    try {
      if (!hasJdkRoots) {
        current = load(true);
        hasJdkRoots = true;
      }
    } finally {
      reloading.unlock();
    }
  }

  private void followFiles() {
    if (System.nanoTime() - nextCheck < 0 || !reloading.tryLock()) {
      return;
    }
    try {
      nextCheck = System.nanoTime() + reloadInterval;
      if (!files.stamp().equals(stamp)) {
        reload();
        NetLog.write(Level.INFO, "reloaded the changed TLS files", null);
      }
    } catch (IOException e) {
      NetLog.write(Level.WARNING, e.getMessage() + "; the last good TLS files stay in use", null);
    } finally {
      reloading.unlock();
    }
  }

  private NativeTlsContext load(boolean jdkRoots) throws IOException {
    var context = new NativeTlsContext();
    CipherLists.apply(context, ciphers, minVersion, this::warn);
    files.loadInto(context, this::warn);
    if (jdkRoots) {
      TlsFiles.trustTheJdksRoots(context);
    }
    return context;
  }

  /** Collects a context's settings, on one thread. No file is read until {@link #build}. */
  public static final class Builder {
    private @Nullable Path certificate;
    private @Nullable Path key;
    private String passphrase = "";
    private final List<Path> trust = new ArrayList<>();
    private @Nullable PeerVerification verification;
    private Version minVersion = Version.TLS_1_2;
    private List<String> ciphers = CipherLists.DEFAULT;
    private byte[] protocols = {};
    private boolean sni = true;
    private boolean wildcards = true;
    private long handshakeTimeout = Duration.ofSeconds(10).toNanos();
    private long reloadInterval = Duration.ofMinutes(1).toNanos();

    private Builder() {}

    /** Presents a PEM chain, leaf first, with its PEM key. The two may be one file. */
    public Builder pem(Path certificate, Path key) {
      this.certificate = Objects.requireNonNull(certificate, "certificate");
      this.key = Objects.requireNonNull(key, "key");
      return this;
    }

    /** Presents the key and chain of a PKCS#12 file. */
    public Builder pkcs12(Path file) {
      certificate = Objects.requireNonNull(file, "file");
      key = null;
      return this;
    }

    /** Opens an encrypted key or a PKCS#12 file. It is kept in memory, for reloading. */
    public Builder passphrase(String passphrase) {
      this.passphrase = Objects.requireNonNull(passphrase, "passphrase");
      return this;
    }

    /**
     * Trusts, in place of the JDK's roots, the PEM certificates in a file, or in a directory's
     * .pem, .crt, .cer and hash-named files. Each call adds to the others.
     */
    public Builder trust(Path fileOrDirectory) {
      trust.add(Objects.requireNonNull(fileOrDirectory, "fileOrDirectory"));
      return this;
    }

    /** On a server, anything but {@code NONE} requires client certificates, and {@link #trust}. */
    public Builder peerVerification(PeerVerification verification) {
      this.verification = Objects.requireNonNull(verification, "verification");
      return this;
    }

    /** The oldest version to accept, by default 1.2. Peers that have 1.3 get 1.3. */
    public Builder minVersion(Version version) {
      minVersion = Objects.requireNonNull(version, "version");
      return this;
    }

    /**
     * The only ciphers to use, best first, as {@code openssl ciphers} names them. A version of TLS
     * that has none among them is off.
     */
    public Builder ciphers(String... names) {
      ciphers = List.of(names);
      return this;
    }

    /** The ALPN protocols, best first. A server refuses a client that offers only others. */
    public Builder applicationProtocols(String... names) {
      var packed = new ByteArrayOutputStream();
      for (String name : names) {
        byte[] bytes = Utf8.encode(name);
        if (bytes.length < 1 || bytes.length > 255) {
          throw new IllegalArgumentException("an ALPN name must have 1 to 255 bytes");
        }
        packed.write(bytes.length);
        packed.writeBytes(bytes);
      }
      protocols = packed.toByteArray();
      return this;
    }

    /** Whether a client tells the server which host it wants. Default true. */
    public Builder enableSni(boolean enable) {
      sni = enable;
      return this;
    }

    /** Whether a client accepts a certificate for {@code *.example.com}. Default true. */
    public Builder allowSanWildcards(boolean allow) {
      wildcards = allow;
      return this;
    }

    /** How long a whole handshake may take; zero for forever. Default 10 seconds. */
    public Builder handshakeTimeout(Duration timeout) {
      handshakeTimeout = Timeouts.timeout("the handshake timeout", timeout);
      return this;
    }

    /** How often new connections look for changed files; zero for never. Default 1 minute. */
    public Builder reloadInterval(Duration interval) {
      reloadInterval = Timeouts.timeout("the reload interval", interval);
      return this;
    }

    /**
     * Reads the files.
     *
     * @throws IOException naming the file or cipher that is unusable, and why
     */
    public TLSContext build() throws IOException {
      NetLibrary.load();
      return new TLSContext(this);
    }
  }
}
