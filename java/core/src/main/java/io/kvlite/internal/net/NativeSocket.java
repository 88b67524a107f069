package io.kvlite.internal.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.internal.Handle;
import io.kvlite.internal.Library;
import java.io.IOException;
import java.lang.ref.Reference;
import java.net.InetSocketAddress;
import java.util.function.LongToIntFunction;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/**
 * A non-blocking TCP socket (kvlite/socket.h), which {@link NativeTlsContext#start} turns to TLS.
 * It serves one thread at a time, but any thread may {@link #await}, {@link #endInput} or close it.
 *
 * <p>A method that may not be able to proceed yet returns {@link #WANT_READ} or {@link
 * #WANT_WRITE}, its only negative results.
 */
public final class NativeSocket implements AutoCloseable {
  public static final int WANT_READ = -5101;
  public static final int WANT_WRITE = -5102;

  /** Set in the result of a read that left nothing behind. */
  public static final int DRAINED = 1 << 30;

  /** In the order of {@code kvl_socket_option}. */
  public enum Option {
    REUSE_ADDRESS,
    REUSE_PORT,
    IPV6_ONLY,
    KEEP_ALIVE,
    NO_DELAY,
    SEND_BUFFER,
    RECEIVE_BUFFER,
    TTL,
    KEEP_IDLE,
    KEEP_INTERVAL,
    KEEP_COUNT,
    LINGER
  }

  /** In the order of {@code kvl_tls_fact}. */
  public enum Fact {
    VERSION,
    CIPHER,
    PROTOCOL,
    SERVER_NAME,
    PEER_CERTIFICATE,
    FAILURE
  }

  /** A new connection. */
  public record Accepted(NativeSocket socket, InetSocketAddress peer) {}

  private final Handle handle;
  private final int descriptor;
  private final boolean ipv6;

  private NativeSocket(NewDescriptor opened, boolean ipv6) {
    this.descriptor = opened.number;
    this.ipv6 = ipv6;
    this.handle = new Handle("the socket", opened.claim(), C::kvl_socket_free);
  }

  public static NativeSocket open(boolean ipv6) throws IOException {
    try (var opened = new NewDescriptor()) {
      opened.number = C.kvl_socket_open(ipv6 ? 16 : 4);
      NetLibrary.check(opened.number, "open a socket");
      return new NativeSocket(opened, ipv6);
    }
  }

  /** Opens a socket of the address's IP version. */
  public static NativeSocket openFor(InetSocketAddress address) throws IOException {
    return open(Addresses.ip(address).length == 16);
  }

  /** How many descriptors the process may have open now. */
  static int descriptorLimit() throws IOException {
    return NetLibrary.check(C.kvl_socket_descriptor_limit(), "get the limit of open files");
  }

  public int descriptor() {
    return descriptor;
  }

  @SuppressWarnings("EnumOrdinal")
  public void set(Option option, int value) throws IOException {
    int result = call(socket -> C.kvl_socket_set(socket, option.ordinal(), value));
    check(result, "set " + option + " to " + value);
  }

  @SuppressWarnings("EnumOrdinal")
  public int get(Option option) throws IOException {
    return check(call(socket -> C.kvl_socket_get(socket, option.ordinal())), "get " + option);
  }

  /** Gives up on a silent peer that is gone after two minutes, where Linux waits over two hours. */
  public void keepAlive(boolean active) throws IOException {
    set(Option.KEEP_IDLE, 60);
    set(Option.KEEP_INTERVAL, 10);
    set(Option.KEEP_COUNT, 6);
    set(Option.KEEP_ALIVE, active ? 1 : 0);
  }

  public void bind(InetSocketAddress address) throws IOException {
    byte[] ip = ipv6 ? Addresses.ipv6(address) : Addresses.ip(address);
    int scope = Addresses.scope(address);
    check(
        call(socket -> C.kvl_socket_bind(socket, ip, ip.length, address.getPort(), scope)),
        "bind to " + Addresses.describe(address));
  }

  public void listen(int backlog) throws IOException {
    check(call(socket -> C.kvl_socket_listen(socket, backlog)), "listen");
  }

  /** The next connection, or null if none is waiting. */
  public @Nullable Accepted accept() throws IOException {
    byte[] peer = new byte[Addresses.PACKED_SIZE];
    try (var opened = new NewDescriptor()) {
      opened.number = call(socket -> C.kvl_socket_accept(socket, peer));
      if (check(opened.number, "accept a connection") < 0) {
        return null;
      }
      InetSocketAddress address = Addresses.unpack(peer);
      return new Accepted(new NativeSocket(opened, ipv6), address);
    }
  }

  /** Begins to connect or, when repeated, tells how that went. */
  public int connect(InetSocketAddress address) throws IOException {
    byte[] ip = Addresses.ip(address);
    int scope = Addresses.scope(address);
    return check(
        call(socket -> C.kvl_socket_connect(socket, ip, ip.length, address.getPort(), scope)),
        "connect to " + Addresses.describe(address));
  }

  public InetSocketAddress localAddress() throws IOException {
    byte[] address = new byte[Addresses.PACKED_SIZE];
    check(call(socket -> C.kvl_socket_address(socket, address)), "get the local address");
    return Addresses.unpack(address);
  }

