package io.kvlite.internal.db.sqlite;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.RowIterator;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/** The one connection that writes to SQLite. Safe for any thread; callers take turns. */
public final class TableWriter implements AutoCloseable {
  /** What the write-ahead log shrinks to once no reader needs more of it. */
  static final long WAL_CAP = 64 << 20;

  private static final int APPLY_BYTES = 256 * 1024;
  public static final int RECLAIM_ROWS = 1000;
  private static final String WRITE = "write";
  private static final String EXPIRY_INDEX =
      "CREATE INDEX IF NOT EXISTS expiring ON kv(expiry) WHERE expiry IS NOT NULL";

  private final TableConnection table;
  private final ReaderPool readers;
  private final ReentrantLock lock = new ReentrantLock();

  /** The index exists from the first expiring write on, so that others never pay for it. */
  private volatile boolean expiryIndexed;

  private boolean syncing;
  private boolean inTransaction;

  /** Whether a commit, perhaps a killed process's, may not have reached the disk. */
  private boolean unsynced = true;

  /**
   * Puts the file in WAL mode, where readers and the writer do not wait for each other.
   *
   * @param smallCommits whether commits are so many that SQLite should space out the checkpoints
   */
  public TableWriter(TableConnection table, ReaderPool readers, boolean smallCommits) {
    this.table = table;
    this.readers = readers;
    String open = "open the database";
    if (!table.run(open, "PRAGMA journal_mode = WAL").equals(List.of("wal"))) {
      throw readers
          .failures()
          .of(StorageException.Kind.IO_ERROR, "SQLite cannot keep a write-ahead log here");
    }
    table.run(
        open,
        "PRAGMA synchronous = NORMAL; PRAGMA cache_size = -8192; PRAGMA busy_timeout = 20;"
            + ("PRAGMA journal_size_limit = " + WAL_CAP + ";")
            + "PRAGMA wal_autocheckpoint = "
            + (smallCommits ? 8192 : 0));
    expiryIndexed = hasExpiryIndex();
  }

  private boolean hasExpiryIndex() {
    return !table.run(WRITE, "SELECT 1 FROM sqlite_schema WHERE name = 'expiring'").isEmpty();
  }

  /** Runs work in one transaction, which applies whole or not at all. */
  public void commit(boolean sync, Consumer<TableConnection> work) {
    locked(
        () -> {
          if (sync != syncing) {
            table.run(WRITE, "PRAGMA synchronous = " + (sync ? "FULL" : "NORMAL"));
            syncing = sync;
          }
          boolean indexed = expiryIndexed;
          table.transact(TableConnection.BEGIN_WRITE);
          inTransaction = true;
          try {
            work.accept(table);
            if (sync && unsynced) {
              // SQLite syncs only a commit that changes a page, and this one answers for others.
              table.run(
                  WRITE, "PRAGMA user_version = " + table.number(WRITE, "PRAGMA user_version"));
            }
            readers.endRest();
            table.transact(TableConnection.COMMIT);
            inTransaction = false;
            unsynced = !sync;
          } finally {
            if (inTransaction) {
              expiryIndexed = indexed;
              rollBack();
            }
          }
        });
  }

  private void rollBack() {
    table.transact(TableConnection.ROLLBACK);
    inTransaction = false;
  }

  /** Applies edits, inside {@link #commit}. */
  public void apply(Edits edits) {
    if (edits.anyExpiring() && !expiryIndexed) {
      indexExpiries(table);
      expiryIndexed = true;
    }
    table.apply(edits);
  }

  /** Applies a memtable and records which log that completes, inside {@link #commit}. */
  public void merge(Memtable memtable, long log) {
    inPortions(memtable.allRows(), this::apply);
    table.run(WRITE, Catalog.settingMergedLog(log));
  }

  public static void indexExpiries(TableConnection table) {
    table.run(WRITE, EXPIRY_INDEX);
  }

  /** Hands rows on in portions, each worth a native call. */
  public static void inPortions(RowIterator rows, Consumer<Edits> sink) {
    Edits portion = new Edits();
    while (rows.next()) {
      portion.add(rows.array, rows.at);
      if (portion.size() >= APPLY_BYTES - APPLY_BYTES / 16) {
        sink.accept(portion);
        // JNA copies the whole array, so one that a large value stretched is not used again.
        portion = portion.array().length > 2 * APPLY_BYTES ? new Edits() : portion;
        portion.clear();
      }
    }
    sink.accept(portion);
  }

  /** Deletes a bounded number of the rows that expired by {@code now}, and returns how many. */
  public long reclaim(long now) {
    if (!expiryIndexed) {
      return 0;
    }
    String expired =
        "(SELECT key FROM kv WHERE expiry <= %s ORDER BY expiry, key LIMIT %s)"
            .formatted(now, RECLAIM_ROWS);
    long[] count = {0};
    locked(
        () -> {
          count[0] = table.number(WRITE, "SELECT count(*) FROM " + expired);
          if (count[0] > 0) {
            String delete = "DELETE FROM large WHERE key IN %1$s; DELETE FROM kv WHERE key IN %1$s";
            commit(false, t -> t.run(WRITE, delete.formatted(expired)));
          }
        });
    return count[0];
  }

  /**
   * Moves the write-ahead log's pages to the data file, as far as readers allow. A failure loses
   * nothing, so it is logged and left to the next try.
   */
  public void checkpoint() {
    // A small log is not worth waiting for readers.
    bestEffort(() -> checkpoint(table.walSize() > WAL_CAP / 8 ? "RESTART" : "PASSIVE"));
  }

  /** Like {@link #checkpoint()}, and leaves no old page in the log's file. */
  public void truncateWal() {
    bestEffort(() -> checkpoint("TRUNCATE"));
  }

  private void bestEffort(Runnable work) {
    try {
      locked(work);
    } catch (StorageException e) {
      Failures.LOG.log(System.Logger.Level.WARNING, e.getMessage());
    }
  }

  private void checkpoint(String mode) {
    List<String> reply = table.run("checkpoint", "PRAGMA wal_checkpoint(" + mode + ")");
    long frames = Long.parseLong(reply.get(1));
    if (frames >= 0 && frames == Long.parseLong(reply.get(2))) {
      readers.beginRest();
    }
  }

  /**
   * Catches up on what long readers held back. An oversized log also holds other writes back while
   * short readers finish, which SQLite's own checkpoints do not.
   */
  public void settle() {
    locked(
        () -> {
          if (table.walSize() > WAL_CAP) {
            checkpoint("TRUNCATE");
          } else if (!readers.isAtRest()) {
            checkpoint("PASSIVE");
          }
        });
  }

  public void vacuum() {
    locked(
        () -> {
          readers.endRest();
          table.run("compact", "VACUUM");
          checkpoint("TRUNCATE");
        });
  }

  private void locked(Runnable work) {
    lock.lock();
    try {
      if (inTransaction) {
        rollBack(); // The last one failed, as it can when memory is short.
      }
      work.run();
    } finally {
      lock.unlock();
    }
  }

  /**
   * Leaves WAL mode, so that the one file is the database for any reader on any medium. The readers
   * must be closed.
   */
  @Override
  public void close() {
    lock.lock();
    try (table) {
      locked(() -> table.run("close", "PRAGMA synchronous = EXTRA; PRAGMA journal_mode = DELETE"));
    } finally {
      lock.unlock();
    }
  }
}
