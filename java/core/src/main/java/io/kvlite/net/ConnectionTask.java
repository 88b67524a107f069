package io.kvlite.net;

import io.kvlite.internal.net.ListenerState;
import io.kvlite.internal.net.NativeSocket;
import io.kvlite.internal.net.NativeTlsContext;
import io.kvlite.internal.net.NetLog;
import io.kvlite.internal.net.Scheduler;
import io.kvlite.internal.net.Task;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * The life of one connection, lived in turns. A turn does what can be done without waiting, and
 * reads at most once, so that a busy peer cannot starve the others. Only the worker that the {@link
 * Scheduler} gave the turn to touches it.
 */
final class ConnectionTask<D> extends Task<Worker<D>> {
  /** A handler call this long dwarfs the cost of waking another worker. */
  private static final long SLOW_CALL = Duration.ofMillis(1).toNanos() / 10;

  private static final long LONGEST_LINGER = Duration.ofSeconds(30).toNanos();

  static {
    // A class that first loads on a full heap is unusable for good, and no connection could end.
    var unused = List.of(CloseReason.BROKEN, Callback.SHUT_DOWN, Phase.DONE);
  }

  /** In order; a failure skips ahead. */
  private enum Phase {
    NEW,
    /** The TLS handshake is under way. */
    SECURING,
    /** From {@code handShake} to {@code shutDown}. */
    OPEN,
    /** The last output goes to the kernel. */
    FLUSHING,
    /** Closing with input unread would reset the connection, and destroy output on its way. */
    LINGERING,
    DONE
  }

  private enum Callback {
    HAND_SHAKE,
    READ_SOCKET,
    SHUT_DOWN
  }

  private final ListenerState state;
  private final @Nullable TLSContext tls;
  private final Connection<D> connection;
  private Phase phase = Phase.NEW;
  private CloseReason reason = CloseReason.PEER_CLOSED;

  /** Readiness is edge-triggered: this holds from a signal until a read finds the socket empty. */
  private boolean readable;

  private boolean greeted;
  private boolean distrustDrained;
  private boolean inputEnded;
  private boolean peerStillSending;

  /** Whether the handler may get further with the input than it has. */
  private boolean servable;

  /** Whether the handler awaits a stage. The thread that completes it clears this. */
  private volatile boolean waiting;

  /** Whether the next call ends such a wait, which is progress even if it consumes nothing. */
  private boolean resuming;

  // What this turn has done. Its end turns that into times.
  private boolean active;
  private boolean outputMoved;
  private long handlerTime;

  private long lastActive;
  private long outputStalledSince;

  ConnectionTask(
      ListenerState state,
      @Nullable TLSContext tls,
      Connection<D> connection,
      Consumer<Task<Worker<D>>> wake) {
    super(connection.socket);
    this.state = state;
    this.tls = tls;
    this.connection = connection;
    connection.schedule = () -> wake.accept(this);
  }

  @Override
  protected void takeSignals(boolean any, boolean unusual) {
    readable |= any;
    distrustDrained |= unusual;
  }

  @Override
  protected boolean isDone() {
    return phase == Phase.DONE;
  }

  @Override
  protected boolean hasWork() {
    if (connection.aborted) {
      return true;
    }
    if (phase != Phase.OPEN) {
      return readable;
    }
    return (readable && inputRoom() > 0) || connection.woken || mayServe();
  }

  private boolean mayServe() {
    return servable && !waiting && !connection.outputIsHigh();
  }

  @Override
  protected void takeTurn(Worker<D> worker) {
    active = phase == Phase.NEW || phase == Phase.SECURING;
    outputMoved = active || (phase == Phase.OPEN && connection.output.isEmpty());
    handlerTime = 0;
    connection.input.borrow(worker.input);
    connection.output.borrow(worker.output);
    try {
      advance(worker);
      connection.input.giveBack();
      connection.output.giveBack();
    } catch (IOException e) {
      abort(worker, CloseReason.BROKEN); // First: it takes back the worker's buffers.
      NetLog.write(Level.DEBUG, connection + " broke: " + e.getMessage(), null);
    } catch (RuntimeException | Error e) { // Most likely, no memory for a buffer.
      abort(worker, CloseReason.BROKEN);
      state.handlerFailures.warn(connection + " failed", e);
    } finally {
      connection.reportBuffers();
    }
  }