  /** Advances the TLS handshake, and returns 0 once it is complete. */
  public int handshake() throws IOException {
    int result = call(C::kvl_tls_handshake);
    if (result == Library.EOPENSSL) {
      throw new SSLHandshakeException("the TLS handshake failed: " + tlsFailure());
    }
    return check(result, "complete the TLS handshake");
  }

  /** A fact about the TLS session, which is empty if there is none. */
  @SuppressWarnings("EnumOrdinal")
  public byte[] fact(Fact fact) {
    int size = call(socket -> (int) C.kvl_tls_get(socket, fact.ordinal(), new byte[1], 0));
    byte[] value = new byte[Math.max(0, size)];
    if (size > 0) {
      call(socket -> (int) C.kvl_tls_get(socket, fact.ordinal(), value, size));
    }
    return value;
  }

  /** Reads into the scratch. Returns the size, perhaps with {@link #DRAINED}; 0 at the end. */
  public int read(NativeBuffer scratch, int limit) throws IOException {
    int capacity = Math.min(limit, scratch.bytes.capacity());
    long socket = handle.enter();
    try {
      return check(receive(socket, scratch.address, capacity), "read");
    } finally {
      handle.exit();
      Reference.reachabilityFence(scratch);
    }
  }

  /** Writes through the scratch, and returns how much. The rest must start the next write. */
  public int write(NativeBuffer scratch, byte[] data, int offset, int length) throws IOException {
    int size = Math.min(length, scratch.bytes.capacity());
    scratch.bytes.put(0, data, offset, size);
    long socket = handle.enter();
    try {
      return check(send(socket, scratch.address, size), "write");
    } finally {
      handle.exit();
      Reference.reachabilityFence(scratch);
    }
  }

  /** Tells the peer that nothing more will be written. */
  public int endOutput() throws IOException {
    return check(call(C::kvl_socket_end_output), "end the output");
  }

  /** Ends every wait to read. A socket that is not connected has none, so this cannot fail. */
  public void endInput() {
    call(C::kvl_socket_end_input);
  }

  /** Drops some of what has arrived, and returns its size; 0 at the end. */
  public int discard() throws IOException {
    return check(call(C::kvl_socket_discard), "read");
  }

  /** Whether the peer has acknowledged all that was written before {@link #endOutput}. */
  public boolean isDelivered() throws IOException {
    return check(call(C::kvl_socket_unacknowledged), "inspect the send queue") <= 1;
  }

  /** Whether the peer has sent its last byte, or this socket is closed. For any thread. */
  public boolean peerHasClosed() {
    try {
      return call(C::kvl_socket_peer_closed) != 0;
    } catch (IllegalStateException closed) {
      return true;
    }
  }

  /** Waits, for at most the timeout, until a call that returned {@code want} may proceed. */
  public void await(int want, int timeoutMillis) throws IOException {
    check(call(socket -> C.kvl_socket_wait(socket, want, timeoutMillis)), "wait for a socket");
  }

  @Override
  public void close() {
    handle.close();
  }

  int call(LongToIntFunction function) {
    long socket = handle.enter();
    try {
      return function.applyAsInt(socket);
    } finally {
      handle.exit();
    }
  }

  private String tlsFailure() {
    return new String(fact(Fact.FAILURE), UTF_8);
  }

  private int check(int result, String operation) throws IOException {
    if (result == Library.EOPENSSL) {
      throw new SSLException("cannot " + operation + ": " + tlsFailure());
    }
    return result == WANT_READ || result == WANT_WRITE
        ? result
        : NetLibrary.check(result, operation);
  }

  // Through JNI, in jni/net.c: JNA's crossings cost a twentieth of an echo.

  private static native int receive(long socket, long out, int capacity);

  private static native int send(long socket, long data, int size);

  /** Closes a descriptor that found no heap for its handle, or its peer would wait for ever. */
  private static final class NewDescriptor implements AutoCloseable {
    int number = -1;

    long claim() {
      int claimed = number;
      number = -1;
      return C.kvl_socket_new(claimed);
    }

    @Override
    public void close() {
      long socket = number < 0 ? 0 : claim();
      if (socket != 0) {
        C.kvl_socket_free(socket);
      }
    }
  }

  private static final class C {
    static {
      Library.bind(C.class);
      Library.bindJni(NativeSocket.class, "net");
    }

    static native int kvl_socket_descriptor_limit();

    static native int kvl_socket_open(long ipSize);

    static native long kvl_socket_new(int descriptor);

    static native void kvl_socket_free(long socket);

    static native int kvl_socket_set(long socket, int option, int value);

    static native int kvl_socket_get(long socket, int option);

    static native int kvl_socket_bind(long socket, byte[] ip, long ipSize, int port, int scope);

    static native int kvl_socket_listen(long socket, int backlog);

    static native int kvl_socket_accept(long socket, byte[] peer);

    static native int kvl_socket_connect(long socket, byte[] ip, long ipSize, int port, int scope);

    static native int kvl_socket_address(long socket, byte[] address);

    static native int kvl_socket_end_output(long socket);

    static native int kvl_socket_end_input(long socket);

    static native int kvl_socket_discard(long socket);

    static native int kvl_socket_unacknowledged(long socket);

    static native int kvl_socket_peer_closed(long socket);

    static native int kvl_socket_wait(long socket, int want, int timeoutMillis);

    static native int kvl_tls_handshake(long socket);

    static native long kvl_tls_get(long socket, int fact, byte[] out, long capacity);
  }
}
