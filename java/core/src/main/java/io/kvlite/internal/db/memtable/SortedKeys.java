package io.kvlite.internal.db.memtable;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.RowIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A memtable's keys in order, sorted when a reader asks and never by the writer.
 *
 * <p>The keys stand in a few sorted segments, each several times the size of the next. New keys
 * become a segment that absorbs the small ones, so a scan after each write costs little more than
 * the write.
 */
final class SortedKeys {
  private static final int GROWTH = 8;
  private static final int PREFETCH = 64;

  /** How many later edits a reader would rather step over than sort its own keys again. */
  private static final int TOLERATED = 256;

  /** The keys whose first edit is numbered from {@code from} up to {@code to}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Segment(int from, int to, int[] keys, @Nullable Segment older) {}

  private final Memtable memtable;
  private final ReentrantLock sorting = new ReentrantLock();
  private volatile Segment newest = new Segment(0, 0, new int[0], null);

  SortedKeys(Memtable memtable) {
    this.memtable = memtable;
  }

  /** Segments that hold the keys of the first {@code visible} edits, and few others. */
  Segment of(int visible) {
    Segment segment = cover(visible, false);
    while (segment.older != null && segment.from >= visible) {
      segment = segment.older;
    }
    return segment.to - visible <= Math.max(TOLERATED, (visible - segment.from) / GROWTH)
        ? segment
        : new Segment(
            segment.from, visible, KeySorter.sort(memtable, segment.from, visible), segment.older);
  }

  /** The rows of a range in each segment that has any, smallest segment first. */
  List<RowIterator> rows(Segment newestOfThem, int visible, Bounds bounds, boolean reverse) {
    List<RowIterator> rows = new ArrayList<>();
    byte[] low = bounds.low();
    byte[] high = bounds.high();
    for (Segment segment = newestOfThem; segment != null; segment = segment.older) {
      int from = low == null ? 0 : search(segment.keys, low, !bounds.lowInclusive());
      int to =
          high == null ? segment.keys.length : search(segment.keys, high, bounds.highInclusive());
      if (from < to) {
        rows.add(new KeyIterator(segment.keys, from, to, reverse, visible));
      }
    }
    return rows;
  }

  int[] all(int visible) {
    return cover(visible, true).keys;
  }

  RowIterator allRows(int visible) {
    int[] keys = all(visible);
    return new KeyIterator(keys, 0, keys.length, false, visible);
  }

  private Segment cover(int edits, boolean inOne) {
    Segment segment = newest;
    if (segment.to >= edits && !inOne) {
      return segment;
    }
    sorting.lock();
    try {
      segment = newest;
      if (segment.to >= edits && (!inOne || segment.older == null)) {
        return segment;
      }
      int from = segment.to;
      int to = Math.max(edits, segment.to);
      Segment older = segment;
      while (older != null && (inOne || older.to - older.from <= GROWTH * (long) (to - from))) {
        from = older.from;
        older = older.older;
      }
      segment = new Segment(from, to, KeySorter.sort(memtable, from, to), older);
      newest = segment;
      return segment;
    } finally {
      sorting.unlock();
    }
  }

  /** How many keys are less than a bound, or with {@code orEqual} not greater. */
  private int search(int[] keys, byte[] bound, boolean orEqual) {
    int low = 0;
    int high = keys.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      int key = keys[middle];
      int order = Edit.compareKey(memtable.array(key), memtable.offset(key), bound);
      if (order < 0 || (order == 0 && orEqual)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private final class KeyIterator extends RowIterator {
    private final int[] keys;
    private final boolean reverse;
    private final int visible;
    private int from;
    private int to;
    private int read;

    KeyIterator(int[] keys, int from, int to, boolean reverse, int visible) {
      this.keys = keys;
      this.from = from;
      this.to = to;
      this.reverse = reverse;
      this.visible = visible;
    }

    @Override
    public boolean next() {
      while (from < to) {
        // Only once a pass has shown itself to be long.
        if (++read % PREFETCH == 0) {
          int ahead = Math.min(PREFETCH, to - from);
          memtable.prefetch(keys, reverse ? to - ahead : from, reverse ? to : from + ahead);
        }
        int key = keys[reverse ? --to : from++];
        if (key < visible) {
          int edit = memtable.newest(key, visible);
          array = memtable.array(edit);
          at = memtable.offset(edit);
          return true;
        }
      }
      return false;
    }
  }
}