  private void advance(Worker<D> worker) throws IOException {
    if (connection.aborted) {
      abort(worker, CloseReason.HANDLER_CLOSED);
    }
    if (phase == Phase.NEW || phase == Phase.SECURING) {
      open(worker);
    }
    if (phase == Phase.OPEN && !state.overdue) {
      serve(worker);
    }
    if (phase == Phase.FLUSHING || phase == Phase.LINGERING) {
      windDown(worker);
    }
    if (state.overdue) {
      abort(worker, CloseReason.STOPPED);
    } else if (phase != Phase.SECURING && phase != Phase.DONE) {
      checkTime(worker);
    }
  }

  private void open(Worker<D> worker) throws IOException {
    if (tls == null || secure(tls)) {
      phase = Phase.OPEN;
      readable = true; // The handshake may have read ahead.
      call(worker, Callback.HAND_SHAKE);
    }
  }

  /** Advances the TLS handshake, and returns whether it has succeeded. */
  private boolean secure(TLSContext tls) throws IOException {
    if (phase == Phase.NEW) {
      phase = Phase.SECURING;
      deadline = System.nanoTime() + tls.handshakeTimeout();
      // Many clients just close. A handler knows where its requests end, so none is cut unnoticed.
      tls.startServer(socket, NativeTlsContext.LAX_END);
    }
    readable = false;
    try {
      if (socket.handshake() == 0) {
        return true;
      }
      if (state.stopping || System.nanoTime() - deadline >= 0) {
        phase = Phase.DONE;
      }
    } catch (SSLException e) {
      state.handshakeFailures.warn(connection + ": " + e.getMessage(), null);
      phase = Phase.FLUSHING; // So that the alert reaches the client.
    }
    return false;
  }

  private void serve(Worker<D> worker) throws IOException {
    boolean stopping = state.stopping;
    flush(worker);
    if ((readable || stopping) && inputRoom() > 0) {
      receive(worker);
    }
    if (stopping && !inputEnded) {
      inputEnded = true;
      reason = CloseReason.STOPPED;
    }
    if (connection.woken) {
      connection.woken = false;
      servable = true;
      resuming = true;
    }
    while (phase == Phase.OPEN && mayServe() && !state.overdue) {
      int before = connection.input.size();
      state.requests.increment();
      boolean resumed = resuming;
      resuming = false;
      call(worker, Callback.READ_SOCKET);
      int left = connection.input.size();
      servable = resuming || (left > 0 && (resumed || left < before || connection.outputIsHigh()));
      slow = handlerTime > SLOW_CALL;
    }
    if (!servable && connection.input.size() >= connection.maxInput) {
      shutDown(worker, CloseReason.INPUT_TOO_LARGE);
    } else if (!servable && inputEnded && !connection.woken) {
      shutDown(worker, reason);
    }
    flush(worker);
  }

  /** Reading goes on while output is backed up: the peer may not read until it has written all. */
  private int inputRoom() {
    return inputEnded ? 0 : connection.maxInput - connection.input.size();
  }

  private void receive(Worker<D> worker) throws IOException {
    int result = socket.read(worker.scratch, inputRoom());
    if (result < 0) {
      readable = false;
    } else if (result == 0) {
      inputEnded = true;
    } else {
      int size = result & ~NativeSocket.DRAINED;
      readable = size == result || distrustDrained;
      connection.input.append(worker.scratch, size);
      state.received.add(size);
      servable = true;
      active = true;
    }
  }

