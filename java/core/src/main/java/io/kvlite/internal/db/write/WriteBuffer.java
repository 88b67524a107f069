package io.kvlite.internal.db.write;

import io.kvlite.internal.db.compaction.Compactor;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.log.LogWriter;
import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.memtable.Memtables;
import io.kvlite.internal.db.read.Layers;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.KeyRanges;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Takes writes at the speed of memory: each goes to a log and a memtable. A full memtable is
 * frozen, and flushed to a run or to the table while the next one fills.
 *
 * <p>The invariant: each memtable's log exists until a synced commit has its content. Every change
 * here allocates first and then only assigns, so that an {@link Error} cannot leave half of one.
 *
 * <p>{@link #compact} is for the background thread. The rest needs the write lock.
 */
final class WriteBuffer {
  /** What is to follow a flush, which decides where the memtable had best go. */
  enum Then {
    MORE_WRITES,
    /** It must not wait for folds, which may need the space that it is about to free. */
    RANGE_DELETE,
    FOLD_ALL,
    QUICK_CLOSE
  }

  private static final long EARLY_FLUSH = 8 << 20;

  private final DatabaseDirectory directory;
  private final WriteContext context;
  private final Layers layers;
  private final Compactor compactor;
  private final ReentrantLock flushing = new ReentrantLock();
  private final Pacer pacer;
  private final QuietTimer quiet = new QuietTimer();

  private volatile @Nullable LogWriter activeLog;

  /** Null if there is no frozen memtable, or if that was recovered. */
  private volatile @Nullable LogWriter frozenLog;

  private volatile long frozenThrough;
  private volatile boolean lastFlushWasDirect = true;

  /** The files that a crash left. No log is begun until they are gone. */
  private volatile List<Path> leftovers;

  private long lastLog;

  WriteBuffer(
      DatabaseDirectory directory, WriteContext context, Compactor compactor, Recovery recovery) {
    this.directory = directory;
    this.context = context;
    this.compactor = compactor;
    layers = context.layers();
    pacer = new Pacer(context.statistics());
    lastLog = recovery.lastLog;
    frozenThrough = lastLog;
    leftovers = List.copyOf(recovery.leftovers);
    Memtable recovered = recovery.edits.inMemory();
    if (recovered == null) {
      recovery.edits.finish();
      compactor.ingest(KeyRanges.NONE, recovery.edits, lastLog);
      recovered = new Memtable();
    }
    if (!leftovers.isEmpty()) {
      layers.memtables = new Memtables(new Memtable(recovered.endSequence()), recovered);
      context.memory().memtablesTake(recovered.bytes());
    }
  }

  /** Whether a write is small enough to be buffered. */
  boolean takes(Edits edits) {
    return Memtable.cost(edits) <= context.memory().memtableCapacity();
  }

  /** Makes edits visible and able to survive a kill, or throws and does neither. */
  void append(Edits edits) {
    // A log that failed cannot make anything durable again, but a flush can.
    if (hasFailed(activeLog) || hasFailed(frozenLog) || !leftovers.isEmpty()) {
      drain(Then.MORE_WRITES);
    }
    if (edits.count() == 0) {
      return;
    }
    makeRoom(Memtable.cost(edits));
    LogWriter log = activeLog;
    if (log == null) {
      log = new LogWriter(directory, lastLog + 1, frozenLog, context.mmap());
      lastLog++;
      activeLog = log;
    }
    Memtables memtables = layers.memtables;
    Memtable active = memtables.active();
    active.reserve(edits);
    context.memory().memtablesTake(memtables.bytes());
    log.append(edits);
    context.statistics().logBytes.addAndGet(edits.size());
    try {
      active.add(edits);
    } catch (RuntimeException | Error e) {
      context.file().latch.trip(e);
      throw e;
    }
  }

  private static boolean hasFailed(@Nullable LogWriter log) {
    return log != null && log.hasFailed();
  }

  private void makeRoom(long cost) {
    Memtables now = layers.memtables;
    long capacity = context.memory().memtableCapacity();
    long filled = now.active().bytes() + cost;
    if (filled > capacity || isWorthAnEarlyFlush(now)) {
      long began = System.nanoTime();
      freeze(Then.MORE_WRITES);
      context.wake().run();
      if (now.frozen() != null) {
        context.statistics().stalledSince(began);
      }
    } else if (now.frozen() != null) {
      pacer.pace((double) filled / capacity);
    }
  }

  /** Keys in order share no pages with later ones, so waiting would only keep the flusher idle. */
  private boolean isWorthAnEarlyFlush(Memtables now) {
    return now.active().isAscending()
        && now.active().bytes() > EARLY_FLUSH
        && now.frozen() == null
        && lastFlushWasDirect;
  }

  /** The log that a sync of every write so far begins with; null if they are all durable. */
  @Nullable LogWriter newestLog() {
    LogWriter active = activeLog;
    return active != null ? active : frozenLog;
  }

  /** Leaves every write durable in the runs or the table, and the memtables empty. */
  void drain(Then then) {
    freeze(then);
    flushAfterDebt(then);
  }

  private void freeze(Then then) {
    LogWriter log = activeLog;
    if (log == null) {
      return;
    }
    if (layers.memtables.frozen() != null) {
      layers.memtables.active().keyCount(); // Sorts it now, on a thread that would only be waiting.
    }
    // This waits for a flush under way, and retries one that failed so that the caller hears why.
    flushAfterDebt(then);
    Memtable full = layers.memtables.active();
    Memtables next = new Memtables(new Memtable(full.endSequence()), full);
    flushing.lock();
    try {
      frozenLog = log;
      frozenThrough = log.number;
      activeLog = null;
      layers.memtables = next;
      pacer.flushBegins();
    } finally {
      flushing.unlock();
    }
  }

  private void flushAfterDebt(Then then) {
    while (then == Then.MORE_WRITES && layers.memtables.frozen() != null && compactor.payDebt()) {
      // This is what holds writers to the speed of folds.
    }
    flush(then);
  }

  /** Flushes the frozen memtable, if there is one. */
  private void flush(Then then) {
    LogWriter log;
    flushing.lock();
    try {
      Memtable frozen = layers.memtables.frozen();
      if (frozen == null) {
        return;
      }
      Memtables after = Memtables.of(layers.memtables.active());
      context.reads().deadRanges.catchUp(layers);
      // Should anything below fail, to flush it again does no harm.
      lastFlushWasDirect = compactor.flush(frozen, frozenThrough, affordable(frozen, then));
      leftovers.forEach(directory::discard);
      leftovers = List.of();
      log = frozenLog;
      frozenLog = null;
      layers.memtables = after;
      context.statistics().flushes.incrementAndGet();
      context.memory().memtablesTake(after.bytes());
      if (log != null) {
        log.retire();
      }
      context.writer().checkpoint(false);
      pacer.flushEnded();
      quiet.reset();
    } finally {
      flushing.unlock();
    }
  }

  /**
   * How many bytes of the table it is worth rewriting, to spare a memtable the way through a run.
   */
  private long affordable(Memtable memtable, Then then) {
    return switch (then) {
      case MORE_WRITES, RANGE_DELETE -> 2 * memtable.bytes();
      case FOLD_ALL -> Math.max(2 * memtable.bytes(), context.memory().limit());
      case QUICK_CLOSE -> 0;
    };
  }

  /** Does a step of flushing, folding or merging, and returns whether more may be waiting. */
  boolean compact() {
    Memtables memtables = layers.memtables;
    if (memtables.frozen() == null) {
      return compactor.workAhead(quiet.observe(memtables.active().endSequence()));
    }
    if (!compactor.payDebt()) {
      flush(Then.MORE_WRITES);
    }
    return true;
  }

  /**
   * Whether the active memtable should be frozen though no writer has asked: its log has been lost,
   * or other databases need its memory. For any thread.
   */
  boolean isOverdue() {
    LogWriter log = activeLog;
    if (log != null) {
      log.verify();
    }
    return hasFailed(log)
        || layers.memtables.active().bytes() > context.memory().memtableCapacity();
  }

  /** Freezes the active memtable, unless that would mean waiting. */
  void tryFreeze() {
    if (layers.memtables.frozen() == null) {
      freeze(Then.MORE_WRITES);
    }
  }

  /** Leaves no log, and unless it is quick no run. If that fails, they stay for the next open. */
  void close(boolean quick) {
    try {
      context.file().latch.check();
      drain(quick ? Then.QUICK_CLOSE : Then.FOLD_ALL);
      // A run that another program has removed is still open, and this is its last chance.
      if (!quick || !layers.runs.isInPlace()) {
        compactor.foldAll();
      }
      compactor.unlisted().forEach(directory::discard);
      directory.logs().forEach(number -> directory.discard(directory.log(number)));
    } catch (RuntimeException | Error e) {
      abandon(frozenLog, e);
      abandon(activeLog, e);
      throw e;
    }
  }

  private static void abandon(@Nullable LogWriter log, Throwable cause) {
    if (log != null) {
      log.abandon(cause);
    }
  }
}
