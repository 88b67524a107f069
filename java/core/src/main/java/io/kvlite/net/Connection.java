package io.kvlite.net;

import io.kvlite.internal.Utf8;
import io.kvlite.internal.net.Addresses;
import io.kvlite.internal.net.ByteQueue;
import io.kvlite.internal.net.ListenerConfig;
import io.kvlite.internal.net.ListenerSetting;
import io.kvlite.internal.net.NativeSocket;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * A {@link TCPServer}'s view of one client. The listener owns it.
 *
 * <p>Any thread may ask for its id and addresses, and may call {@link #wake}, {@link #abort} and
 * {@link #peerHasClosed}. The rest belongs to the handler call that it was passed to: using that
 * from anywhere else throws {@link IllegalStateException}.
 *
 * @param <D> what {@link TCPServer#newConnectionData} makes
 */
public final class Connection<D> {
  /** See {@link #observeBuffers}. */
  @FunctionalInterface
  public interface BufferObserver {
    /** Takes the bytes of heap that the connection now holds for its input and for its output. */
    void buffersChanged(int input, int output);
  }

  final ByteQueue input = new ByteQueue();
  final ByteQueue output = new ByteQueue();
  int maxInput;
  boolean closeRequested;
  @Nullable D data;

  /** What this call has asked to wait for. */
  @Nullable CompletionStage<?> awaited;

  boolean silenceAllowed;
  volatile boolean woken;
  volatile boolean aborted;

  /** Asks the scheduler for a turn. */
  Runnable schedule = () -> {};

  private @Nullable BufferObserver observer;
  private int observedInput;
  private int observedOutput;

  final NativeSocket socket;
  private final long id;
  private final InetSocketAddress peer;
  private final ListenerConfig config;
  private final boolean secure;
  private @Nullable Thread caller;
  private @Nullable ByteBuffer view;

  Connection(long id, NativeSocket.Accepted client, ListenerConfig config, boolean secure) {
    this.id = id;
    this.socket = client.socket();
    this.peer = client.peer();
    this.config = config;
    this.secure = secure;
    this.maxInput = config.count(ListenerSetting.MAX_INPUT);
  }

  /** Counts the listener's connections from 1. */
  public long id() {
    return id;
  }

  /** The client's address. */
  public InetSocketAddress peerAddress() {
    return peer;
  }

  /** The address that the client connected to; empty once the connection has closed. */
  public Optional<InetSocketAddress> localAddress() {
    try {
      return Optional.of(socket.localAddress());
    } catch (IOException | IllegalStateException closed) {
      return Optional.empty();
    }
  }

  /**
   * Whether the peer has sent its last byte or the connection has ended. It asks the kernel, and so
   * knows before the listener does.
   */
  public boolean peerHasClosed() {
    return socket.peerHasClosed();
  }

  /** What the TLS handshake settled, such as the client's certificate; empty on plain TCP. */
  public Optional<TLSSession> tls() {
    checkCaller();
    return secure ? Optional.of(new TLSSession(socket)) : Optional.empty();
  }

  /**
   * What {@link TCPServer#newConnectionData} made.
   *
   * @throws IllegalStateException if it made nothing
   */
  public D data() {
    checkCaller();
    if (data == null) {
      throw new IllegalStateException("newConnectionData() made no data for " + this);
    }
    return data;
  }

  /**
   * The bytes received and not yet consumed, from position to limit. Those that the position has
   * passed when the call returns are consumed. The buffer has an array, and is lent for this call
   * only; the bytes may be at other indexes in the next.
   */
  public ByteBuffer input() {
    checkCaller();
    if (view == null) {
      view = input.view();
    }
    return view;
  }

  /**
   * Replaces {@link TCPListener.Params#maxInput} for this connection, as after authentication.
   *
   * @param bytes from 1 to 2<sup>30</sup>
   */
  public void setMaxInput(int bytes) {
    checkCaller();
    maxInput = (int) ListenerSetting.MAX_INPUT.check(bytes);
  }

  /**
   * Queues a copy of the bytes, and never blocks.
   *
   * @throws IllegalStateException if the queue would pass {@link TCPListener.Params#maxOutput}
   */
  public void send(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    checkRoom(length);
    output.append(bytes, offset, length);
  }

  /** As {@link #send(byte[], int, int)}, for a whole array. */
  public void send(byte[] bytes) {
    send(bytes, 0, bytes.length);
  }

  /** As {@link #send(byte[], int, int)}, for the remaining bytes, which it consumes. */
  public void send(ByteBuffer bytes) {
    checkRoom(bytes.remaining());
    output.append(bytes);
  }

  /** As {@link #send(byte[], int, int)}, for text in UTF-8. */
  public void send(String text) {
    send(Utf8.encode(text));
  }

  /**
   * Whether the queued output has reached {@link TCPListener.Params#outputHighWater}. A handler
   * that loops over requests should then return; it is called again when the output drains.
   */
  public boolean isBackedUp() {
    checkCaller();
    return outputIsHigh();
  }

  /**
   * Waits without holding a worker. After this call, {@link TCPServer#readSocket} is next called
   * when the stage has completed, in either way, and the output is not backed up. That call comes
   * even if there is no input. Meanwhile queued output leaves, and the connection is not silent.
   *
   * <p>The stage must complete: neither the peer's half-close nor a stop ends the wait before the
   * stop's deadline. A second stage in one call replaces the first.
   */
  public void resumeAfter(CompletionStage<?> stage) {
    checkCaller();
    awaited = Objects.requireNonNull(stage, "stage");
  }

  /**
   * Has {@link TCPServer#readSocket} called even if there is no input, so that a handler can send
   * what another thread has left for it. The call comes once no {@linkplain #resumeAfter stage} is
   * awaited and the output is not backed up. Several wakes may share one call, and a connection
   * that has shut down gets none.
   */
  public void wake() {
    if (!woken) {
      woken = true;
      schedule.run();
    }
  }

  /** Whether to spare it the receive timeout, as while it waits to be woken. False at first. */
  public void allowSilence(boolean allow) {
    checkCaller();
    silenceAllowed = allow;
  }

  /**
   * Reports each change in the memory of this connection's buffers, so that a server can keep one
   * budget for all its clients. Reports come between handler calls, never at the same time as one,
   * and go on after {@link TCPServer#shutDown} until both buffers are freed.
   */
  public void observeBuffers(BufferObserver observer) {
    checkCaller();
    this.observer = Objects.requireNonNull(observer, "observer");
  }

  /**
   * Closes the connection as soon as no handler call is under way, and drops its queued output. The
   * reason is {@link CloseReason#HANDLER_CLOSED}. Harmless twice.
   */
  public void abort() {
    aborted = true;
    schedule.run();
  }

  /** Serves no more input, and closes the connection once the queued output is delivered. */
  public void close() {
    checkCaller();
    closeRequested = true;
  }

  @Override
  public String toString() {
    return "connection " + id + " from " + Addresses.describe(peer);
  }

  boolean outputIsHigh() {
    return output.size() >= config.count(ListenerSetting.OUTPUT_HIGH_WATER);
  }

  void reportBuffers() {
    if (observer != null
        && (input.capacity() != observedInput || output.capacity() != observedOutput)) {
      observedInput = input.capacity();
      observedOutput = output.capacity();
      observer.buffersChanged(observedInput, observedOutput);
    }
  }

  void beginCall() {
    caller = Thread.currentThread();
  }

  void endCall() {
    caller = null;
    if (view != null) {
      view = null;
      input.consumeViewed();
    }
  }

  private void checkRoom(int length) {
    checkCaller();
    if (length > config.count(ListenerSetting.MAX_OUTPUT) - output.size()) {
      throw new IllegalStateException(
          "%d more bytes of output would pass max-output, %d"
              .formatted(length, config.count(ListenerSetting.MAX_OUTPUT)));
    }
  }

  private void checkCaller() {
    if (caller != Thread.currentThread()) {
      throw new IllegalStateException(this + " is used outside a handler call for it");
    }
  }
}
