package io.kvlite.internal.db.run;

import io.kvlite.internal.db.row.BloomFilter;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.KeyRanges;
import io.kvlite.internal.db.row.MergingIterator;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.row.RowIterator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that stands between the memtables and SQLite's table: the runs, and under them the ranges
 * that have been deleted but are still in the table. Immutable.
 */
public final class RunSet {
  public static final RunSet EMPTY = new RunSet(List.of(), KeyRanges.NONE, 0);

  private final List<PendingRun> newestFirst;
  private final KeyRanges deleted;
  private final long epoch;

  RunSet(List<PendingRun> newestFirst, KeyRanges deleted, long epoch) {
    this.newestFirst = List.copyOf(newestFirst);
    this.deleted = deleted;
    this.epoch = epoch;
  }

  public static RunSet of(List<PendingRun> newestFirst) {
    return new RunSet(newestFirst, KeyRanges.NONE, 0);
  }

  /** Newest first. */
  public List<PendingRun> runs() {
    return newestFirst;
  }

  /** The keys whose rows in the table no longer count. */
  public KeyRanges deleted() {
    return deleted;
  }

  /** It changes whenever keys arrive that no memtable has seen. */
  public long epoch() {
    return epoch;
  }

  /** Whether the table has the last word on every key. */
  public boolean isEmpty() {
    return newestFirst.isEmpty() && deleted.isEmpty();
  }

  public boolean overlaps(Bounds bounds) {
    return !deleted.within(bounds).isEmpty()
        || newestFirst.stream().anyMatch(pending -> pending.overlaps(bounds));
  }

  public boolean holds(Run run) {
    return indexOf(run) >= 0;
  }

  private int indexOf(Run run) {
    for (int i = 0; i < newestFirst.size(); i++) {
      if (newestFirst.get(i).run().equals(run)) {
        return i;
      }
    }
    return -1;
  }

  /** The row of a key; null if the table has the last word on it. */
  public @Nullable Row get(byte[] key, byte @Nullable [] into) {
    if (isEmpty()) {
      return null;
    }
    long hash = BloomFilter.hash(key);
    for (int i = 0; i < newestFirst.size(); i++) {
      PendingRun pending = newestFirst.get(i);
      // The ranges first: they are in the cache, and rule out half of the filters, which are not.
      if (pending.ranges().around(key) != null && pending.run().mayContain(hash)) {
        Row row = pending.run().get(key, into);
        if (row != null) {
          return row;
        }
      }
    }
    return deleted.around(key) == null ? null : Row.ABSENT;
  }

  /** The newest edit of each key within some bounds; null if no run counts there. */
  public @Nullable RowIterator rows(Bounds bounds, boolean reverse, boolean keysOnly) {
    List<RowIterator> sources = new ArrayList<>(newestFirst.size());
    for (PendingRun pending : newestFirst) {
      KeyRanges parts = pending.ranges().within(bounds);
      if (!parts.isEmpty()) {
        sources.add(
            parts.rows(reverse, part -> new RunIterator(pending.run(), part, reverse, keysOnly)));
      }
    }
    return sources.isEmpty() ? null : MergingIterator.of(sources, reverse);
  }

  /** The parts of some bounds in which the table's rows count. */
  public KeyRanges inTable(Bounds bounds) {
    return KeyRanges.of(bounds).minus(deleted);
  }

  /** With a memtable's run on top. */
  public RunSet withSpilled(PendingRun run) {
    return withNewer(List.of(run), epoch);
  }

  /** With runs on top whose edits were never in a memtable. */
  public RunSet withIngested(List<PendingRun> runs) {
    return runs.isEmpty() ? this : withNewer(runs, epoch + 1);
  }

  private RunSet withNewer(List<PendingRun> runs, long newEpoch) {
    List<PendingRun> all = new ArrayList<>(runs);
    all.addAll(newestFirst);
    return new RunSet(all, deleted, newEpoch);
  }

  /** After the table has taken in a range of all the runs. */
  public RunSet withFolded(Bounds range) {
    return new RunSet(without(range), deleted, epoch);
  }

  public RunSet withDeleted(KeyRanges ranges) {
    RunSet next = this;
    for (Bounds range : ranges.list()) {
      next = new RunSet(next.without(range), next.deleted.plus(range), epoch);
    }
    return next;
  }

  /** After the table has dropped a range that was deleted. */
  public RunSet withPurged(Bounds range) {
    return new RunSet(newestFirst, deleted.minus(range), epoch);
  }

  private List<PendingRun> without(Bounds range) {
    return newestFirst.stream()
        .map(each -> each.overlaps(range) ? each.narrowedTo(each.ranges().minus(range)) : each)
        .filter(each -> !each.ranges().isEmpty())
        .toList();
  }

  /**
   * With one run in the place of the neighbours that it was merged from. It counts where any of
   * them still does, since folds may have gone on during the merge.
   */
  public RunSet withMerged(List<PendingRun> inputs, Run merged) {
    List<PendingRun> all = new ArrayList<>(newestFirst);
    int first = indexOf(inputs.get(0).run());
    List<PendingRun> replaced = all.subList(first, first + inputs.size());
    KeyRanges ranges = KeyRanges.NONE;
    long firstSpan = 0;
    long birth = Long.MAX_VALUE;
    for (PendingRun input : replaced) {
      ranges = ranges.plus(input.ranges());
      firstSpan += input.firstSpan();
      birth = Math.min(birth, input.birth());
    }
    replaced.clear();
    replaced.add(new PendingRun(merged, ranges, 0, firstSpan, birth).narrowedTo(ranges));
    return new RunSet(all, deleted, epoch);
  }

  /** Whether every run's file is still in the directory. */
  public boolean isInPlace() {
    return newestFirst.stream().allMatch(pending -> pending.run().isInPlace());
  }
}
