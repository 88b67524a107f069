package io.kvlite.internal.db.write;

import io.kvlite.internal.db.read.ReadPath;
import io.kvlite.internal.db.read.SnapshotView;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.RowIterator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The first rows of a range, kept up to date with every write. So taking from a queue needs no view
 * and passes no deleted row. It needs the write lock.
 */
final class QueueHead {
  private static final int MOST_ROWS = 256;
  private static final int MOST_BYTES = 128 << 10;

  private final Bounds range;
  private final boolean reverse;

  /** Each row as an {@link Edit} of its own, in the order of taking. */
  private final NavigableMap<byte[], byte[]> rows;

  /** The part of the range after those rows, if there is one. */
  private @Nullable Bounds unread;

  private long bytes;

  /** It doubles, so that a range that is asked for only once costs no more than one row. */
  private int rowsToRead = 1;

  QueueHead(Bounds range, boolean reverse) {
    this.range = range;
    this.reverse = reverse;
    Comparator<byte[]> order = Arrays::compareUnsigned;
    rows = new TreeMap<>(reverse ? order.reversed() : order);
    unread = range;
  }

  boolean isOf(Bounds other, boolean otherReverse) {
    return reverse == otherReverse && range.isSameAs(other);
  }

  /** The first live row, as an {@link Edit}. The time must never go back. */
  byte @Nullable [] first(ReadPath reads, long now) {
    while (!rows.isEmpty() || read(reads, now)) {
      Map.Entry<byte[], byte[]> first = rows.firstEntry();
      if (Edit.expiry(first.getValue(), 0) > now) {
        return first.getValue();
      }
      remove(first.getKey());
    }
    return null;
  }

  private boolean read(ReadPath reads, long now) {
    Bounds rest = unread;
    if (rest == null) {
      return false;
    }
    try (SnapshotView view = reads.viewAt(now)) {
      RowIterator more = view.rows(rest, reverse, false);
      unread = null;
      while (unread == null && more.next()) {
        add(more.array, more.at);
        if (rows.size() == rowsToRead || bytes > MOST_BYTES) {
          unread = rest.onwardFrom(more.key(), false, reverse);
        }
      }
    }
    rowsToRead = Math.min(2 * rowsToRead, MOST_ROWS);
    return !rows.isEmpty();
  }

  /** Takes in edits that have been applied. */
  void follow(Edits edits) {
    byte[] array = edits.array();
    for (int at = 0; at < edits.size(); at = Edit.end(array, at)) {
      if (!range.contains(array, at) || (unread != null && unread.contains(array, at))) {
        continue;
      }
      if (Edit.expiry(array, at) == Edit.DELETED) {
        remove(Edit.key(array, at));
      } else if (Edit.valueSize(array, at) > MOST_BYTES) {
        forgetFrom(Edit.key(array, at));
      } else {
        add(array, at);
        while (rows.size() > MOST_ROWS || bytes > 2 * MOST_BYTES) {
          forgetFrom(rows.lastKey());
        }
      }
    }
  }

  private void add(byte[] array, int at) {
    byte[] row = Arrays.copyOfRange(array, at, Edit.end(array, at));
    byte[] old = rows.put(Edit.key(array, at), row);
    bytes += row.length - (old == null ? 0 : old.length);
  }

  private void remove(byte[] key) {
    byte[] old = rows.remove(key);
    bytes -= old == null ? 0 : old.length;
  }

  private void forgetFrom(byte[] key) {
    unread = range.onwardFrom(key, true, reverse);
    while (rows.ceilingKey(key) != null) {
      remove(rows.lastKey());
    }
  }

  /** Whether it holds a row that is too large to keep between calls. */
  boolean isOversized() {
    return bytes > 2 * MOST_BYTES;
  }
}
