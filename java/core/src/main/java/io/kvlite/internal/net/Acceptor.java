package io.kvlite.internal.net;

import static io.kvlite.internal.net.ListenerSetting.CYCLE_MAX_THROTTLES;
import static io.kvlite.internal.net.ListenerSetting.MAX_CONNECTIONS;
import static io.kvlite.internal.net.ListenerSetting.MAX_QUEUE_DEPTH;
import static io.kvlite.internal.net.ListenerSetting.POLL_BATCH;
import static io.kvlite.internal.net.ListenerSetting.RESERVED_DESCRIPTORS;
import static io.kvlite.internal.net.ListenerSetting.THROTTLE_SLEEP;

import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Admits connections on the listener thread. It pauses by naming a time, and never sleeps. */
final class Acceptor<W> {
  private static final long PAUSE_AFTER_FAILURE = Duration.ofMillis(100).toNanos();

  private final ListenerState state;
  private final NativeSocket socket;
  private final Scheduler<W> scheduler;
  private final Workload<W> workload;
  private final NetLog failures = new NetLog();
  private final NetLog refusals = new NetLog();

  /** Readiness is edge-triggered: this holds from an event until an accept finds nobody. */
  private boolean waiting;

  private long pausedUntil = System.nanoTime();
  private int throttlesInCycle;
  private int acceptsInCycle;

  Acceptor(ListenerState state, NativeSocket socket, Scheduler<W> scheduler, Workload<W> workload) {
    this.state = state;
    this.socket = socket;
    this.scheduler = scheduler;
    this.workload = workload;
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
    return waiting ? pausedUntil - now : Timeouts.FOREVER;
  }

  private void acceptOrThrottle(long now) throws IOException {
    ListenerConfig config = state.config;
    Scheduler.Load load = scheduler.load();
    if (load.queued() > config.count(MAX_QUEUE_DEPTH)
        && throttlesInCycle < config.count(CYCLE_MAX_THROTTLES)) {
      throttlesInCycle++;
      state.throttles.increment();
      pausedUntil = now + config.nanos(THROTTLE_SLEEP);
      return;
    }
    NativeSocket.Accepted accepted = socket.accept();
    if (accepted == null || ++acceptsInCycle == config.count(POLL_BATCH)) {
      throttlesInCycle = 0;
      acceptsInCycle = 0;
    }
    if (accepted == null) {
      waiting = false;
    } else {
      admit(accepted);
    }
  }

  private void admit(NativeSocket.Accepted accepted) throws IOException {
    try {
      String obstacle = obstacle(accepted.socket());
      if (obstacle != null) {
        state.refused.increment();
        refusals.warn("refused a connection: " + obstacle, null);
        accepted.socket().close();
        return;
      }
      state.connections.increment();
      scheduler.add(workload.newTask(state.connections.sum(), accepted, scheduler::wake));
    } catch (IOException | RuntimeException | Error e) {
      accepted.socket().close();
      throw e;
    }
  }

  /** Why there is no room for a client, if there is none. */
  private @Nullable String obstacle(NativeSocket client) throws IOException {
    int most = state.config.count(MAX_CONNECTIONS);
    if (scheduler.load().tasks() >= most) {
      return "max-connections is " + most;
    }
    // The kernel gives out the lowest free descriptor, so the highest ones are the last to go,
    // whatever else the process has open. No count is needed.
    int limit = NativeSocket.descriptorLimit();
    int reserved = Math.min(state.config.count(RESERVED_DESCRIPTORS), limit / 2);
    return client.descriptor() < limit - reserved
        ? null
        : "the process may open %d files (ulimit -n), and keeps the last %d from clients"
            .formatted(limit, reserved);
  }
}
