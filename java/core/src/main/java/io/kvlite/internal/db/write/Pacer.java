package io.kvlite.internal.db.write;

import io.kvlite.internal.db.stats.Statistics;
import java.util.concurrent.locks.LockSupport;

/**
 * Slows writers down by degrees while a flush lags, so that they seldom come to a full stop. The
 * first half of a memtable fills at any speed. The rest is handed out ever more slowly, on a curve
 * that is nine tenths full when the flush has taken as long as the last one did.
 */
final class Pacer {
  private static final long SHORTEST_PAUSE = 200_000;
  private static final long LONGEST_PAUSE = 2_000_000;

  private final Statistics statistics;
  private volatile long began;
  private volatile long lastDuration = 500_000_000;

  Pacer(Statistics statistics) {
    this.statistics = statistics;
  }

  void flushBegins() {
    began = System.nanoTime();
  }

  void flushEnded() {
    lastDuration = System.nanoTime() - began;
  }

  /** Pauses if a write that fills the memtable to this fraction comes too early. */
  void pace(double filled) {
    if (filled > 0.5) {
      long now = System.nanoTime();
      long pause = pause(filled, now - began, lastDuration);
      if (pause > 0) {
        LockSupport.parkNanos(pause);
        statistics.stalledSince(now);
      }
    }
  }

  static long pause(double filled, long elapsed, long expectedDuration) {
    double due = expectedDuration * (filled - 0.5) / (4 * (1 - filled));
    return due - elapsed < SHORTEST_PAUSE ? 0 : (long) Math.min(due - elapsed, LONGEST_PAUSE);
  }
}