  private void flush(Worker<D> worker) throws IOException {
    int size = connection.output.writeTo(socket, worker.scratch);
    if (size > 0) {
      state.sent.add(size);
      active = true;
      outputMoved = true;
    }
  }

  private void windDown(Worker<D> worker) throws IOException {
    int discarded = socket.discard();
    readable = discarded > 0;
    peerStillSending |= discarded > 0;
    flush(worker);
    if (phase == Phase.FLUSHING && connection.output.isEmpty() && socket.endOutput() >= 0) {
      phase = Phase.LINGERING;
      outputMoved = true;
    }
    // A peer that is still writing would meet the reset before it got to read our last words.
    if (phase == Phase.LINGERING
        && (discarded == 0 || ((!peerStillSending || state.stopping) && socket.isDelivered()))) {
      phase = Phase.DONE;
    }
  }

  private void checkTime(Worker<D> worker) throws IOException {
    long now = System.nanoTime();
    boolean excused = waiting || (connection.silenceAllowed && phase == Phase.OPEN);
    lastActive = active || excused ? now : lastActive;
    outputStalledSince = outputMoved ? now : outputStalledSince;
    boolean sending = phase != Phase.OPEN || !connection.output.isEmpty();
    if (phase == Phase.LINGERING) {
      deadline = outputStalledSince + Math.min(state.sendTimeout, LONGEST_LINGER);
    } else {
      deadline = lastActive + state.receiveTimeout;
      if (sending && outputStalledSince + state.sendTimeout - deadline < 0) {
        deadline = outputStalledSince + state.sendTimeout;
      }
    }
    if (now - deadline < 0) {
      return;
    }
    if (sending) {
      abort(worker, CloseReason.TIMED_OUT);
    } else {
      shutDown(worker, CloseReason.TIMED_OUT);
      advance(worker);
    }
  }

  private void shutDown(Worker<D> worker, CloseReason why) {
    if (phase == Phase.OPEN) {
      phase = Phase.FLUSHING;
      reason = why;
      Thread.interrupted(); // Cleaning up gets its chance, even past the deadline of a stop.
      if (greeted) {
        call(worker, Callback.SHUT_DOWN);
      }
      connection.input.clear();
      connection.data = null;
    }
  }

  private void abort(Worker<D> worker, CloseReason why) {
    try {
      shutDown(worker, why);
    } finally {
      phase = Phase.DONE;
      connection.input.clear();
      connection.output.clear();
    }
  }

  private void call(Worker<D> worker, Callback call) {
    int queued = connection.output.size();
    long began = System.nanoTime();
    boolean failed = false;
    try {
      invoke(worker.server, call);
    } catch (Throwable e) {
      connection.output.truncate(queued);
      state.handlerFailures.warn("the handler of " + connection + " failed", e);
      failed = true;
    }
    Thread.interrupted(); // An interrupt was meant for that call, not for another connection's.
    handlerTime += System.nanoTime() - began;
    active = true;
    if (failed || connection.closeRequested) {
      shutDown(worker, failed ? CloseReason.HANDLER_FAILED : CloseReason.HANDLER_CLOSED);
    } else if (connection.awaited != null && phase == Phase.OPEN) {
      await(connection.awaited);
    }
    connection.awaited = null;
  }

  private void await(CompletionStage<?> stage) {
    servable = true;
    resuming = true;
    waiting = true;
    stage.whenComplete(
        (result, failure) -> {
          waiting = false;
          connection.schedule.run();
        });
  }

  private void invoke(TCPServer<D> server, Callback call) throws Exception {
    connection.beginCall();
    try {
      switch (call) {
        case HAND_SHAKE -> {
          connection.data = server.newConnectionData();
          greeted = true;
          server.handShake(connection);
        }
        case READ_SOCKET -> server.readSocket(connection);
        case SHUT_DOWN -> server.shutDown(connection, reason);
      }
    } finally {
      connection.endCall();
    }
  }
}
