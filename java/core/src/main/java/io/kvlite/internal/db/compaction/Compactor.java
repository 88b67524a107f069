package io.kvlite.internal.db.compaction;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.read.Layers;
import io.kvlite.internal.db.read.OpenViews;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.KeyRanges;
import io.kvlite.internal.db.row.RowIterator;
import io.kvlite.internal.db.run.PendingRun;
import io.kvlite.internal.db.run.Run;
import io.kvlite.internal.db.run.RunFiles;
import io.kvlite.internal.db.run.RunSet;
import io.kvlite.internal.db.run.RunWriter;
import io.kvlite.internal.db.sqlite.TableConnection;
import io.kvlite.internal.db.sqlite.TableIterator;
import io.kvlite.internal.db.sqlite.TableWriter;
import io.kvlite.internal.db.stats.Statistics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Moves rows from memtables and runs to SQLite, in steps that each end in one commit. A step
 * changes where rows are and never what readers see, and one that fails has changed nothing.
 *
 * <p>Safe for any number of threads, which take turns at the steps.
 */
public final class Compactor implements AutoCloseable {
  /** For each byte that goes into a run, so many are folded or merged before the next may. */
  private static final int DEBT_PER_BYTE = 4;

  private static final int PURGE_ROWS = 1 << 15;
  private static final int PAGE_SIZE = 8192;
  private static final int LONGEST_PROBE = 4096;

  private final TableWriter writer;
  private final Layers layers;
  private final RunFiles files;
  private final LongSupplier indexMemory;
  private final Statistics statistics;
  private final Failures failures;
  private final ReentrantLock lock = new ReentrantLock(true);

  @GuardedBy("lock")
  private final ManifestWriter manifest;

  @GuardedBy("lock")
  private @Nullable RunMerge merge;

  /** The last key of the last slice. Folds go round the keys from there. */
  @GuardedBy("lock")
  private byte @Nullable [] cursor;

  /** The bytes of work that the next flush still waits for, as long as any is due. */
  @GuardedBy("lock")
  private long debt;

  @GuardedBy("lock")
  private int purgeRows = PURGE_ROWS;

  /** Runs that would gain nothing by waiting. */
  @GuardedBy("lock")
  private final List<Run> ripe = new ArrayList<>();

  private volatile boolean closed;

  /**
   * Takes over the runs in the layers.
   *
   * @param indexMemory how much heap the runs' filters and indexes should take
   */
  public Compactor(
      TableWriter writer,
      Layers layers,
      OpenViews views,
      RunFiles files,
      long mergedLog,
      LongSupplier indexMemory,
      Statistics statistics,
      Failures failures) {
    this.writer = writer;
    this.layers = layers;
    this.files = files;
    this.indexMemory = indexMemory;
    this.statistics = statistics;
    this.failures = failures;
    manifest = new ManifestWriter(writer, layers, views, mergedLog, failures);
  }

  /**
   * Makes a memtable's content durable, so that its logs can go.
   *
   * @param log the last of those logs
   * @param affordable how many bytes of pages may be rewritten, to spare the memtable a run
   * @return whether it went straight into the table
   */
  public boolean flush(Memtable memtable, long log, long affordable) {
    Bounds keys = memtable.count() == 0 ? null : memtable.keyRange();
    enter();
    try {
      if (keys == null
          || (affordable > 0
              && !layers.runs.overlaps(keys)
              && isCheap(keys, memtable.keyCount(), affordable))) {
        manifest.commit(
            log,
            () -> {
              writer.apply(memtable.allRows());
              return layers.runs;
            });
        return true;
      }
      manifest.settle();
      PendingRun run = RunWriter.write(files, memtable.allRows(), memtable.keyCount());
      offer(run);
      manifest.commit(log, () -> layers.runs.withSpilled(run));
      debt = DEBT_PER_BYTE * run.run().size();
      return false;
    } finally {
      lock.unlock();
    }
  }

