package io.kvlite.internal.db.sqlite;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.Portions;
import io.kvlite.internal.db.row.RowIterator;
import io.kvlite.internal.db.stats.Statistics;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;

/** The one connection that writes to SQLite. Safe for any thread; callers take turns. */
public final class TableWriter implements ConnectionLender, AutoCloseable {
  /** What the WAL shrinks to once no reader needs more of it. */
  private static final long WAL_CAP = 64 << 20;

  private static final long SMALL_WAL = 256 << 10;

  private static final String WRITE = "write";

  private final DataFile file;
  private final ReaderPool readers;
  private final TableFilter filter;
  private final Statistics statistics;
  private final long pageSize;
  private final boolean direct;

  /** Fair, so that a long series of steps lets others in between. */
  private final ReentrantLock lock = new ReentrantLock(true);

  @GuardedBy("lock")
  private final TableConnection table;

  @GuardedBy("lock")
  private boolean syncing;

  @GuardedBy("lock")
  private boolean inTransaction;

  /** Whether a commit, perhaps a killed process's, may not have reached the disk. */
  @GuardedBy("lock")
  private boolean unsynced = true;

  /** What the first commit does to bring an older format up to date. */
  @GuardedBy("lock")
  private String upgrade;

  /** No row of the table is due to be swept before this time. */
  private volatile long nextExpiry;

  @GuardedBy("lock")
  private long storedNextExpiry;

  @GuardedBy("lock")
  private long earliestSinceSweepBegan = Edit.NEVER;

  @GuardedBy("lock")
  private int pagesCounted;

  /**
   * Takes over the connection, and puts the file in WAL mode, where readers and the writer do not
   * wait for each other.
   *
   * @param direct whether each write is a commit. SQLite then spaces out the checkpoints itself.
   */
  public TableWriter(
      DataFile file,
      TableConnection table,
      ReaderPool readers,
      TableFilter filter,
      Statistics statistics,
      boolean direct) {
    this.file = file;
    this.table = table;
    this.readers = readers;
    this.filter = filter;
    this.statistics = statistics;
    this.direct = direct;
    String open = "open the database";
    if (!table.run(open, "PRAGMA journal_mode = WAL").equals(List.of("wal"))) {
      throw file.failures.of(
          StorageException.Kind.IO_ERROR, "SQLite cannot keep a write-ahead log here");
    }
    table.run(
        open,
        "PRAGMA synchronous = NORMAL; PRAGMA cache_size = -8192; PRAGMA busy_timeout = 20;"
            + ("PRAGMA journal_size_limit = " + WAL_CAP + ";")
            + ("PRAGMA wal_autocheckpoint = " + (direct ? 8192 : 0) + ";")
            + "SELECT 1 FROM sqlite_schema LIMIT 1");
    file.walOpened();
    pageSize = table.number(open, "PRAGMA page_size");
    boolean kvsqlite = file.catalog().kvsqlite();
    upgrade = kvsqlite ? "" : Catalog.upgrade(table);
    nextExpiry = kvsqlite ? Edit.NEVER : Catalog.nextExpiry(table);
    storedNextExpiry = upgrade.isEmpty() ? nextExpiry : Edit.NEVER;
  }

  /**
   * Runs work in one transaction, which applies whole or not at all. If this throws, readers never
   * see the work, or else the latch has been tripped; but it may be there after a crash.
   */
  public void commit(boolean sync, Consumer<TableConnection> work) {
    lock.lock();
    try {
      endFailedTransaction();
      file.latch.check();
      if (sync) {
        file.checkInPlace();
      }
      if (sync != syncing) {
        // Between these two lines neither level may be relied on.
        syncing = false;
        table.run(WRITE, "PRAGMA synchronous = " + (sync ? "FULL" : "NORMAL"));
        syncing = sync;
      }
      inTransaction = true;
      try {
        table.transact(TableConnection.BEGIN_WRITE);
        if (!upgrade.isEmpty()) {
          table.run("upgrade the database", upgrade);
        }
        work.accept(table);
        finish(sync);
      } finally {
        endFailedTransaction();
      }
    } finally {
      lock.unlock();
    }
  }

  @GuardedBy("lock")
  private void finish(boolean sync) {
    if (nextExpiry != storedNextExpiry) {
      table.run(WRITE, Catalog.settingNextExpiry(nextExpiry));
    }
    if (sync && unsynced) {
      // SQLite syncs only a commit that changes a page, and this one answers for others.
      table.run(WRITE, "PRAGMA user_version = " + table.number(WRITE, "PRAGMA user_version"));
    }
    readers.beginCommit(direct);
    unsynced = true;
    try {
      table.transact(TableConnection.COMMIT);
    } catch (StorageException refused) {
      throw refused;
    } catch (RuntimeException | Error unknown) {
      file.latch.trip(unknown);
      throw unknown;
    } finally {
      readers.endCommit();
    }
    inTransaction = false;
    unsynced = !sync;
    upgrade = "";
    storedNextExpiry = nextExpiry;
  }

