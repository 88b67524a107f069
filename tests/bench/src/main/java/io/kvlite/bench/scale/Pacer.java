package io.kvlite.bench.scale;

import io.kvlite.bench.db.Driver;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Runs a step on a fixed schedule, and times every run. After a stall it catches up. */
final class Pacer {
  /**
   * What was done. The times are in nanoseconds.
   *
   * @param longest the longest step
   * @param lag the most that a step ended after it was due, which grows with every stall in a row
   */
  record Outcome(long steps, long nanos, long longest, long lag) {}

  // To spin would take a core from the store, and to sleep for each step would cost more than it.
  private static final long NAP_NANOS = 500_000;

  private Pacer() {}

  static Outcome run(Driver.Step step, double perSecond, Duration length) throws Exception {
    double interval = 1e9 / perSecond;
    long start = System.nanoTime();
    long now = start;
    long steps = 0;
    long longest = 0;
    long lag = 0;
    while (now - start < length.toNanos()) {
      long due = start + (long) (steps * interval);
      if (now - due < 0) {
        LockSupport.parkNanos(NAP_NANOS);
        now = System.nanoTime();
      } else {
        long before = now;
        step.run();
        now = System.nanoTime();
        steps++;
        longest = Math.max(longest, now - before);
        lag = Math.max(lag, now - due);
      }
    }
    return new Outcome(steps, now - start, longest, lag);
  }
}
