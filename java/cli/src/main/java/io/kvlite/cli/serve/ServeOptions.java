package io.kvlite.cli.serve;

import io.kvlite.cli.command.DatabaseOptions;
import io.kvlite.cli.command.KeySources;
import io.kvlite.cli.console.CommandFailure;
import io.kvlite.config.Config;
import io.kvlite.db.EncryptionKey;
import io.kvlite.db.Options;
import io.kvlite.net.TCPListener;
import io.kvlite.net.TLSContext;
import io.kvlite.server.command.Password;
import io.kvlite.server.endpoint.EndpointSettings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code serve}, laid over its configuration file. */
final class ServeOptions {
  static final String DEFAULT_HOST = "127.0.0.1";
  private static final int DEFAULT_PORT = 6379;
  private static final int LAST_PORT = 65_535;
  private static final String NO_VERIFICATION = "pvVerifyNone";

  @Option(names = "--config", paramLabel = "FILE", description = "Settings in YAML.")
  @Nullable Path file;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "The address to listen on (default: " + DEFAULT_HOST + ").")
  @Nullable String host;

  @Option(
      names = {"-p", "--port"},
      paramLabel = "N",
      description = "The port, or 0 for a free one (default: " + DEFAULT_PORT + ").")
  @Nullable Integer port;

  @Option(
      names = "--password",
      paramLabel = "SOURCE",
      description = "What clients must give to AUTH: file:PATH, env:NAME or val:TEXT.")
  @Nullable String password;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Speak TLS, with this PEM chain.")
  @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "The PEM key of that chain.")
  @Nullable Path key;

  @Option(
      names = "--tls-client-ca",
      paramLabel = "FILE",
      description = "Require client certificates that one of these has signed.")
  @Nullable Path clientAuthority;

  @Option(
      names = "--allow-unauthenticated",
      negatable = true,
      description = "Listen off loopback even with no password or client certificates.")
  @Nullable Boolean allowUnauthenticated;

  @Option(
      names = "--sync",
      negatable = true,
      description = "Reply only once writes would survive power loss, not just a kill.")
  @Nullable Boolean sync;

  @Option(
      names = "--quick-close",
      negatable = true,
      description =
          "Stop in a moment, leaving recent writes beside data.sqlite for the next start.")
  @Nullable Boolean quickClose;

  /** Reads the secrets, but not one that an option replaces. */
  EndpointSettings endpoint(ConfigSection root, TCPListener.Params defaults) throws IOException {
    ConfigSection listener = root.section("listener");
    ConfigSection tls = listener.section("tls");
    return new EndpointSettings(
        address(listener),
        listener.config().map(defaults::with).orElse(defaults),
        tls(tls),
        root.unless(
                password == null ? null : KeySources.secret(password),
                "password",
                Config::getSecret)
            .map(secret -> new Password(secret.reveal()))
            .orElse(null),
        clientAuthority != null
            || !tls.get("peer-verification", Config::getString)
                .orElse(NO_VERIFICATION)
                .equals(NO_VERIFICATION),
        root.choice(allowUnauthenticated, "allow-unauthenticated"));
  }

  boolean sync(ConfigSection root) {
    return root.choice(sync, "sync");
  }

  boolean quickClose(ConfigSection root) {
    return root.choice(quickClose, "quick-close");
  }

  private InetSocketAddress address(ConfigSection listener) {
    int number = port("--port", port, listener).orElse(DEFAULT_PORT);
    return new InetSocketAddress(
        listener.unless(host, "listen-address", Config::getString).orElse(DEFAULT_HOST), number);
  }

  /** The port that an option gives, or else a section's. */
  static Optional<Integer> port(String option, @Nullable Integer given, ConfigSection section) {
    if (given != null && (given < 0 || given > LAST_PORT)) {
      throw CommandFailure.usage(option + " must be from 0 to " + LAST_PORT);
    }
    return section.unless(given, "listen-port", (found, key) -> found.getInt(key, 0, LAST_PORT));
  }

  static Options options(DatabaseOptions database, ConfigSection root) {
    Optional<Config> section = root.section("database").config();
    Options options =
        section.map(ServeOptions::tuning).orElse(Options.defaults()).checksums(database.checksums);
    return KeySources.of(database.passphrase, database.rawKey)
        .or(() -> section.flatMap(ServeOptions::encryptionKey))
        .map(options::encryptionKey)
        .orElse(options);
  }

  private static Options tuning(Config section) {
    section.allowOnly("passphrase", "raw-key", "mmap", "write-buffer-size");
    Options defaults = Options.defaults();
    return defaults
        .mmap(section.getBoolean("mmap", defaults.mmap()))
        .writeBufferSize(
            section.getLong("write-buffer-size", defaults.writeBufferSize(), 0, 1 << 30));
  }

  private static Optional<EncryptionKey> encryptionKey(Config section) {
    if (!section.has("raw-key")) {
      return section.has("passphrase")
          ? Optional.of(EncryptionKey.passphrase(section.getSecret("passphrase").reveal()))
          : Optional.empty();
    }
    if (section.has("passphrase")) {
      throw section.error("raw-key", "cannot be combined with passphrase");
    }
    String digits = section.getSecret("raw-key").reveal().strip();
    if (!digits.matches("\\p{XDigit}{64}")) {
      throw section.error("raw-key", "must be 64 hexadecimal digits");
    }
    return Optional.of(EncryptionKey.of(HexFormat.of().parseHex(digits)));
  }

  private @Nullable TLSContext tls(ConfigSection section) throws IOException {
    if ((certificate == null) != (key == null)) {
      throw CommandFailure.usage("give --tls-cert and --tls-key together");
    }
    if (certificate == null && !section.exists()) {
      if (clientAuthority != null) {
        throw CommandFailure.usage("--tls-client-ca needs --tls-cert and --tls-key");
      }
      return null;
    }
    TLSContext.Builder tls =
        section.config().map(TLSContext::builder).orElseGet(TLSContext::builder);
    if (certificate != null && key != null) {
      tls.pem(certificate, key);
    }
    if (clientAuthority != null) {
      // Trust adds up, so the option would widen what it seems to replace.
      if (section.config().filter(found -> found.has("trust")).isPresent()) {
        throw CommandFailure.usage(
            "give --tls-client-ca or the file's listener.tls.trust, not both");
      }
      tls.trust(clientAuthority).peerVerification(TLSContext.PeerVerification.PEER);
    }
    return tls.build();
  }
}
