package io.kvlite.net;

import io.kvlite.internal.net.NativeSocket;
import java.io.IOException;
import java.time.Duration;

/** Admits connections on the listener thread. It pauses by naming a time, and never sleeps. */
final class Acceptor<D> {
  private static final long PAUSE_AFTER_FAILURE = Duration.ofMillis(100).toNanos();

  private final Shared shared;
  private final NativeSocket socket;
  private final Scheduler<D> scheduler;
  private final Log failures = new Log();
  private final Log refusals = new Log();

  /** Readiness is edge-triggered: this holds from an event until an accept finds nobody. */
  private boolean waiting;

  private long pausedUntil = System.nanoTime();
  private int throttlesInCycle;
  private int acceptsInCycle;

  Acceptor(Shared shared, NativeSocket socket, Scheduler<D> scheduler) {
    this.shared = shared;
    this.socket = socket;
    this.scheduler = scheduler;
  }

  /**
   * Accepts at most one connection, and returns the nanoseconds until it should be called again.
   */
  long step(boolean event, long now) {
    waiting |= event;
    if (waiting && now - pausedUntil >= 0) {
      try {
        acceptOrThrottle(now);
      } catch (IOException | OutOfMemoryError e) {
        // Most likely, descriptors have run out. Clients wait in the kernel's queue meanwhile.
        failures.warn(e.getMessage() + "; trying again shortly", null);
        pausedUntil = now + PAUSE_AFTER_FAILURE;
      }
    }
    return waiting ? pausedUntil - now : Setting.FOREVER;
  }

  private void acceptOrThrottle(long now) throws IOException {
    TCPListener.Params params = shared.params;
    Scheduler.Load load = scheduler.load();
    if (load.queued() > params.maxQueueDepth() && throttlesInCycle < params.cycleMaxThrottles()) {
      throttlesInCycle++;
      shared.throttles.increment();
      pausedUntil = now + params.throttleSleep().toNanos();
      return;
    }
    NativeSocket.Accepted accepted = socket.accept();
    if (accepted == null || ++acceptsInCycle == params.pollBatch()) {
      throttlesInCycle = 0;
      acceptsInCycle = 0;
    }
    if (accepted == null) {
      waiting = false;
    } else if (scheduler.load().sessions() >= params.maxConnections()) {
      shared.refused.increment();
      refusals.warn("refused a connection: max-connections is " + params.maxConnections(), null);
      accepted.socket().close();
    } else {
      admit(accepted);
    }
  }

  private void admit(NativeSocket.Accepted accepted) throws IOException {
    try {
      shared.connections.increment();
      var connection = new Connection<D>(shared.connections.sum(), accepted, shared);
      scheduler.add(new Session<>(shared, connection, scheduler::wake));
    } catch (IOException | OutOfMemoryError e) {
      accepted.socket().close();
      throw e;
    }
  }
}
