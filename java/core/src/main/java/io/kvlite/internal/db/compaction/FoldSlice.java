package io.kvlite.internal.db.compaction;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Portions;
import io.kvlite.internal.db.run.RunSet;
import io.kvlite.internal.db.sqlite.TableWriter;
import org.jspecify.annotations.Nullable;

/** One commit's worth of folding: the rows of all the runs, from the start of a range on. */
final class FoldSlice {
  /** With the pages that are still in SQLite's cache, this keeps the WAL near 24 MB. */
  private static final int MOST_PAGES = 2048;

  private final RunSet runs;
  private final Bounds range;
  private final long mostBytes;
  private long bytes;
  private byte @Nullable [] lastKey;

  /** Some run must count within the range. */
  FoldSlice(RunSet runs, Bounds range, long mostBytes) {
    this.runs = runs;
    this.range = range;
    this.mostBytes = mostBytes;
  }

  /** Writes the slice, inside a commit, and returns what is then left of the runs. */
  RunSet applyTo(TableWriter writer) {
    Portions portions = new Portions(requireNonNull(runs.rows(range, false, false)), mostBytes);
    int before = writer.use(table -> table.pagesWrittenSince(0));
    while (portions.next()) {
      writer.apply(portions.edits());
      bytes += portions.edits().size();
      if (bytes >= mostBytes
          || writer.use(table -> table.pagesWrittenSince(before)) >= MOST_PAGES) {
        lastKey = portions.lastKey();
        return runs.withFolded(range.below(lastKey, true));
      }
    }
    return runs.withFolded(range);
  }

  long bytes() {
    return bytes;
  }

  /** Where the slice ended; null if that was the end of its range. */
  byte @Nullable [] lastKey() {
    return lastKey;
  }
}
