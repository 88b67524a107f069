package io.kvlite.internal.db.compaction;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.memtable.MemtablePrefix;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.MergingIterator;
import io.kvlite.internal.db.row.Portions;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.row.RowIterator;
import io.kvlite.internal.db.run.PendingRun;
import io.kvlite.internal.db.run.Run;
import io.kvlite.internal.db.run.RunFiles;
import io.kvlite.internal.db.run.RunSet;
import io.kvlite.internal.db.run.RunWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts any number of edits into runs that no one sees yet, in bounded memory and with no log. It
 * serves one thread.
 */
public final class StagedRuns implements AutoCloseable {
  private static final long SMALLEST_MEMTABLE = 64 << 10;

  /** So many runs of one size are merged, which keeps the open files few. */
  private static final int MERGE_WIDTH = 32;

  private final RunFiles files;
  private final long capacity;
  private final List<PendingRun> newestFirst = new ArrayList<>();
  private Memtable memtable = new Memtable();
  private RunSet spilled = RunSet.EMPTY;
  private long spills;

  /** It takes about so much heap. */
  public StagedRuns(RunFiles files, long memory) {
    this.files = files;
    capacity = Math.max(memory, SMALLEST_MEMTABLE);
  }

  /**
   * Adds edits, which hide earlier ones of the same keys. If this throws, only close may follow.
   */
  public void add(Edits edits) {
    if (memtable.bytes() + Memtable.cost(edits) <= capacity) {
      memtable.reserveAndAdd(edits);
      return;
    }
    Portions portions = new Portions(edits.rows(), capacity / 16);
    while (portions.next()) {
      Edits portion = portions.edits();
      if (memtable.bytes() + Memtable.cost(portion) > capacity) {
        spill();
      }
      if (portion.count() == 1 && portion.size() > capacity) {
        stack(portion.rows(), 1); // It needs no sorting, so it needs no second copy either.
      } else {
        memtable.reserveAndAdd(portion);
      }
    }
  }

  private void spill() {
    if (memtable.count() > 0) {
      stack(memtable.allRows(), memtable.keyCount());
      memtable = new Memtable();
    }
  }

  private void stack(RowIterator rows, long keys) {
    newestFirst.add(0, RunWriter.write(files, rows, keys));
    // As the digits of a counter carry.
    for (long count = ++spills; count % MERGE_WIDTH == 0; count /= MERGE_WIDTH) {
      try (RunMerge merge = new RunMerge(files, newestFirst.subList(0, MERGE_WIDTH))) {
        newestFirst.add(MERGE_WIDTH, requireNonNull(merge.step(Long.MAX_VALUE)));
      }
      discard(MERGE_WIDTH);
    }
    spilled = RunSet.of(newestFirst);
  }

  /** The row of a key; null if no edit has that key. */
  public @Nullable Row get(byte[] key, byte @Nullable [] into) {
    Row row = memtable.get(key, memtable.count(), into);
    return row != null ? row : spilled.get(key, into);
  }

  /** All the edits, if none has had to be written to a run. */
  public @Nullable Memtable inMemory() {
    return newestFirst.isEmpty() ? memtable : null;
  }

  /** The last edit of each key in a range, in order. No edit may be added afterwards. */
  public RowIterator rows(Bounds range) {
    List<RowIterator> sources = new ArrayList<>(new MemtablePrefix(memtable).rows(range, false));
    RowIterator older = spilled.rows(range, false, false);
    sources.add(older == null ? new Edits().rows() : older);
    return MergingIterator.of(sources, false);
  }

  /** Writes the rest and syncs it all. */
  public void finish() {
    spill();
    if (!newestFirst.isEmpty()) {
      files.sync(newestFirst);
    }
  }

  /** Whether a finished stage has no edit. */
  public boolean isEmpty() {
    return newestFirst.isEmpty();
  }

  /** Hands the finished runs over, newest first, and leaves none here. */
  List<PendingRun> take() {
    List<PendingRun> all = List.copyOf(newestFirst);
    newestFirst.clear();
    return all;
  }

  private void discard(int newest) {
    for (int i = 0; i < newest; i++) {
      try (Run run = newestFirst.remove(0).run()) {
        run.delete();
      }
    }
  }

  /** Deletes the runs that have not been taken. */
  @Override
  public void close() {
    discard(newestFirst.size());
  }
}