  /** Even a rollback can fail, when memory is short, so every use begins with this too. */
  @GuardedBy("lock")
  private void endFailedTransaction() {
    if (inTransaction) {
      table.transact(TableConnection.ROLLBACK);
      inTransaction = false;
    }
  }

  /** Lends the connection, outside a commit or inside the caller's own. */
  @Override
  public <T> T use(Function<TableConnection, T> work) {
    lock.lock();
    try {
      if (lock.getHoldCount() == 1) {
        endFailedTransaction();
      }
      return work.apply(table);
    } finally {
      lock.unlock();
    }
  }

  /** Runs something while no other thread's commit is under way. */
  public void exclusively(Runnable work) {
    run(unused -> work.run());
  }

  private void run(Consumer<TableConnection> work) {
    use(
        connection -> {
          work.accept(connection);
          return true;
        });
  }

  /** Applies edits, inside {@link #commit}. */
  public void apply(Edits edits) {
    lock.lock();
    try {
      filter.add(edits);
      earliestSinceSweepBegan = Math.min(earliestSinceSweepBegan, edits.earliestExpiry());
      nextExpiry = Math.min(nextExpiry, edits.earliestExpiry());
      table.apply(edits);
    } finally {
      lock.unlock();
    }
  }

  /** Applies rows, inside {@link #commit}. */
  public void apply(RowIterator rows) {
    Portions portions = new Portions(rows);
    while (portions.next()) {
      apply(portions.edits());
    }
  }

  public long nextExpiry() {
    return nextExpiry;
  }

  public void sweepBegins() {
    lock.lock();
    try {
      earliestSinceSweepBegan = Edit.NEVER;
    } finally {
      lock.unlock();
    }
  }

  /** Takes the earliest time at which a row that the sweep has left is due. */
  public void sweepEnded(long earliestLeft) {
    lock.lock();
    try {
      nextExpiry = Math.min(earliestLeft, earliestSinceSweepBegan);
      if (nextExpiry != storedNextExpiry) {
        commit(false, unused -> {});
      }
    } finally {
      lock.unlock();
    }
  }

  /**
   * Moves the WAL's pages to the data file, as far as readers allow. A failure loses nothing, so it
   * is logged and left to the next try.
   *
   * @param truncate whether to leave no old page in the WAL's file
   */
  public void checkpoint(boolean truncate) {
    try {
      // A small WAL is not worth waiting for readers.
      run(
          t ->
              checkpoint(
                  t, truncate ? "TRUNCATE" : t.walSize() > WAL_CAP / 8 ? "RESTART" : "PASSIVE"));
    } catch (RuntimeException | Error e) {
      file.failures.warn("a checkpoint failed, and is tried again", e);
    }
  }

  /** Gives back the space of a WAL that is not small, which a full disk may need. Never throws. */
  public void shrinkWal() {
    try {
      if (use(TableConnection::walSize) > SMALL_WAL) {
        checkpoint(true);
      }
    } catch (RuntimeException | Error e) {
      file.failures.warn("the WAL keeps its size", e);
    }
  }

  private void checkpoint(TableConnection connection, String mode) {
    countPages();
    List<String> reply = connection.run("checkpoint", "PRAGMA wal_checkpoint(" + mode + ")");
    long frames = Long.parseLong(reply.get(1));
    if (frames >= 0 && frames == Long.parseLong(reply.get(2))) {
      readers.beginRest();
    }
  }

  private void countPages() {
    lock.lock();
    try {
      int pages = table.pagesWrittenSince(pagesCounted);
      pagesCounted += pages;
      statistics.sqliteBytes.addAndGet(pages * pageSize);
    } finally {
      lock.unlock();
    }
  }

  /**
   * Catches up on what long readers held back. An oversized WAL also holds other writes back while
   * short readers finish, which SQLite's own checkpoints do not.
   */
  public void settle() {
    run(
        connection -> {
          countPages();
          if (connection.walSize() > WAL_CAP) {
            checkpoint(connection, "TRUNCATE");
          } else if (!readers.isAtRest()) {
            checkpoint(connection, "PASSIVE");
          }
        });
  }

  /** Whether a long reader is making the WAL grow with each commit. */
  public boolean isHeldBack() {
    return use(TableConnection::walSize) > WAL_CAP;
  }

  public void vacuum() {
    // An empty commit first, so that only the present format ever has page checksums.
    commit(false, unused -> {});
    run(
        connection -> {
          readers.endRest();
          file.vacuum(connection);
          checkpoint(connection, "TRUNCATE");
        });
  }

  /**
   * Leaves WAL mode, so that the one file is the database for any reader on any medium. The readers
   * must be closed.
   */
  @Override
  public void close() {
    lock.lock();
    try {
      try (TableConnection closing = table) {
        endFailedTransaction();
        // Through the open descriptors alone: by now the paths may be another database's.
        closing.run("close", "PRAGMA wal_checkpoint");
        file.checkInPlace();
        closing.run("close", "PRAGMA synchronous = EXTRA; PRAGMA journal_mode = DELETE");
      }
    } finally {
      lock.unlock();
    }
  }
}
