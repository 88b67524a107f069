package io.kvlite.internal.db.memtable;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.row.RowIterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The edits that a memtable had at one time. Safe for any number of threads. */
public final class MemtablePrefix {
  private final Memtable memtable;
  private final int count;

  /** Kept from the first scan on, so that later ones never wade through newer keys. */
  private volatile SortedKeys.@Nullable Segment sorted;

  public MemtablePrefix(Memtable memtable) {
    this.memtable = memtable;
    count = memtable.count();
  }

  /** The sequence number of the first edit that it lacks. */
  public long end() {
    return memtable.firstSequence + count;
  }

  /** The row of a key; null if no edit has that key. */
  public @Nullable Row get(byte[] key, byte @Nullable [] into) {
    return memtable.get(key, count, into);
  }

  /** The rows of a range, in a few sources that share no key, smallest first. */
  public List<RowIterator> rows(Bounds bounds, boolean reverse) {
    if (count == 0) {
      return List.of();
    }
    SortedKeys.Segment segments = sorted;
    if (segments == null) {
      segments = memtable.sorted.of(count);
      sorted = segments;
    }
    return memtable.sorted.rows(segments, count, bounds, reverse);
  }
}
