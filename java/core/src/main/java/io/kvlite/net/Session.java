package io.kvlite.net;

import io.kvlite.internal.net.NativeContext;
import io.kvlite.internal.net.NativeSocket;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;

/**
 * The life of one connection, lived in turns. A turn does what can be done without waiting, and
 * reads at most once, so that a busy peer cannot starve the others. Only the worker that the {@link
 * Scheduler} gave the turn to touches a session.
 */
final class Session<D> {
  /** A handler call this long dwarfs the cost of waking another worker. */
  private static final long SLOW_CALL = Duration.ofMillis(1).toNanos() / 10;

  private static final long LONGEST_LINGER = Duration.ofSeconds(30).toNanos();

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

  private enum Call {
    HAND_SHAKE,
    READ_SOCKET,
    SHUT_DOWN
  }

  final NativeSocket socket;

  // The scheduler's own, under its lock.
  boolean scheduled;
  boolean signalled;
  boolean signalledUnusual;

  /** When a turn is due even if nothing happens. */
  long deadline;

  /** Whether the handler was slow in the last turn that called it. */
  boolean slow;

  private final Shared shared;
  private final Connection<D> connection;
  private final Consumer<Session<D>> wake;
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

  /** {@code wake} earns a session a turn, from any thread. */
  Session(Shared shared, Connection<D> connection, Consumer<Session<D>> wake) {
    this.wake = wake;
    this.shared = shared;
    this.socket = connection.socket;
    this.connection = connection;
  }

  /** Takes in the signals since the last turn. The scheduler calls this under its lock. */
  void takeSignals() {
    readable |= signalled;
    distrustDrained |= signalledUnusual;
    signalled = false;
  }

  boolean isDone() {
    return phase == Phase.DONE;
  }

  /** Whether another turn would get further without a signal. */
  boolean hasWork() {
    if (phase != Phase.OPEN) {
      return readable;
    }
    return (readable && inputRoom() > 0) || mayServe();
  }

  private boolean mayServe() {
    return servable && !waiting && !connection.outputIsHigh();
  }

  void takeTurn(Worker<D> worker) {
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
      Log.write(Level.DEBUG, connection + " broke: " + e.getMessage(), null);
      abort(worker, CloseReason.BROKEN);
    } catch (RuntimeException | Error e) { // Most likely, no memory for a buffer.
      abort(worker, CloseReason.BROKEN);
      shared.handlerFailures.warn(connection + " failed", e);
    }
  }

  private void advance(Worker<D> worker) throws IOException {
    if (phase == Phase.NEW || phase == Phase.SECURING) {
      open(worker);
    }
    if (phase == Phase.OPEN && !shared.overdue) {
      serve(worker);
    }
    if (phase == Phase.FLUSHING || phase == Phase.LINGERING) {
      windDown(worker);
    }
    if (shared.overdue) {
      abort(worker, CloseReason.STOPPED);
    } else if (phase != Phase.SECURING && phase != Phase.DONE) {
      checkTime(worker);
    }
  }

  private void open(Worker<D> worker) throws IOException {
    if (shared.tls == null || secure(shared.tls)) {
      phase = Phase.OPEN;
      readable = true; // The handshake may have read ahead.
      call(worker, Call.HAND_SHAKE);
    }
  }

  /** Advances the TLS handshake, and returns whether it has succeeded. */
  private boolean secure(TLSContext tls) throws IOException {
    if (phase == Phase.NEW) {
      phase = Phase.SECURING;
      deadline = System.nanoTime() + tls.handshakeTimeout();
      // Many clients just close. A handler knows where its requests end, so none is cut unnoticed.
      tls.startServer(socket, NativeContext.LAX_END);
    }
    readable = false;
    try {
      if (socket.handshake() == 0) {
        return true;
      }
      if (shared.stopping || System.nanoTime() - deadline >= 0) {
        phase = Phase.DONE;
      }
    } catch (SSLException e) {
      shared.handshakeFailures.warn(connection + ": " + e.getMessage(), null);
      phase = Phase.FLUSHING; // So that the alert reaches the client.
    }
    return false;
  }

  private void serve(Worker<D> worker) throws IOException {
    boolean stopping = shared.stopping;
    flush(worker);
    if ((readable || stopping) && inputRoom() > 0) {
      receive(worker);
    }
    if (stopping && !inputEnded) {
      inputEnded = true;
      reason = CloseReason.STOPPED;
    }
    while (phase == Phase.OPEN && mayServe() && !shared.overdue) {
      int before = connection.input.size();
      shared.requests.increment();
      boolean resumed = resuming;
      resuming = false;
      call(worker, Call.READ_SOCKET);
      int left = connection.input.size();
      servable = resuming || (left > 0 && (resumed || left < before || connection.outputIsHigh()));
      slow = handlerTime > SLOW_CALL;
    }
    if (!servable && connection.input.size() >= connection.maxInput) {
      shutDown(worker, CloseReason.INPUT_TOO_LARGE);
    } else if (!servable && inputEnded) {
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
      shared.received.add(size);
      servable = true;
      active = true;
    }
  }

  private void flush(Worker<D> worker) throws IOException {
    int size = connection.output.writeTo(socket, worker.scratch);
    if (size > 0) {
      shared.sent.add(size);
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
        && (discarded == 0 || ((!peerStillSending || shared.stopping) && socket.isDelivered()))) {
      phase = Phase.DONE;
    }
  }

  private void checkTime(Worker<D> worker) throws IOException {
    long now = System.nanoTime();
    lastActive = active || waiting ? now : lastActive;
    outputStalledSince = outputMoved ? now : outputStalledSince;
    boolean sending = phase != Phase.OPEN || !connection.output.isEmpty();
    if (phase == Phase.LINGERING) {
      deadline = outputStalledSince + Math.min(shared.sendTimeout, LONGEST_LINGER);
    } else {
      deadline = lastActive + shared.receiveTimeout;
      if (sending && outputStalledSince + shared.sendTimeout - deadline < 0) {
        deadline = outputStalledSince + shared.sendTimeout;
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
        call(worker, Call.SHUT_DOWN);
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

  private void call(Worker<D> worker, Call call) {
    int queued = connection.output.size();
    long began = System.nanoTime();
    boolean failed = false;
    try {
      invoke(worker.server, call);
    } catch (Throwable e) {
      connection.output.truncate(queued);
      shared.handlerFailures.warn("the handler of " + connection + " failed", e);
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
          wake.accept(this);
        });
  }

  private void invoke(TCPServer<D> server, Call call) throws Exception {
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
