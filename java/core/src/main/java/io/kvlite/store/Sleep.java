package io.kvlite.store;

import java.util.concurrent.locks.LockSupport;

/** The pauses of a store, which an interrupt neither ends nor gets lost in. */
final class Sleep {
  private Sleep() {}

  static void millis(long millis) {
    long nanos = millis * 1_000_000;
    long end = System.nanoTime() + nanos;
    boolean interrupted = false;
    for (long left = nanos; left > 0; left = end - System.nanoTime()) {
      LockSupport.parkNanos(left);
      interrupted |= Thread.interrupted();
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
