package io.kvlite.internal.net;

/**
 * Decides whether a poller with nothing to do should poll again rather than sleep. A sleep costs it
 * and the peer that wakes it more than a short wait does, but only dense traffic repays the wait.
 */
final class SpinPolicy {
  private static final long LIMIT_NANOS = 50_000;
  private static final boolean HAS_A_CORE_TO_SPARE = Runtime.getRuntime().availableProcessors() > 1;

  private boolean waiting;
  private long waitingSince;
  private boolean lastWaitWasShort;

  boolean shouldSpin() {
    long now = System.nanoTime();
    if (!waiting) {
      waiting = true;
      waitingSince = now;
    }
    return HAS_A_CORE_TO_SPARE && lastWaitWasShort && now - waitingSince < LIMIT_NANOS;
  }

  /** Ends the wait, if there was one. */
  void found() {
    if (waiting) {
      waiting = false;
      lastWaitWasShort = System.nanoTime() - waitingSince < LIMIT_NANOS;
    }
  }
}
