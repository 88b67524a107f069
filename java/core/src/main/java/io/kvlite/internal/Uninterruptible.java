package io.kvlite.internal;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Timed waits that an interrupt does not end. It stays set for the caller. */
public final class Uninterruptible {
  /** A wait such as {@code tryLock} or {@code await}, which returns whether it got its wish. */
  public interface TimedWait {
    boolean await(long time, TimeUnit unit) throws InterruptedException;
  }

  private Uninterruptible() {}

  public static boolean await(TimedWait wait, Duration limit) {
    long deadline = System.nanoTime() + limit.toNanos();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return wait.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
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
