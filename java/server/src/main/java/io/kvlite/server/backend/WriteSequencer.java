package io.kvlite.server.backend;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Puts writes and watches in one order, and knows which writes have yet to be synced. A write is
 * counted before it can be seen, so whoever has read it also finds it in the count.
 */
final class WriteSequencer {
  final Watch.Registry watches = new Watch.Registry();

  private final ReentrantLock lock = new ReentrantLock();
  private final AtomicLong begun = new AtomicLong();
  private final AtomicLong synced = new AtomicLong();
  private long finished;

  /** Runs work while nothing else writes. Work that throws has written nothing. */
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

  /** Call in turn, before a write to a key can be seen. */
  void announce(byte[] key) {
    announce();
    watches.noteWrite(key);
  }

  /** Likewise, for a write that names no key. */
  void announce() {
    begun.incrementAndGet();
  }

  boolean areSynced() {
    return synced.get() >= begun.get();
  }

  /** Runs a sync, unless one has covered every write that the caller can have seen. */
  void syncIfNeeded(Runnable sync) {
    if (!areSynced()) {
      long covered = inTurn(() -> finished);
      sync.run();
      synced.accumulateAndGet(covered, Math::max);
    }
  }
}
