package io.kvlite.internal.db.run;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.KeyRanges;
import io.kvlite.internal.db.row.RowIterator;

/**
 * A run, and the keys for which it still counts. Folds and range deletions take keys away, and the
 * run goes when none is left. Immutable.
 *
 * @param span about how many bytes of the file those keys take
 * @param firstSpan the same before any was taken away
 * @param birth its number, or for a merged run the least of its inputs'
 */
public record PendingRun(Run run, KeyRanges ranges, long span, long firstSpan, long birth) {
  static PendingRun whole(Run run) {
    RowIterator first = new RunIterator(run, Bounds.ALL, false, true);
    RowIterator last = new RunIterator(run, Bounds.ALL, true, true);
    if (!first.next() || !last.next()) {
      throw new IllegalStateException("a run has at least one key");
    }
    return of(run, KeyRanges.of(new Bounds(first.key(), true, last.key(), true)));
  }

  static PendingRun of(Run run, KeyRanges ranges) {
    long first = RunIterator.span(run, Bounds.ALL);
    return new PendingRun(run, ranges, first, first, run.descriptor.number()).narrowedTo(ranges);
  }

  /** This run for other keys, less the ranges in which it has none. */
  PendingRun narrowedTo(KeyRanges wanted) {
    long[] total = {0};
    KeyRanges left =
        wanted.filter(
            range -> {
              long bytes = RunIterator.span(run, range);
              total[0] += bytes;
              return bytes > 0;
            });
    return new PendingRun(run, left, total[0], firstSpan, birth);
  }

  /** From 1 at first, down to 0. */
  public double fractionLeft() {
    return Math.min(1, (double) span / firstSpan);
  }

  /** About how many bytes are yet to be folded. */
  public long bytesLeft() {
    return Math.min(run.size(), Math.max(span, (long) (run.size() * fractionLeft())));
  }

  boolean overlaps(Bounds bounds) {
    return !ranges.within(bounds).isEmpty();
  }
}
