package io.kvlite.internal.db.sqlite;

import io.kvlite.internal.db.error.Failures;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;

/** A connection in a read transaction: the table at one point in time. Safe for any thread. */
public final class ReadTransaction implements AutoCloseable {
  /** What holds a pin, for statistics and messages. */
  public enum Purpose {
    CURSOR,
    SNAPSHOT;

    public String noun() {
      return this == CURSOR ? "cursor or scan" : "snapshot";
    }
  }

  public final Purpose purpose;

  /** When it was taken, by the database's clock. */
  public final long time;

  /** Whether the housekeeper has warned of its age. */
  public boolean reported;

  private final ReaderPool pool;
  private final int slot;
  private final TableConnection table;
  private final ReentrantLock lock = new ReentrantLock();
  private volatile boolean closed;

  ReadTransaction(ReaderPool pool, int slot, TableConnection table, Purpose purpose, long time) {
    this.pool = pool;
    this.slot = slot;
    this.table = table;
    this.purpose = purpose;
    this.time = time;
  }

  public Failures failures() {
    return pool.failures();
  }

  public boolean isClosed() {
    return closed;
  }

  public void requireOpen() {
    pool.requireOpen();
    if (closed) {
      throw new IllegalStateException("the " + purpose.noun() + " is closed");
    }
  }

  public <T> T use(Function<TableConnection, T> work) {
    lock.lock();
    try {
      requireOpen();
      return work.apply(table);
    } finally {
      lock.unlock();
    }
  }

  /** What the cleaner runs when the holder of this pin is unreachable. */
  public void closeForgotten() {
    if (!closed && !pool.isClosed()) {
      Failures.LOG.log(
          System.Logger.Level.WARNING,
          "{0}: a {1} was never closed",
          failures().database(),
          purpose.noun());
      close();
    }
  }

  @Override
  public void close() {
    lock.lock();
    try {
      if (!closed) {
        closed = true;
        pool.unpin(slot);
      }
    } finally {
      lock.unlock();
    }
  }
}
