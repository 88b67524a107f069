package io.kvlite.internal.net;

import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A lock that can be taken on a full heap. Java 17's allocates in order to wait, and a thread that
 * is thrown out of {@code lock()} could not put right what it had left half done.
 */
final class UnfailingLock extends ReentrantLock {
  private static final long serialVersionUID = 1;

  @Override
  public void lock() {
    try {
      super.lock();
    } catch (OutOfMemoryError cannotQueue) {
      while (!tryLock()) {
        LockSupport.parkNanos(100_000);
      }
    }
  }
}