  /** Whether so many keys in a range touch few of the table's pages. */
  private boolean isCheap(Bounds range, long keys, long affordable) {
    if (Math.min(tableSize(), keys * PAGE_SIZE) <= affordable) {
      return true;
    }
    // They fall into a gap, as the keys of a sorted load or of a time series do.
    RowIterator present = new TableIterator(writer, range, false, true);
    for (long rows = 0; rows <= Math.min(keys / 4, LONGEST_PROBE); rows++) {
      if (!present.next()) {
        return true;
      }
    }
    return false;
  }

  private long tableSize() {
    return writer.use(TableConnection::usedBytes);
  }

  @GuardedBy("lock")
  private void offer(PendingRun run) {
    try {
      files.sync(List.of(run));
    } catch (RuntimeException | Error e) {
      try (Run useless = run.run()) {
        useless.delete();
      }
      throw e;
    }
    manifest.offer(List.of(run));
  }

  /**
   * Makes finished runs visible and durable, all at once. The memtables must be empty.
   *
   * @param deleted what is hidden in the same commit, below the runs, and purged later
   * @param log the last log that they were made from, if any
   */
  public void ingest(KeyRanges deleted, StagedRuns staged, long log) {
    enter();
    try {
      manifest.settle();
      List<PendingRun> runs = staged.take();
      manifest.offer(runs);
      long size = CompactionPolicy.bytesLeft(runs);
      for (PendingRun each : runs) {
        if (isCheap(each.ranges().list().get(0), each.run().keys(), 2 * each.run().size())) {
          ripe.add(each.run());
        }
      }
      manifest.commit(log, () -> layers.runs.withDeleted(deleted).withIngested(runs));
      debt = runs.isEmpty() ? debt : DEBT_PER_BYTE * size;
    } finally {
      lock.unlock();
    }
  }

  /**
   * Does a step of the work that the next flush has to wait for, and returns whether there was one.
   */
  public boolean payDebt() {
    enter();
    try {
      RunSet runs = beginStep();
      return endStep((debt > 0 || CompactionPolicy.isSwamped(runs)) && doDue(runs));
    } finally {
      lock.unlock();
    }
  }

  /**
   * Does a step of any work that is worth doing, and returns whether there was one.
   *
   * @param quiet how long writers have been nearly idle
   */
  public boolean workAhead(Duration quiet) {
    enter();
    try {
      RunSet runs = beginStep();
      ripe.removeIf(run -> !runs.holds(run));
      List<Run> first = ripe;
      return endStep(
          doDue(runs)
              || foldOldest(runs, pending -> first.contains(pending.run()))
              || (isIdle(runs, quiet) && foldOldest(runs, any -> true)));
    } finally {
      lock.unlock();
    }
  }

  private boolean isIdle(RunSet runs, Duration quiet) {
    return !runs.isEmpty()
        && quiet.compareTo(CompactionPolicy.quietNeeded(runs, tableSize())) >= 0
        && !writer.isHeldBack();
  }

  /** Brings the table up to date with all the runs that there are now. */
  public void foldAll() {
    foldThrough(layers.runs.runs().stream().mapToLong(PendingRun::birth).max().orElse(0));
  }

  /** Takes the rows of deleted ranges out of the table. */
  public void purgeAll() {
    foldThrough(0);
  }

  /** Each step leaves other threads a turn. */
  private void foldThrough(long birth) {
    for (boolean more = true; more; ) {
      enter();
      try {
        RunSet runs = beginStep();
        more = endStep(purge(runs) || foldOldest(runs, pending -> pending.birth() <= birth));
      } finally {
        lock.unlock();
      }
    }
  }

  @GuardedBy("lock")
  private RunSet beginStep() {
    manifest.closeUnread();
    if (merge != null && !merge.isWithin(layers.runs)) {
      endMerge();
    }
    return layers.runs;
  }

  private boolean endStep(boolean didWork) {
    if (didWork) {
      writer.checkpoint(false);
    }
    return didWork;
  }

  @GuardedBy("lock")
  private boolean doDue(RunSet runs) {
    if (runs.isEmpty()) {
      return false;
    }
    if (purge(runs) || (CompactionPolicy.isSwamped(runs) && merge(runs))) {
      return true;
    }
    // Under a long reader every folded page stays in the WAL, and runs are the lesser evil.
    long tableSize = tableSize() * (writer.isHeldBack() ? 3 : 1);
    PendingRun behind = CompactionPolicy.behind(runs, tableSize, indexMemory.getAsLong());
    return behind == null ? merge(runs) : fold(runs, behind);
  }

