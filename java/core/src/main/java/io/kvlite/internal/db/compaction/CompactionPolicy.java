package io.kvlite.internal.db.compaction;

import io.kvlite.internal.db.run.PendingRun;
import io.kvlite.internal.db.run.RunSet;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** When runs are folded and merged. Each answer follows from the runs and a few sizes alone. */
final class CompactionPolicy {
  /**
   * The runs' files may take this share of the table's size. The larger it is, the more rows a fold
   * has for each page that it rewrites; but the disk must hold both, within twice the table's size.
   */
  private static final double SHARE = 0.7;

  /** The part of that allowance that may pile up behind a run before any of it is folded. */
  private static final double GRACE = 0.25;

  /** Range deletions cut a run into more ranges than folds do, and each is in every manifest. */
  private static final int MOST_RANGES = 32;

  /** A get asks each run's filter, and a scan reads a block of each. */
  private static final int MOST_RUNS = 32;

  static final int MERGE_WIDTH = 8;

  private static final long SMALLEST_SLICE = 1 << 10;
  private static final long LARGEST_SLICE = 16 << 20;

  private static final long ROWS_A_PAGE = 64;
  private static final long REWRITTEN_A_SECOND = 256 << 20;

  private CompactionPolicy() {}

  /**
   * The oldest run that is behind, if any is. A run must be gone by the time that the allowance has
   * been written after it, and is folded in step with that, so the work per write stays even.
   */
  static @Nullable PendingRun behind(RunSet set, long tableSize, long indexMemory) {
    long size = 0;
    long memory = 0;
    for (PendingRun pending : set.runs()) {
      size += pending.run().size();
      memory += pending.run().memoryWanted();
    }
    double allowance = Math.min(SHARE * tableSize, (double) size * indexMemory / memory);
    PendingRun oldest = null;
    long newer = 0;
    for (PendingRun pending : set.runs()) {
      double earned = allowance * (1 - (1 - GRACE) * pending.fractionLeft());
      if (newer > earned || pending.ranges().size() > MOST_RANGES) {
        oldest = pending;
      }
      newer += pending.run().size();
    }
    return oldest;
  }

  /** The smallest neighbours, if there are too many runs; otherwise none. */
  static List<PendingRun> toMerge(RunSet set) {
    List<PendingRun> runs = set.runs();
    List<PendingRun> smallest = List.of();
    for (int i = 0; runs.size() > MOST_RUNS && i + MERGE_WIDTH <= runs.size(); i++) {
      List<PendingRun> window = runs.subList(i, i + MERGE_WIDTH);
      smallest = i == 0 || bytesLeft(window) < bytesLeft(smallest) ? window : smallest;
    }
    return smallest;
  }

  /** Whether there are so many runs that writers must wait for any amount of merging. */
  static boolean isSwamped(RunSet set) {
    return set.runs().size() > 2 * MOST_RUNS;
  }

  /** The bytes of rows that one step takes on. */
  static long sliceSize(RunSet set) {
    return Math.max(SMALLEST_SLICE, Math.min(LARGEST_SLICE, bytesLeft(set.runs()) / 4));
  }

  /**
   * How long writers must be quiet before all runs are folded: the longer, the more that costs. It
   * never grows as the folding goes on.
   */
  static Duration quietNeeded(RunSet set, long tableSize) {
    long rewritten = Math.min(tableSize, ROWS_A_PAGE * bytesLeft(set.runs()));
    return Duration.ofSeconds(Math.min(60, 2 + rewritten / REWRITTEN_A_SECOND));
  }

  static long bytesLeft(List<PendingRun> runs) {
    return runs.stream().mapToLong(PendingRun::bytesLeft).sum();
  }
}
