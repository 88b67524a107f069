package io.kvlite.internal.db.write;

import java.time.Duration;

/** Tells for how long a database has had no more than a trickle of writes. Races only blur that. */
final class QuietTimer {
  private static final int TRICKLE_A_SECOND = 100;

  private volatile long since = System.nanoTime();
  private volatile long sequenceThen;

  /** Takes the number of edits so far. */
  Duration observe(long sequence) {
    Duration quiet = Duration.ofNanos(System.nanoTime() - since);
    if (sequence - sequenceThen <= TRICKLE_A_SECOND * Math.min(60, quiet.toSeconds() + 1)) {
      return quiet;
    }
    sequenceThen = sequence;
    reset();
    return Duration.ZERO;
  }

  void reset() {
    since = System.nanoTime();
  }
}