  @GuardedBy("lock")
  private boolean foldOldest(RunSet runs, Predicate<PendingRun> among) {
    PendingRun oldest = null;
    for (PendingRun pending : runs.runs()) {
      oldest = among.test(pending) ? pending : oldest;
    }
    return oldest != null && fold(runs, oldest);
  }

  /** Folds a slice of the keys of all the runs, chosen so that one run gets nearer to its end. */
  @GuardedBy("lock")
  private boolean fold(RunSet runs, PendingRun target) {
    Bounds range = nextRange(target.ranges());
    long limit = CompactionPolicy.sliceSize(runs);
    FoldSlice slice = new FoldSlice(runs, range, limit);
    manifest.commit(() -> slice.applyTo(writer));
    statistics.folds.incrementAndGet();
    debt -= slice.bytes();
    cursor = slice.lastKey() != null ? slice.lastKey() : cursor;
    return true;
  }

  @GuardedBy("lock")
  private Bounds nextRange(KeyRanges left) {
    List<Bounds> all = left.list();
    if (cursor == null) {
      return all.get(all.size() - 1); // After an open: an earlier range lies behind the last fold.
    }
    List<Bounds> ahead = left.within(Bounds.ALL.above(cursor, false)).list();
    return (ahead.isEmpty() ? all : ahead).get(0);
  }

  /**
   * Purges a slice of a deleted range, if there is one. No fold may come first: it would be lost.
   */
  @GuardedBy("lock")
  private boolean purge(RunSet runs) {
    if (runs.deleted().isEmpty()) {
      purgeRows = PURGE_ROWS;
      return false;
    }
    int most = purgeRows;
    Bounds range = runs.deleted().list().get(0);
    RowIterator rows = new TableIterator(writer, range, false, true);
    int count = 0;
    for (; count < most && rows.next(); count++) {
      debt -= rows.size();
    }
    Bounds slice = count < most ? range : range.below(rows.key(), true);
    purgeRows = Math.max(1, count / 16); // If this fails, the disk may have no room for its WAL.
    manifest.commit(
        () -> {
          writer.use(table -> table.delete(slice));
          return runs.withPurged(slice);
        });
    purgeRows = most;
    return true;
  }

  @GuardedBy("lock")
  private boolean merge(RunSet runs) {
    RunMerge current = merge;
    if (current == null) {
      List<PendingRun> inputs = CompactionPolicy.toMerge(runs);
      if (inputs.isEmpty()) {
        return false;
      }
      manifest.settle();
      current = new RunMerge(files, inputs);
      merge = current;
    }
    boolean goesOn = false;
    try {
      long bytes = CompactionPolicy.sliceSize(runs);
      debt -= bytes;
      PendingRun merged = current.step(bytes);
      goesOn = merged == null;
      if (merged != null) {
        List<PendingRun> inputs = current.inputs;
        offer(merged);
        manifest.commit(() -> layers.runs.withMerged(inputs, merged.run()));
        statistics.runMerges.incrementAndGet();
      }
      return true;
    } finally {
      if (!goesOn) {
        endMerge();
      }
    }
  }

  @GuardedBy("lock")
  private void endMerge() {
    RunMerge ending = merge;
    merge = null;
    if (ending != null) {
      ending.close();
    }
  }

  /** The files of runs that the manifest does not list, and never will after any crash. */
  public List<Path> unlisted() {
    enter();
    try {
      manifest.settle();
      return files.outside(layers.runs);
    } finally {
      lock.unlock();
    }
  }

  private void enter() {
    lock.lock();
    if (closed) {
      lock.unlock();
      throw failures.closed();
    }
  }

  /** Waits for the step in hand. */
  @Override
  public void close() {
    lock.lock();
    try {
      closed = true;
      endMerge();
    } finally {
      lock.unlock();
    }
  }
}
