package io.kvlite.internal.db.sqlite;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.internal.Uninterruptible;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Gives each view a read transaction. A few views have one each, and read in parallel. Beyond
 * those, views that began between the same two commits share one, so there can be any number of
 * them. Safe for any number of threads.
 */
public final class ReadTransactions {
  /** The most points in time that can be held at once. */
  static final int MAX = 256;

  private static final int UNSHARED = 32;

  /** How long to wait at the limit while no transaction ends. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** The same for a thread that began them all, and so is most likely waiting for itself. */
  private static final Duration SHORT_PATIENCE = Duration.ofSeconds(1);

  private final ReaderPool pool;
  private final Failures failures;
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition ended = lock.newCondition();

  @GuardedBy("lock")
  private final List<ReadTransaction> open = new ArrayList<>(MAX);

  public ReadTransactions(ReaderPool pool, Failures failures) {
    this.pool = pool;
    this.failures = failures;
  }

  /** The table as it is now, until {@link #release}. */
  public ReadTransaction acquire() {
    ReadTransaction transaction = join();
    try {
      transaction.begin();
      return transaction;
    } catch (RuntimeException | Error e) {
      release(transaction);
      throw e;
    }
  }

  private ReadTransaction join() {
    lock.lock();
    try {
      while (true) {
        pool.requireOpen();
        long generation = pool.generation();
        ReadTransaction chosen = open.size() < UNSHARED ? null : leastUsed(generation);
        if (chosen == null && open.size() < MAX) {
          chosen = new ReadTransaction(pool, generation);
          open.add(chosen);
        }
        if (chosen != null) {
          chosen.users++;
          return chosen;
        }
        awaitEnd();
      }
    } finally {
      lock.unlock();
    }
  }

  @GuardedBy("lock")
  private @Nullable ReadTransaction leastUsed(long generation) {
    ReadTransaction least = null;
    for (int i = 0; generation != ReaderPool.CHANGING && i < open.size(); i++) {
      ReadTransaction each = open.get(i);
      if (each.generation == generation
          && !each.hasFailed()
          && (least == null || each.users < least.users)) {
        least = each;
      }
    }
    return least;
  }

  @GuardedBy("lock")
  private void awaitEnd() {
    boolean alone = open.stream().allMatch(each -> each.opener.equals(Thread.currentThread()));
    if (!Uninterruptible.await(ended::await, alone ? SHORT_PATIENCE : PATIENCE)) {
      throw failures.of(
          StorageException.Kind.IN_USE,
          "cursors, scans and snapshots hold "
              + MAX
              + " different states of the database, which is the limit; close some");
    }
  }

  public void release(ReadTransaction transaction) {
    lock.lock();
    try {
      if (--transaction.users == 0) {
        open.remove(transaction);
        ended.signalAll();
        transaction.end();
      }
    } finally {
      lock.unlock();
    }
  }

  /** Follows the closing of the pool, which those who wait here then find closed. */
  public void wakeWaiters() {
    lock.lock();
    try {
      ended.signalAll();
    } finally {
      lock.unlock();
    }
  }
}
