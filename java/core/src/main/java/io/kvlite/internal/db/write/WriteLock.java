package io.kvlite.internal.db.write;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.internal.Uninterruptible;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The lock that puts a database's writes in one order. A transaction holds it while a user's
 * function runs, and that may do anything, so a thread that has to wait looks at why:
 *
 * <ul>
 *   <li>If the holder waits, through other databases, for this thread, this thread is refused.
 *   <li>If the holder has called {@code System.exit}, it will never go on, and loses the lock.
 *   <li>If the JVM is exiting and the holder goes on holding, this thread is refused in the end,
 *       since a shutdown hook that waited for ever would keep the JVM alive.
 * </ul>
 */
final class WriteLock {
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(100);
  private static final Duration PATIENCE_AT_EXIT = Duration.ofSeconds(10);

  /** A timed wait that ends walks the lock's whole queue, so thousands would do little else. */
  private static final int MAX_TIMED_WAITERS = 64;

  /** What each thread waits for, once it has waited for a while. */
  private static final Map<Thread, WriteLock> WAITING = new ConcurrentHashMap<>();

  private final Failures failures;
  private final Semaphore timedWaiters = new Semaphore(MAX_TIMED_WAITERS);
  private volatile OwnedLock current = new OwnedLock();

  /** Of the threads that wait long, the one that holds this watches the holder for all. */
  private final ReentrantLock watching = new ReentrantLock();

  @GuardedBy("watching")
  private Duration waitedAtExit = Duration.ZERO;

  @SuppressWarnings("serial") // Never serialized.
  private static final class OwnedLock extends ReentrantLock {
    @Nullable Thread holder() {
      return getOwner();
    }
  }

  WriteLock(Failures failures) {
    this.failures = failures;
  }

  boolean tryLock() {
    return current.tryLock();
  }

  void lock() {
    if (!tryLock() && !waitBriefly()) {
      waitLong();
    }
  }

  /** Takes the lock, unless that means waiting for more than a moment. */
  boolean waitBriefly() {
    if (!timedWaiters.tryAcquire()) {
      return false;
    }
    try {
      return Uninterruptible.await(current::tryLock, BETWEEN_LOOKS);
    } finally {
      timedWaiters.release();
    }
  }

  private void waitLong() {
    try {
      joinWaiters();
      watching.lock();
      try {
        watchUntilLocked();
      } finally {
        watching.unlock();
      }
    } finally {
      WAITING.remove(Thread.currentThread());
    }
  }

  /** Only a new wait can close a cycle, so the thread that would close one is refused here. */
  private void joinWaiters() {
    Thread self = Thread.currentThread();
    synchronized (WAITING) {
      WriteLock wanted = this;
      for (int steps = WAITING.size(); wanted != null && steps >= 0; steps--) {
        Thread holder = wanted.current.holder();
        if (self.equals(holder)) {
          throw refusal(
              "deadlock: this thread has a transaction on "
                  + wanted.failures.database()
                  + ", which a transaction on this database is waiting for; nest them in one order");
        }
        wanted = holder == null ? null : WAITING.get(holder);
      }
      WAITING.put(self, this);
    }
  }

  @GuardedBy("watching")
  private void watchUntilLocked() {
    boolean locked = tryLock();
    while (!locked) {
      if (waitedAtExit.compareTo(PATIENCE_AT_EXIT) > 0) {
        throw refusal("the JVM is exiting, and a transaction on another thread has not ended");
      }
      locked = Uninterruptible.await(current::tryLock, BETWEEN_LOOKS);
      if (!locked && isExiting()) {
        takeFromExitingHolder();
        waitedAtExit = waitedAtExit.plus(BETWEEN_LOOKS);
      }
    }
    waitedAtExit = Duration.ZERO;
  }

  private static boolean isExiting() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException shutdownInProgress) {
      return true;
    }
  }

  /** A transaction writes nothing until its function returns, so there is nothing to undo. */
  private synchronized void takeFromExitingHolder() {
    OwnedLock held = current;
    Thread holder = held.holder();
    if (holder != null
        && Arrays.stream(holder.getStackTrace())
            .anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"))
        && holder.equals(held.holder())) {
      current = new OwnedLock();
    }
  }

  private StorageException refusal(String cause) {
    return failures.of(StorageException.Kind.IN_USE, cause);
  }

  void requireNotHeld() {
    if (current.isHeldByCurrentThread()) {
      throw new IllegalStateException(
          "inside a transaction or an update, only the transaction may write, and none may close");
    }
  }

  void unlock() {
    current.unlock();
  }
}
