package io.kvlite.internal.db;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.RowIterator;
import io.kvlite.internal.db.sqlite.Catalog;
import io.kvlite.internal.db.sqlite.DataFile;
import io.kvlite.internal.db.sqlite.ReaderPool;
import io.kvlite.internal.db.sqlite.TableConnection;
import io.kvlite.internal.db.sqlite.TableWriter;
import java.time.InstantSource;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The writing half of an {@link Engine}. One lock puts all writes in one order. Each goes through
 * the write buffer if it can, and otherwise straight to SQLite, behind all that was buffered.
 */
final class WritePath implements AutoCloseable {
  /** A range of up to so many keys is deleted key by key, which spares it a merge and a sync. */
  private static final int SMALL_RANGE = 1000;

  private static final long NO_TRANSACTION = Long.MAX_VALUE;

  private final Failures failures;
  private final InstantSource clock;
  private final Statistics counters;
  private final TableWriter writer;
  private final @Nullable WriteBuffer buffer;
  private final Memtables none = Memtables.of(new Memtable());
  private final boolean buffering;

  private final ReentrantLock lock = new ReentrantLock();
  private boolean closed;

  /** The time that the running transaction lives in. Nothing that it sees may be reclaimed. */
  private volatile long transactionTime = NO_TRANSACTION;

  /** Takes over the connection. */
  WritePath(
      DataFile site,
      TableConnection table,
      ReaderPool readers,
      EngineSettings options,
      Statistics counters,
      Runnable wakeHousekeeper) {
    this.counters = counters;
    failures = site.failures;
    clock = options.clock();
    DatabaseDirectory directory = site.directory;
    buffering = directory != null && options.writeBufferSize() > 0;
    Recovery recovery = directory == null ? null : new Recovery(directory, table);
    writer = new TableWriter(table, readers, !buffering);
    long lastLog = recovery == null ? 0 : recovery.run(writer, options.writeBufferSize() / 2);
    writer.checkpoint();
    buffer =
        directory != null && buffering
            ? new WriteBuffer(directory, writer, lastLog, options, counters, wakeHousekeeper)
            : null;
  }

  Memtables memtables() {
    return buffer == null ? none : buffer.memtables();
  }

  void write(Edits edits, boolean sync) {
    Runnable finish;
    enter();
    try {
      finish = apply(edits, sync);
    } finally {
      lock.unlock();
    }
    finish.run();
  }

  <T extends @Nullable Object> T transact(
      Engine engine, boolean sync, Function<TransactionBuffer, T> work) {
    T result;
    Runnable finish;
    enter();
    try {
      // Hold the reclaimer back first: it may read the clock between our read and our store.
      transactionTime = Long.MIN_VALUE;
      transactionTime = clock.millis();
      try (TransactionBuffer workspace = new TransactionBuffer(engine, transactionTime)) {
        result = work.apply(workspace);
        finish = apply(workspace.edits(), sync);
      }
    } finally {
      transactionTime = NO_TRANSACTION;
      lock.unlock();
    }
    finish.run();
    return result;
  }

  void delete(Engine engine, Bounds range, boolean sync) {
    Runnable finish = () -> {};
    enter();
    try {
      Edits deletes = new Edits();
      try (SnapshotView view = engine.view()) {
        RowIterator rows = view.rows(range, false, true);
        while (deletes.count() <= SMALL_RANGE && rows.next()) {
          deletes.delete(rows.key());
        }
      }
      if (deletes.count() <= SMALL_RANGE) {
        finish = apply(deletes, sync);
      } else {
        commitDirectly(sync, table -> counters.deletes.add(table.delete(range)));
      }
    } finally {
      lock.unlock();
    }
    finish.run();
  }

  /** Returns the wait for the disk, to be run without the lock so that writers can share it. */
  private Runnable apply(Edits edits, boolean sync) {
    Runnable finish = () -> {};
    if (buffer != null && buffer.takes(edits)) {
      buffer.append(edits);
      if (sync) {
        finish = buffer.pendingSync();
      }
    } else if (sync || edits.count() > 0) {
      commitDirectly(sync, table -> writer.apply(edits));
    }
    counters.puts.add(edits.count() - edits.deletes());
    if (edits.deletes() > 0) {
      counters.deletes.add(edits.deletes());
    }
    return finish;
  }

  private void commitDirectly(boolean sync, Consumer<TableConnection> work) {
    if (buffer == null) {
      writer.commit(sync, work);
    } else {
      buffer.drain();
      // Always synced: after a power loss, no later write in a log may outlive this one.
      writer.commit(true, work);
      writer.checkpoint();
    }
  }

  void flush() {
    enter();
    try {
      if (buffer == null) {
        writer.commit(true, table -> {});
      } else {
        buffer.drain();
      }
    } finally {
      lock.unlock();
    }
  }

  void compact() {
    flush();
    long now = reclaimTime();
    while (reclaim(now)) {
      // Each step leaves other writers a turn.
    }
    writer.vacuum();
  }

  void replaceWrappedKey(String wrapped, Runnable onCommit) {
    enter();
    try {
      // The old wrapping must not linger in free space or in the WAL.
      String replace =
          "PRAGMA secure_delete = ON;"
              + Catalog.settingWrappedKey(wrapped)
              + "PRAGMA secure_delete = OFF";
      writer.commit(true, table -> table.run("change the key", replace));
      onCommit.run();
      writer.truncateWal();
    } finally {
      lock.unlock();
    }
  }

  /** Does one bounded step of each background job, and returns whether more is waiting. */
  boolean keepHouse() {
    boolean merged = buffer != null && buffer.merge();
    boolean reclaimed = reclaim(reclaimTime());
    if (!merged) {
      writer.settle();
    }
    return reclaimed;
  }

  private long reclaimTime() {
    long now = clock.millis();
    return Math.min(now, transactionTime);
  }

  private boolean reclaim(long now) {
    long rows = writer.reclaim(now);
    counters.reclaimed.add(rows);
    if (rows > 0 && buffering) {
      writer.checkpoint();
    }
    return rows == TableWriter.RECLAIM_ROWS;
  }

  private void enter() {
    requireNoTransaction();
    lock.lock();
    if (closed) {
      lock.unlock();
      throw failures.closed();
    }
  }

  void requireNoTransaction() {
    if (lock.isHeldByCurrentThread()) {
      throw new IllegalStateException(
          "inside a transaction or an update, only the transaction may write, and none may close");
    }
  }

  /** Waits for the write in hand. */
  void refuseMore() {
    lock.lock();
    try {
      closed = true;
    } finally {
      lock.unlock();
    }
  }

  /** Follows {@link #refuseMore}, once the readers are closed. */
  @Override
  public void close() {
    try (writer) {
      if (buffer != null) {
        buffer.close();
      }
    }
  }
}
