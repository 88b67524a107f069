package io.kvlite.internal.net;

import org.jspecify.annotations.Nullable;

/**
 * A connection as the {@link Scheduler} sees it: something that takes turns, one at a time.
 *
 * @param <W> what a worker thread brings to a turn
 */
public abstract class Task<W> {
  protected final NativeSocket socket;

  /** When a turn is due even if nothing happens. */
  protected long deadline;

  /** Whether the handler was slow in the last turn that called it. */
  protected boolean slow;

  // The scheduler's own, under its lock.
  boolean scheduled;
  boolean signalled;
  boolean signalledUnusual;
  @Nullable Task<W> next;

  protected Task(NativeSocket socket) {
    this.socket = socket;
  }

  /** Takes in the signals since the last turn. The scheduler calls this under its lock. */
  protected abstract void takeSignals(boolean any, boolean unusual);

  /** Does what can be done without waiting. */
  protected abstract void takeTurn(W worker);

  /** Whether another turn would get further without a signal. */
  protected abstract boolean hasWork();

  /** Whether it wants no more turns. The scheduler then closes its socket. */
  protected abstract boolean isDone();
}
