package io.kvlite.internal.db.write;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.db.compaction.Compactor;
import io.kvlite.internal.db.compaction.ExpirySweeper;
import io.kvlite.internal.db.compaction.StagedRuns;
import io.kvlite.internal.db.error.FailureLatch;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.feed.Arrivals;
import io.kvlite.internal.db.feed.Feed;
import io.kvlite.internal.db.feed.Feeds;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.log.LogWriter;
import io.kvlite.internal.db.read.SnapshotView;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.KeyRanges;
import io.kvlite.internal.db.row.RowIterator;
import io.kvlite.internal.db.run.RunFiles;
import io.kvlite.internal.db.sqlite.Catalog;
import io.kvlite.internal.db.sqlite.TableConnection;
import io.kvlite.internal.db.sqlite.TableWriter;
import io.kvlite.internal.db.stats.Statistics;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The writing half of an engine. One lock puts all writes in one order. A write goes through the
 * write buffer if it fits there, and otherwise into runs of its own. A database with no buffer
 * commits each write to SQLite. Safe for any number of threads.
 *
 * <p>A write that throws has not been applied, unless its sync failed or the latch has been
 * tripped.
 */
public final class WritePath {

  /** A bulk load sorts at least so much at a time, even with no write buffer. */
  private static final long LEAST_STAGE = 64 << 10;

  private static final long NO_TRANSACTION = Long.MAX_VALUE;

  /** What only a database in a directory has. */
  private record Durable(WriteBuffer buffer, Compactor compactor, RunFiles files) {}

  public final Arrivals arrivals = new Arrivals();

  private final WriteContext context;
  private final Failures failures;
  private final FailureLatch latch;
  private final TableWriter writer;
  private final Statistics statistics;
  private final Feeds feeds;
  private final QueueHeads queues;
  private final ExpirySweeper sweeper;
  private final @Nullable Durable durable;

  /** Null if each write is a commit. */
  private final @Nullable WriteBuffer buffer;

  private final WriteLock lock;
  private volatile boolean closed;

  /** The time that the running transaction lives in. Nothing that it sees may be swept. */
  private volatile long transactionTime = NO_TRANSACTION;

  /** For a database with no directory. */
  public WritePath(WriteContext context) {
    this(context, null, false);
  }

  private WritePath(WriteContext context, @Nullable Durable durable, boolean buffering) {
    this.context = context;
    this.durable = durable;
    buffer = durable != null && buffering ? durable.buffer : null;
    failures = context.file().failures;
    latch = context.file().latch;
    writer = context.writer();
    statistics = context.statistics();
    lock = new WriteLock(failures);
    queues = new QueueHeads(context.reads());
    feeds =
        new Feeds(
            context.reads(),
            context.clock(),
            failures,
            writer.nextExpiry() != Edit.NEVER || hasRowsAboveTable(),
            this::betweenWrites,
            context.wake());
    sweeper = new ExpirySweeper(writer, this::sweepTime, statistics.reclaimed);
  }

  /** The clock is read first: a transaction or a feed that begins later has a later time. */
  private long sweepTime() {
    long now = Math.min(context.clock().millis(), transactionTime);
    return Math.min(now, feeds.reportedThrough());
  }

  private boolean hasRowsAboveTable() {
    return context.layers().memtables.frozen() != null || !context.layers().runs.isEmpty();
  }

  public static WritePath inDirectory(
      WriteContext context, RunFiles files, long mergedLog, Recovery recovery, boolean buffering) {
    Compactor compactor =
        new Compactor(
            context.writer(),
            context.layers(),
            context.reads().views,
            files,
            mergedLog,
            context.memory()::runIndexTarget,
            context.statistics(),
            context.file().failures);
    DatabaseDirectory directory = requireNonNull(context.file().directory);
    WriteBuffer buffer = new WriteBuffer(directory, context, compactor, recovery);
    return new WritePath(context, new Durable(buffer, compactor, files), buffering);
  }

  public void write(Edits edits, boolean sync) {
    enter();
    applyAndLeave(KeyRanges.NONE, edits, sync);
  }

  /** Runs work while no other write can happen, and then applies its writes as one. */
  public <T extends @Nullable Object> T transact(
      boolean sync, Function<TransactionBuffer, T> work) {
    T result;
    KeyRanges deleted;
    Edits edits = null;
    enter();
    try {
      // Hold the sweeper back first: it may read the clock between our read and our store.
      transactionTime = Long.MIN_VALUE;
      transactionTime = context.clock().millis();
      Edits own;
      try (TransactionBuffer transaction =
          new TransactionBuffer(context.reads(), queues, transactionTime)) {
        result = work.apply(transaction);
        own = transaction.edits();
        deleted = transaction.deleted();
      }
      edits = own;
    } finally {
      transactionTime = NO_TRANSACTION;
      if (edits == null) {
        lock.unlock();
      }
    }
    applyAndLeave(deleted, edits, sync);
    return result;
  }

