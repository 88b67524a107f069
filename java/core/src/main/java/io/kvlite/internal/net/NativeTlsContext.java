package io.kvlite.internal.net;

import io.kvlite.internal.Library;
import io.kvlite.internal.Utf8;
import java.io.IOException;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongToIntFunction;
import javax.net.ssl.SSLException;

/**
 * An OpenSSL context (kvlite/tls.h). One thread sets it up; then any may start sockets with it,
 * which outlive it.
 *
 * <p>Nobody closes a context, so it has no {@link io.kvlite.internal.Handle}: the cleaner's thread
 * would keep the class loader of an application that holds one in a static field. Instead, each new
 * context frees those that have been collected.
 */
public final class NativeTlsContext {
  public static final int SERVER = 1;
  public static final int VERIFY_CHAIN = 2;
  public static final int VERIFY_HOST = 4;
  public static final int NO_WILDCARDS = 8;
  public static final int SEND_HOST = 16;
  public static final int LAX_END = 32;

  private static final ReferenceQueue<NativeTlsContext> COLLECTED = new ReferenceQueue<>();
  private static final Map<Reference<NativeTlsContext>, Long> POINTERS = new ConcurrentHashMap<>();

  /** Valid until a reachability fence on this. */
  private final long context;

  private boolean hasTls12;

  public NativeTlsContext() {
    for (Reference<?> gone = COLLECTED.poll(); gone != null; gone = COLLECTED.poll()) {
      C.kvl_tls_context_free(Objects.requireNonNull(POINTERS.remove(gone)));
    }
    context = C.kvl_tls_context_new();
    if (context == 0) {
      throw new OutOfMemoryError("no native memory for the TLS context");
    }
    POINTERS.put(new PhantomReference<>(this, COLLECTED), context);
  }

  /** Takes lists joined by colons; an empty one turns its version off. */
  public void ciphers(String tls12, String tls13) throws IOException {
    byte[] older = Utf8.encode(tls12);
    byte[] newer = Utf8.encode(tls13);
    setUp(
        tls12 + tls13,
        pointer -> C.kvl_tls_context_ciphers(pointer, older, older.length, newer, newer.length));
    hasTls12 = older.length > 0;
  }

  /** Here and below, {@code source} names the files in a failure. */
  public void pem(String source, byte[] chain, byte[] key, byte[] passphrase) throws IOException {
    setUp(
        source,
        pointer ->
            C.kvl_tls_context_pem(
                pointer, chain, chain.length, key, key.length, passphrase, passphrase.length));
  }

  public void pkcs12(String source, byte[] file, byte[] passphrase) throws IOException {
    setUp(
        source,
        pointer ->
            C.kvl_tls_context_pkcs12(pointer, file, file.length, passphrase, passphrase.length));
  }

  public void trust(String source, byte[] pem) throws IOException {
    setUp(source, pointer -> C.kvl_tls_context_trust(pointer, pem, pem.length));
  }

  /** Whether TLS 1.2 is on, though none of its ciphers suits the key. */
  public boolean lacksCipherForKey() {
    try {
      return hasTls12 && C.kvl_tls_context_serves_tls12(context) == 0;
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  /** Makes a socket speak TLS from now on. */
  public void start(NativeSocket socket, int flags, String host, byte[] protocols)
      throws IOException {
    byte[] name = Utf8.encode(host);

    try {
      LongToIntFunction start =
          pointer ->
              C.kvl_tls_start(
                  pointer, context, flags, name, name.length, protocols, protocols.length);
      NetLibrary.check(socket.call(start), "start TLS");
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  private void setUp(String source, LongToIntFunction function) throws IOException {
    try {
      int result = function.applyAsInt(context);
      if (result == Library.EOPENSSL) {
        String why = Utf8.message((out, size) -> C.kvl_tls_context_failure(context, out, size));
        throw new SSLException("cannot use " + source + ": " + why);
      }
      NetLibrary.check(result, "use " + source);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  private static final class C {
    static {
      Library.bind(C.class);
    }

    static native long kvl_tls_context_new();

    static native void kvl_tls_context_free(long context);

    static native long kvl_tls_context_failure(long context, byte[] out, long capacity);

    static native int kvl_tls_context_ciphers(
        long context, byte[] tls12, long tls12Size, byte[] tls13, long tls13Size);

    static native int kvl_tls_context_pem(
        long context,
        byte[] chain,
        long chainSize,
        byte[] key,
        long keySize,
        byte[] passphrase,
        long passphraseSize);

    static native int kvl_tls_context_pkcs12(
        long context, byte[] file, long fileSize, byte[] passphrase, long passphraseSize);

    static native int kvl_tls_context_serves_tls12(long context);

    static native int kvl_tls_context_trust(long context, byte[] pem, long size);

    static native int kvl_tls_start(
        long socket,
        long context,
        int flags,
        byte[] host,
        long hostSize,
        byte[] protocols,
        long protocolsSize);
  }
}
