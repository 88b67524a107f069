package io.kvlite.internal.net;

import io.kvlite.internal.Handle;
import io.kvlite.internal.Library;
import io.kvlite.internal.Utf8;
import java.io.IOException;
import java.util.function.LongToIntFunction;
import javax.net.ssl.SSLException;

/**
 * An OpenSSL context (kvlite/tls.h). One thread sets it up; then any may start sockets with it,
 * which outlive it.
 */
public final class NativeTlsContext implements AutoCloseable {
  public static final int SERVER = 1;
  public static final int VERIFY_CHAIN = 2;
  public static final int VERIFY_HOST = 4;
  public static final int NO_WILDCARDS = 8;
  public static final int SEND_HOST = 16;
  public static final int LAX_END = 32;

  private final Handle handle =
      new Handle("the TLS context", C.kvl_tls_context_new(), C::kvl_tls_context_free);

  /** Takes lists joined by colons; an empty one turns its version off. */
  public void ciphers(String tls12, String tls13) throws IOException {
    byte[] older = Utf8.encode(tls12);
    byte[] newer = Utf8.encode(tls13);
    setUp(
        tls12 + tls13,
        context -> C.kvl_tls_context_ciphers(context, older, older.length, newer, newer.length));
  }

  /** Here and below, {@code source} names the files in a failure. */
  public void pem(String source, byte[] chain, byte[] key, byte[] passphrase) throws IOException {
    setUp(
        source,
        context ->
            C.kvl_tls_context_pem(
                context, chain, chain.length, key, key.length, passphrase, passphrase.length));
  }

  public void pkcs12(String source, byte[] file, byte[] passphrase) throws IOException {
    setUp(
        source,
        context ->
            C.kvl_tls_context_pkcs12(context, file, file.length, passphrase, passphrase.length));
  }

  public void trust(String source, byte[] pem) throws IOException {
    setUp(source, context -> C.kvl_tls_context_trust(context, pem, pem.length));
  }

  /** Makes a socket speak TLS from now on. */
  public void start(NativeSocket socket, int flags, String host, byte[] protocols)
      throws IOException {
    byte[] name = Utf8.encode(host);
    long context = handle.enter();
    try {
      LongToIntFunction start =
          pointer ->
              C.kvl_tls_start(
                  pointer, context, flags, name, name.length, protocols, protocols.length);
      NetLibrary.check(socket.call(start), "start TLS");
    } finally {
      handle.exit();
    }
  }

  @Override
  public void close() {
    handle.close();
  }

  private void setUp(String source, LongToIntFunction function) throws IOException {
    long context = handle.enter();
    try {
      int result = function.applyAsInt(context);
      if (result == Library.EOPENSSL) {
        String why = Utf8.message((out, size) -> C.kvl_tls_context_failure(context, out, size));
        throw new SSLException("cannot use " + source + ": " + why);
      }
      NetLibrary.check(result, "use " + source);
    } finally {
      handle.exit();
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