  /** Gives up the lock before it waits for the disk, so that writers can share the wait. */
  private void applyAndLeave(KeyRanges deleted, Edits edits, boolean sync) {
    LogWriter log = null;
    int logged = 0;
    boolean applied = false;
    try {
      feeds.stage(deleted, edits);
      if (buffer != null && deleted.isEmpty() && buffer.takes(edits)) {
        buffer.append(edits);
        log = sync ? buffer.newestLog() : null;
        logged = log == null ? 0 : log.size();
      } else if (buffer != null) {
        applyOversized(deleted, edits);
      } else if (sync || edits.count() > 0 || !deleted.isEmpty()) {
        commitDirectly(
            sync,
            table -> {
              deleted.list().forEach(table::delete);
              writer.apply(edits);
            });
      }
      applied = true;
      queues.follow(deleted, edits);
      arrivals.announce(edits);
      statistics.puts.addAndGet(edits.count() - edits.deletes());
      if (edits.deletes() > 0) {
        statistics.deletes.addAndGet(edits.deletes());
      }
    } finally {
      if (!applied) {
        queues.clear();
      }
      feeds.endWrite(applied);
      lock.unlock();
    }
    if (log != null) {
      sync(log, logged);
    }
  }

  private void sync(LogWriter log, int size) {
    try {
      log.sync(size);
    } catch (StorageException refused) {
      throw refused;
    } catch (RuntimeException | Error e) {
      latch.trip(e);
      throw e;
    }
  }

  private void applyOversized(KeyRanges deleted, Edits edits) {
    Durable parts = requireNonNull(durable);
    StagedRuns staged = newStage(parts.files);
    try {
      staged.add(edits);
      staged.finish();
      publish(parts, deleted, staged);
    } finally {
      tidyAway(staged);
    }
  }

  /** It is always synced: after a power loss, no later write in a log may outlive it. */
  private void publish(Durable parts, KeyRanges deleted, StagedRuns finished) {
    parts.buffer.drain(
        finished.isEmpty() ? WriteBuffer.Then.RANGE_DELETE : WriteBuffer.Then.MORE_WRITES);
    while (!finished.isEmpty() && parts.compactor.payDebt()) {
      // This is what holds writers to the speed of folds.
    }
    parts.compactor.ingest(deleted, finished, 0);
    context.wake().run();
  }

  private void commitDirectly(boolean sync, Consumer<TableConnection> work) {
    if (durable != null && hasRowsAboveTable()) {
      // What an earlier open or a bulk load left above the table would hide this write.
      durable.buffer.drain(WriteBuffer.Then.FOLD_ALL);
      durable.compactor.foldAll();
    }
    writer.commit(sync, work);
  }

  /** Deletes a range. Unlike a transaction, it counts the keys of a large one, and purges them. */
  public void delete(Bounds range, boolean sync) {
    SnapshotView[] before = {null};
    try {
      transact(
          sync,
          transaction -> {
            transaction.delete(range);
            before[0] = transaction.deleted().isEmpty() ? null : context.reads().view();
            return true;
          });
    } catch (RuntimeException | Error e) {
      if (before[0] != null) {
        before[0].close();
      }
      throw e;
    }
    if (before[0] != null) {
      finishDeleting(before[0], range);
    }
  }

  /**
   * Counts the keys and frees their space, while other writers go on. The deletion stands anyway.
   */
  private void finishDeleting(SnapshotView before, Bounds range) {
    try {
      try (before) {
        RowIterator rows = before.rows(range, false, true);
        long count = 0;
        while (rows.next()) {
          count++;
        }
        statistics.deletes.addAndGet(count);
      }
      if (durable != null) {
        durable.compactor.purgeAll();
      }
    } catch (RuntimeException | Error e) {
      if (!closed) {
        failures.warn("the space of a deleted range is left for later", e);
      }
    }
  }

  public BulkLoader bulkLoad() {
    latch.check();
    if (durable != null) {
      return new BulkLoader(this, context, durable.files, () -> {});
    }
    DatabaseDirectory scratch = DatabaseDirectory.temporary(failures);
    RunFiles files = RunFiles.scratch(scratch, context.memory(), statistics);
    return new BulkLoader(this, context, files, () -> scratch.path().toFile().delete());
  }

  StagedRuns newStage(RunFiles files) {
    return new StagedRuns(files, Math.max(LEAST_STAGE, context.memory().limit() / 2));
  }

  /** Applies a bulk load of so many puts as one synced write. */
  void ingest(StagedRuns staged, long puts) {
    lock.requireNotHeld();
    if (durable != null) {
      staged.finish();
    }
    boolean applied = false;
    enter();
    try {
      queues.clear();
      feeds.stage(staged::rows);
      if (durable == null) {
        writer.commit(true, table -> writer.apply(staged.rows(Bounds.ALL)));
      } else {
        publish(durable, KeyRanges.NONE, staged);
      }
      applied = true;
      arrivals.wakeAll();
      statistics.puts.addAndGet(puts);
    } finally {
      feeds.endWrite(applied);
      lock.unlock();
    }
  }

