package io.kvlite.internal.db.sqlite;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.internal.db.error.StorageException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;

/** The table at one point in time, on a connection that its users take turns at. */
public final class ReadTransaction implements ConnectionLender {
  private static final int NO_SLOT = -1;

  /** See {@link ReaderPool#generation}. */
  final long generation;

  final Thread opener = Thread.currentThread();

  /** Guarded by the lock of its {@link ReadTransactions}. */
  int users;

  private final ReaderPool pool;
  private final ReentrantLock lock = new ReentrantLock();
  private volatile boolean failed;

  @GuardedBy("lock")
  private int slot = NO_SLOT;

  ReadTransaction(ReaderPool pool, long generation) {
    this.pool = pool;
    this.generation = generation;
  }

  /** Fixes the point in time, unless an earlier user has. */
  void begin() {
    lock.lock();
    try {
      if (slot == NO_SLOT) {
        slot = pool.pin();
      }
    } finally {
      lock.unlock();
    }
  }

  /** After a failure SQLite may have ended it, so it takes no new users. */
  boolean hasFailed() {
    return failed;
  }

  @Override
  public <T> T use(Function<TableConnection, T> work) {
    lock.lock();
    try {
      if (slot == NO_SLOT) {
        throw new IllegalStateException("the cursor, scan or snapshot is closed");
      }
      return work.apply(pool.connection(slot));
    } catch (StorageException e) {
      failed = true;
      throw e;
    } finally {
      lock.unlock();
    }
  }

  void end() {
    lock.lock();
    try {
      int held = slot;
      slot = NO_SLOT;
      if (held != NO_SLOT) {
        pool.unpin(held);
      }
    } finally {
      lock.unlock();
    }
  }
}
