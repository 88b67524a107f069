package io.kvlite.internal.db.sqlite;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.RowIterator;

/**
 * The rows of SQLite's table, fetched a portion per native call. Each portion is a query of its
 * own, so any number of these can share one connection.
 */
public final class TableIterator extends RowIterator {
  /** Most scans are short, so portions start small and double. */
  private static final int FIRST_PORTION_ROWS = 32;

  private static final int PORTION_BYTES = 32 * 1024;

  private final ConnectionLender lender;
  private final boolean reverse;
  private final boolean keysOnly;
  private Bounds unread;
  private int portionRows = FIRST_PORTION_ROWS;
  private int portionSize;
  private int rowsSeen;
  private int next;

  public TableIterator(ConnectionLender lender, Bounds bounds, boolean reverse, boolean keysOnly) {
    this.lender = lender;
    this.unread = bounds;
    this.reverse = reverse;
    this.keysOnly = keysOnly;
  }

  @Override
  public boolean next() {
    if (next == portionSize && !nextPortion()) {
      return false;
    }
    at = next;
    next = Edit.end(array, at);
    rowsSeen++;
    return true;
  }

  private boolean nextPortion() {
    if (portionSize > 0) {
      if (rowsSeen < portionRows && portionSize < PORTION_BYTES) {
        return false;
      }
      // The C layer refuses a damaged page or a row out of order, so this always narrows the range.
      unread = unread.onwardFrom(key(), false, reverse);
      portionRows = Math.min(portionRows * 2, PORTION_BYTES);
    }
    portionSize = lender.use(this::fetch);
    rowsSeen = 0;
    next = 0;
    return portionSize > 0;
  }

  private int fetch(TableConnection table) {
    int size = table.scan(unread, reverse, keysOnly, portionRows, PORTION_BYTES);
    if (size > array.length) {
      array = new byte[size + Math.min(size, PORTION_BYTES) / 8];
    }
    table.fetch(0, array, size);
    return size;
  }
}
