package io.kvlite.store;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.concurrent.Semaphore;

/**
 * Gives one thread at a time a turn on a connection, in order of arrival. An interrupt neither ends
 * a wait nor gets lost.
 */
final class WriterQueue {
  /**
   * SQLite's write lock has no queue: other connections try for it once a millisecond, and would
   * never find it free between back-to-back writes. So a streak of writes ends with a gap.
   */
  private static final long LONGEST_STREAK = MILLISECONDS.toNanos(200);

  private static final long GAP = MILLISECONDS.toNanos(2);

  /** The writers' queue. Not a lock, because closing must free the waiters whoever has the turn. */
  private final Semaphore turn = new Semaphore(1, true);

  /** Held by a reader or by the writer in turn, so that no read counts against a timeout. */
  private final Semaphore connection = new Semaphore(1);

  // Guarded by the turn, which @GuardedBy cannot express for a semaphore.
  private long streakStart = System.nanoTime();
  private long lastWriteEnd = streakStart;

  /** Takes the connection only if nobody has it or waits for it. */
  boolean tryStartRead() {
    return turn.availablePermits() > 0 && !turn.hasQueuedThreads() && connection.tryAcquire();
  }

  void endRead() {
    connection.release();
  }

  /** Waits for the turn; returns false if the time ran out. */
  boolean startWrite(Duration timeout) {
    if (!acquire(timeout)) {
      return false;
    }
    try {
      endLongStreak();
      connection.acquireUninterruptibly();
    } catch (Error e) {
      turn.release();
      throw e;
    }
    return true;
  }

  private void endLongStreak() {
    long now = System.nanoTime();
    if (now - lastWriteEnd >= GAP) {
      streakStart = now;
    } else if (now - streakStart >= LONGEST_STREAK) {
      Sleep.millis(NANOSECONDS.toMillis(GAP));
      streakStart = now;
    }
  }

  void endWrite() {
    lastWriteEnd = System.nanoTime();
    connection.release();
    turn.release();
  }

  /** Lets the waiters through, one after another, to find the connection closed. */
  void abandon() {
    if (connection.availablePermits() == 0) {
      connection.release();
    }
    if (turn.availablePermits() == 0) {
      turn.release();
    }
  }

  private boolean acquire(Duration timeout) {
    long deadline = System.nanoTime() + timeout.toNanos();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return turn.tryAcquire(deadline - System.nanoTime(), NANOSECONDS);
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