  /** It never throws, since the write that it follows may have been applied. */
  void tidyAway(StagedRuns staged) {
    try {
      staged.close();
    } catch (RuntimeException | Error e) {
      failures.warn("runs that are no longer needed are left for later", e);
    }
  }

  /** A feed, and if one was asked for, the view that its changes follow. */
  public record Subscribed(Feed feed, @Nullable SnapshotView start) {}

  public Subscribed subscribe(Bounds range, long capacity, boolean withSnapshot) {
    SnapshotView start = null;
    enter();
    try {
      transactionTime = Long.MIN_VALUE; // Until the feed holds the sweeper back itself.
      long time = context.clock().millis();
      start = withSnapshot ? context.reads().snapshot() : null;
      return new Subscribed(feeds.subscribe(range, capacity, time), start);
    } catch (RuntimeException | Error e) {
      if (start != null) {
        start.close();
      }
      throw e;
    } finally {
      transactionTime = NO_TRANSACTION;
      lock.unlock();
    }
  }

  /** Lets go of those who wait for a range in which there will be no more writes. */
  public void abandon(Bounds range) {
    feeds.closeWithin(range);
    arrivals.wakeAll();
  }

  /** For the background thread, which must not wait out a user's transaction. */
  private void betweenWrites(Runnable work) {
    if (lock.tryLock() || lock.waitBriefly()) {
      try {
        work.run();
      } finally {
        lock.unlock();
      }
    }
  }

  /** Throws on a thread that is in a transaction, for which no other write can ever come. */
  public void requireNoTransaction() {
    lock.requireNotHeld();
  }

  /** Commits a change of the schema, synced, without waiting for other writes. */
  public void alter(Consumer<TableConnection> change) {
    writer.commit(true, change);
  }

  /** Leaves every write so far in the table, synced. */
  public void flush() {
    lock.requireNotHeld();
    try {
      foldEverything();
    } finally {
      if (durable != null && !closed && !latch.isTripped()) {
        writer.shrinkWal();
      }
    }
  }

  private void foldEverything() {
    enter();
    try {
      if (buffer == null) {
        commitDirectly(true, table -> {});
      } else {
        buffer.drain(WriteBuffer.Then.FOLD_ALL);
      }
    } finally {
      lock.unlock();
    }
    if (durable != null) {
      durable.compactor.foldAll();
    }
  }

  public void compact() {
    flush();
    if (!context.file().catalog().kvsqlite()) {
      sweeper.sweepAll();
    }
    writer.vacuum();
  }

  /** Commits a new wrapping of the data key, and then runs something that must not fail. */
  public void replaceWrappedKey(String wrapped, Runnable onCommit) {
    enter();
    try {
      // The old wrapping must not linger in free space or in the WAL.
      String replace =
          "PRAGMA secure_delete = ON;"
              + Catalog.settingWrappedKey(wrapped)
              + "PRAGMA secure_delete = OFF";
      writer.commit(true, table -> table.run("change the key", replace));
      onCommit.run();
      writer.checkpoint(true);
    } finally {
      lock.unlock();
    }
  }

  /** The background thread's work, in bounded steps. Each returns whether more may be waiting. */
  public List<BooleanSupplier> chores() {
    return Stream.<BooleanSupplier>of(
            () -> durable != null && durable.buffer.compact(), feeds::reportExpiries, sweeper::step)
        .<BooleanSupplier>map(chore -> () -> !latch.isTripped() && chore.getAsBoolean())
        .toList();
  }

  /** What the background thread does each second. */
  public void inspect() {
    if (latch.isTripped()) {
      return;
    }
    context.file().checkInPlace();
    if (buffer != null && buffer.isOverdue() && lock.tryLock()) {
      try {
        buffer.tryFreeze();
        context.wake().run();
      } finally {
        lock.unlock();
      }
    }
    writer.settle();
  }

  private void enter() {
    lock.requireNotHeld();
    lock.lock();
    if (closed || latch.isTripped()) {
      lock.unlock();
      if (closed) {
        throw failures.closed();
      }
      latch.check();
    }
  }

  /** Waits for the write in hand. */
  public void refuseMore() {
    lock.requireNotHeld();
    if (!closed) {
      lock.lock();
      closed = true;
      lock.unlock();
    }
  }

  /**
   * Follows {@link #refuseMore}, once the background thread has stopped and the readers are closed.
   */
  public void close(boolean quick) {
    Compactor compactor = durable == null ? null : durable.compactor;
    try (writer;
        compactor) {
      if (durable != null) {
        durable.buffer.close(quick);
      }
    }
  }
}
