package io.kvlite.internal.db;

import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.log.LogWriter;
import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.sqlite.TableWriter;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes writes at the speed of memory: each goes to a log and a memtable. A full memtable is frozen
 * and merged into SQLite in key order, in one transaction, while the next one fills.
 *
 * <p>The invariant: the table, then the frozen memtable, then the active one, hold the writes in
 * the order they were made; and each memtable's log exists until SQLite has synced its content.
 *
 * <p>Reads and {@link #merge} are for any thread. The rest needs the engine's write lock.
 */
final class WriteBuffer {
  private static final long EARLY_MERGE = 8 << 20;

  private final DatabaseDirectory directory;
  private final TableWriter writer;
  private final Statistics counters;
  private final Runnable wakeMerger;
  private final boolean mmap;

  /** The most that one memtable holds. */
  private final long capacity;

  private final ReentrantLock merging = new ReentrantLock();
  private final ByteBuffer staging = LogWriter.newStaging();
  private final Pacer pacer = new Pacer();
  private volatile Memtables memtables = Memtables.of(new Memtable());
  private volatile @Nullable LogWriter activeLog;
  private volatile @Nullable LogWriter frozenLog;
  private long lastLogNumber;

  WriteBuffer(
      DatabaseDirectory directory,
      TableWriter writer,
      long lastLogNumber,
      EngineSettings options,
      Statistics counters,
      Runnable wakeMerger) {
    this.directory = directory;
    this.writer = writer;
    this.lastLogNumber = lastLogNumber;
    this.counters = counters;
    this.wakeMerger = wakeMerger;
    mmap = options.mode().mmap();
    capacity = options.writeBufferSize() / 2;
  }

  Memtables memtables() {
    return memtables;
  }

  /** Whether a write is small enough to be buffered. */
  boolean takes(Edits edits) {
    return Memtable.cost(edits) <= capacity;
  }

  /** Makes edits visible and able to survive a kill, or throws and does neither. */
  void append(Edits edits) {
    if (hasFailedLog()) {
      drain();
    }
    if (edits.count() == 0) {
      return;
    }
    Memtables now = memtables;
    long filled = now.active().bytes() + Memtable.cost(edits);
    if (filled > capacity || isWorthAnEarlyMerge(now)) {
      freeze();
      wakeMerger.run();
    } else if (now.frozen() != null) {
      pacer.pace((double) filled / capacity);
    }
    LogWriter log = activeLog;
    if (log == null) {
      log = new LogWriter(directory, lastLogNumber + 1, frozenLog, mmap, staging);
      lastLogNumber++;
      activeLog = log;
    }
    Memtable active = memtables.active();
    active.reserve(edits);
    log.append(edits);
    active.add(edits);
  }

  /** Keys in order share no pages with later ones, so waiting would only keep the merger idle. */
  private boolean isWorthAnEarlyMerge(Memtables now) {
    return now.active().isAscending() && now.active().bytes() > EARLY_MERGE && now.frozen() == null;
  }

  /** A log that failed cannot make anything durable again, but a merge can. */
  private boolean hasFailedLog() {
    LogWriter active = activeLog;
    LogWriter frozen = frozenLog;
    return (active != null && active.hasFailed()) || (frozen != null && frozen.hasFailed());
  }

  /** What makes every write so far durable. It is run after the write lock is released. */
  Runnable pendingSync() {
    LogWriter log = activeLog != null ? activeLog : frozenLog;
    if (log == null) {
      return () -> {};
    }
    int size = log.size();
    return () -> log.sync(size);
  }

  /** Leaves every write in SQLite, synced, and the buffer empty. */
  void drain() {
    if (activeLog != null) {
      freeze();
    }
    merge();
  }

  private void freeze() {
    if (memtables.frozen() != null) {
      memtables.active().allRows(); // Sorts it now, on a thread that would only be waiting.
    }
    // This waits for a merge under way, and retries one that failed so that the caller hears why.
    merge();
    merging.lock();
    try {
      frozenLog = activeLog;
      activeLog = null;
      memtables = new Memtables(new Memtable(), memtables.active());
      pacer.mergeBegins();
    } finally {
      merging.unlock();
    }
  }

  /** Merges the frozen memtable, and returns whether there was one. A failure changes nothing. */
  boolean merge() {
    merging.lock();
    try {
      Memtables before = memtables;
      Memtable frozen = before.frozen();
      LogWriter log = frozenLog;
      if (frozen == null || log == null) {
        return false;
      }
      writer.commit(true, table -> writer.merge(frozen, log.number));
      memtables = Memtables.of(before.active());
      frozenLog = null;
      log.retire();
      writer.checkpoint();
      pacer.mergeEnded();
      counters.merges.increment();
      return true;
    } finally {
      merging.unlock();
    }
  }

  /** Drains the buffer. If that fails, the logs stay for the next open. */
  void close() {
    try {
      drain();
    } catch (StorageException e) {
      Stream.of(frozenLog, activeLog).filter(Objects::nonNull).forEach(log -> log.abandon(e));
      throw e;
    }
  }
}
