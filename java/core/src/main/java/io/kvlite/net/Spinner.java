package io.kvlite.net;

/**
 * Decides whether a poller with nothing to do should poll again rather than sleep. A sleep costs it
 * and the peer that wakes it more than a short wait does, but only dense traffic repays the wait.
 *
 * <p>So a spin has to be earned: by work, which buys as much spinning as it took, or by a last wait
 * so short that spinning would have seen it out. And it rests after another thread has had its
 * core: a sleeper that is woken gets the core back at once, and a spinner does not.
 */
final class Spinner {
  private static final long SHORT_NANOS = 50_000;
  private static final long MOST_CREDIT_NANOS = 500_000;
  private static final long REST_NANOS = 20_000_000;
  private static final boolean HAS_A_CORE_TO_SPARE = Runtime.getRuntime().availableProcessors() > 1;

  private boolean waiting;
  private long since = System.nanoTime();
  private long lastPoll;
  private long restUntil = since;
  private long credit;
  private boolean lastWaitWasShort;

  boolean shouldSpin() {
    long now = System.nanoTime();
    if (!waiting) {
      credit = Math.min(MOST_CREDIT_NANOS, credit + now - since);
      waiting = true;
      since = now;
    } else if (now - lastPoll > MOST_CREDIT_NANOS) {
      restUntil = now + REST_NANOS;
    }
    lastPoll = now;
    return HAS_A_CORE_TO_SPARE
        && now - restUntil >= 0
        && now - since < credit + (lastWaitWasShort ? SHORT_NANOS : 0);
  }

  /** Ends the wait, if there was one. */
  void found() {
    if (waiting) {
      long now = System.nanoTime();
      credit = Math.max(0, credit - (now - since));
      lastWaitWasShort = now - since < SHORT_NANOS;
      waiting = false;
      since = now;
    }
  }
}
