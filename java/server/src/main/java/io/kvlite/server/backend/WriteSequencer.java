package io.kvlite.server.backend;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Puts writes and watches in one order, and knows which writes have yet to be synced. A write is
 * counted before it can be seen, so whoever has read it also finds it in the count.
 */
final class WriteSequencer {
  private static final long GIVING_WAY = Duration.ofMillis(1).toNanos();

  @GuardedBy("lock")
  private final Watch.Registry watches = new Watch.Registry();

  private final ReentrantLock lock = new ReentrantLock();
  private final AtomicLong begun = new AtomicLong();
  private final AtomicLong synced = new AtomicLong();

  @GuardedBy("lock")
  private long finished;

  /**
   * Runs work while nothing else writes. Work that throws an exception has written nothing. After
   * an {@code Error} it may have, so its writes are still owed a sync.
   */
  <T extends @Nullable Object> T inTurn(Supplier<T> work) {
    lock.lock();
    try {
      T result = work.get();
      finished = begun.get();
      return result;
    } catch (RuntimeException e) {
      // Otherwise a full disk would fail the sync, and with it the reply that names the cause.
      begun.set(finished);
      throw e;
    } catch (Error e) {
      finished = begun.get();
      throw e;
    } finally {
      lock.unlock();
    }
  }

  void inTurn(Runnable work) {
    inTurn(
        () -> {
          work.run();
          return true;
        });
  }

  /**
   * Call in turn, after a commit, so that it is still owed a sync if the rest of the turn fails.
   */
  void committed() {
    inTurn(() -> {});
  }

  /** Lets the writers that wait go first. Call it between the turns of long work. */
  void giveWay() {
    if (lock.hasQueuedThreads()) {
      LockSupport.parkNanos(GIVING_WAY);
    }
  }

  /** Call in turn, before a write to a key can be seen. */
  void announce(int database, byte[] key) {
    announce();
    lock.lock();
    try {
      watches.noteWrite(database, key);
    } finally {
      lock.unlock();
    }
  }

  /** Likewise, for a write that names no key. */
  void announce() {
    begun.incrementAndGet();
  }

  /** Call in turn, so that {@code present} is still true of the key. */
  void watch(Watch watch, KeyName key, boolean present) {
    lock.lock();
    try {
      watches.add(watch, key, present);
    } finally {
      lock.unlock();
    }
  }

  void unwatch(Watch watch) {
    lock.lock();
    try {
      watches.clear(watch);
    } finally {
      lock.unlock();
    }
  }

  /** Waits for the write under way. */
  private long finished() {
    lock.lock();
    try {
      return finished;
    } finally {
      lock.unlock();
    }
  }

  boolean areSynced() {
    return synced.get() >= begun.get();
  }

  /** Runs a sync, unless one has covered every write that the caller can have seen. */
  void syncIfNeeded(Runnable sync) {
    if (!areSynced()) {
      long covered = finished();
      sync.run();
      synced.accumulateAndGet(covered, Math::max);
    }
  }
}
