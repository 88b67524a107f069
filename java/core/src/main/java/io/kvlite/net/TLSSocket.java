package io.kvlite.net;

import io.kvlite.internal.net.Addresses;
import io.kvlite.internal.net.BlockingIo;
import io.kvlite.internal.net.NativeBuffer;
import io.kvlite.internal.net.NativeSocket;
import io.kvlite.internal.net.NativeSocket.Option;
import io.kvlite.internal.net.Timeouts;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One end of a TLS connection, with blocking streams: a client's from {@link #connect}, a server's
 * from {@link TLSServer#accept}. The caller closes it.
 *
 * <p>One thread may read while another writes and a third closes. An interrupt ends a wait with
 * {@link InterruptedIOException}, and in a write also closes the socket. A waiting virtual thread
 * keeps its carrier.
 */
public final class TLSSocket implements Closeable {
  private static final int RECORD_SIZE = 16 * 1024;
  private static final Duration LINGER = Duration.ofSeconds(10);

  /** One attempt on the socket, which is lent the scratch buffer. */
  private interface Transfer {
    int run(NativeBuffer buffer) throws IOException;
  }

  private final NativeSocket socket;
  private final InetSocketAddress peer;
  private final long handshakeTimeout;
  private final Consumer<IOException> report;
  private final InputStream in = new TlsInputStream();
  private final OutputStream out = new TlsOutputStream();
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Guards the socket and the scratch for one attempt, and never for a wait. */
  private final ReentrantLock attempting = new ReentrantLock();

  /** Held for a whole write or handshake, since a record once begun must be finished first. */
  private final ReentrantLock writing = new ReentrantLock();

  /** Guarded by {@link #attempting}. */
  private final NativeBuffer scratch = new NativeBuffer(RECORD_SIZE);

  private volatile long receiveTimeout = Timeouts.FOREVER;
  private volatile @Nullable TLSSession session;

  TLSSocket(
      NativeSocket socket, InetSocketAddress peer, TLSContext tls, Consumer<IOException> report) {
    this.socket = socket;
    this.peer = peer;
    this.handshakeTimeout = tls.handshakeTimeout();
    this.report = report;
  }

  /**
   * Connects and shakes hands, each within the context's handshake timeout. Unless the context says
   * otherwise, the server's chain must be trusted, and must name the host that the address was made
   * with.
   */
  public static TLSSocket connect(InetSocketAddress server, TLSContext tls) throws IOException {
    long timeout = tls.handshakeTimeout();
    NativeSocket socket = NativeSocket.openFor(server);
    try {
      socket.set(Option.NO_DELAY, 1);
      socket.keepAlive(true);
      String operation = "connecting to " + Addresses.describe(server);
      BlockingIo.repeat(socket, timeout, operation, () -> socket.connect(server));
      // Certificates have neither the root's dot nor an IPv6 zone.
      tls.startClient(socket, server.getHostString().replaceFirst("(\\.|%.*)$", ""));
      var client = new TLSSocket(socket, server, tls, thrownAnyway -> {});
      client.handshake();
      return client;
    } catch (IOException | RuntimeException | Error e) {
      socket.close();
      throw e;
    }
  }

  /** Completes the handshake, unless that is done. The first read or write would do so too. */
  public TLSSession handshake() throws IOException {
    TLSSession done = session;
    if (done != null) {
      return done;
    }
    writing.lock();
    try {
      run(handshakeTimeout, "the TLS handshake", unused -> tryHandshake());
      return Objects.requireNonNull(session);
    } catch (IOException e) {
      report.accept(e);
      throw e;
    } finally {
      writing.unlock();
    }
  }

  /**
   * The bytes from the peer. An end that the peer did not announce is an exception, since anyone on
   * the path could have caused it. Closing the stream closes the socket.
   */
  public InputStream getInputStream() {
    return in;
  }

  /** The bytes to the peer, unbuffered. Closing the stream closes the socket. */
  public OutputStream getOutputStream() {
    return out;
  }

  public InetSocketAddress getPeerAddress() {
    return peer;
  }

  public InetSocketAddress getLocalAddress() throws IOException {
    return socket.localAddress();
  }

  /** How long a read waits before {@link SocketTimeoutException}; zero for forever. */
  public void setReceiveTimeout(Duration timeout) {
    receiveTimeout = Timeouts.timeout("the receive timeout", timeout);
  }

  /** Tells the peer that nothing more will be written. Reading goes on. */
  public void shutdownOutput() throws IOException {
    handshake();
    writing.lock();
    try {
      run(Timeouts.FOREVER, "ending the output", unused -> socket.endOutput());
    } finally {
      writing.unlock();
    }
  }

  /**
   * Ends the output, waits until the peer's machine has it all, and closes. The wait lasts at most
   * the linger time, or else ten seconds. Calls in other threads fail. Harmless twice.
   */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    try {
      endOutputIfIdle();
    } finally {
      socket.endInput();
      socket.close();
    }
  }

  private void endOutputIfIdle() {
    if (writing.tryLock()) { // Otherwise a write is being cut short, and has no clean end.
      attempting.lock();
      try {
        linger();
      } catch (IOException peerIsGone) {
        // Then there is nobody to deliver to.
      } finally {
        attempting.unlock();
        writing.unlock();
      }
    }
  }

  @Override
  public String toString() {
    return "TLSSocket to " + Addresses.describe(peer);
  }

  NativeSocket socket() {
    return socket;
  }

  /** Closing with input unread, even a session ticket, resets the connection and loses output. */
  private void linger() throws IOException {
    int seconds = socket.get(Option.LINGER) - 1;
    if (seconds == 0) {
      return; // A reset is what was asked for.
    }
    long timeout = (seconds > 0 ? Duration.ofSeconds(seconds) : LINGER).toNanos();
    long deadline = System.nanoTime() + timeout;
    BlockingIo.repeat(socket, timeout, "closing", socket::endOutput);
    while (socket.discard() != 0 && !socket.isDelivered() && System.nanoTime() - deadline < 0) {
      socket.await(NativeSocket.WANT_READ, 5); // No event tells of an acknowledgement.
    }
  }

  private int tryHandshake() throws IOException {
    if (session != null) {
      return 0;
    }
    int result = socket.handshake();
    if (result == 0) {
      session = new TLSSession(socket);
    }
    return result;
  }

  private int run(long timeout, String operation, Transfer attempt) throws IOException {
    return BlockingIo.repeat(
        socket,
        timeout,
        operation,
        () -> {
          attempting.lock();
          try {
            if (closed.get()) {
              throw BlockingIo.closed();
            }
            return attempt.run(scratch);
          } finally {
            attempting.unlock();
          }
        });
  }

  private final class TlsInputStream extends InputStream {
    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      Objects.checkFromIndexSize(offset, length, target.length);
      if (length == 0) {
        return 0;
      }
      handshake();
      int size = run(receiveTimeout, "the read", buffer -> tryRead(buffer, target, offset, length));
      return size == 0 ? -1 : size;
    }

    private int tryRead(NativeBuffer buffer, byte[] target, int offset, int length)
        throws IOException {
      int result = socket.read(buffer, length);
      if (result > 0) {
        result &= ~NativeSocket.DRAINED;
        buffer.copyTo(target, offset, result);
      }
      return result;
    }

    @Override
    public void close() {
      TLSSocket.this.close();
    }
  }

  private final class TlsOutputStream extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] data, int offset, int length) throws IOException {
      Objects.checkFromIndexSize(offset, length, data.length);
      handshake();
      writing.lock();
      try {
        for (int end = offset + length, next = offset; next < end; ) {
          int from = next;
          next +=
              run(
                  Timeouts.FOREVER,
                  "the write",
                  buffer -> socket.write(buffer, data, from, end - from));
        }
      } catch (InterruptedIOException e) {
        if (!closed.getAndSet(true)) {
          socket.close(); // Half a record has gone, so nothing can follow it.
        }
        throw e;
      } finally {
        writing.unlock();
      }
    }

    @Override
    public void close() {
      TLSSocket.this.close();
    }
  }
}
