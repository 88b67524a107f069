package io.kvlite.internal.db.sqlite;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.RowIterator;

/**
 * The rows of SQLite's table, fetched a page per native call. Each page is a query of its own, so
 * any number of these can share one connection.
 */
public final class TableIterator extends RowIterator {
  /** Most scans are short, so pages start small and double. */
  private static final int FIRST_PAGE_ROWS = 32;

  private static final int PAGE_BYTES = 32 * 1024;

  private final ReadTransaction pin;
  private final boolean reverse;
  private final boolean keysOnly;
  private Bounds unread;
  private int pageRows = FIRST_PAGE_ROWS;
  private int pageSize;
  private int rowsSeen;
  private int next;

  public TableIterator(ReadTransaction pin, Bounds bounds, boolean reverse, boolean keysOnly) {
    this.pin = pin;
    this.unread = bounds;
    this.reverse = reverse;
    this.keysOnly = keysOnly;
  }

  @Override
  public boolean next() {
    if (next == pageSize && !turnPage()) {
      return false;
    }
    at = next;
    next = Edit.end(array, at);
    rowsSeen++;
    return true;
  }

  private boolean turnPage() {
    if (pageSize > 0) {
      if (rowsSeen < pageRows && pageSize < PAGE_BYTES) {
        return false;
      }
      Bounds rest = unread.onwardFrom(key(), false, reverse);
      if (rest.equals(unread)) {
        // Only a damaged tree gives a key from outside the range; going on would never end.
        throw pin.failures().damaged("its keys are out of order");
      }
      unread = rest;
      pageRows = Math.min(pageRows * 2, PAGE_BYTES);
    }
    pageSize = pin.use(this::fetch);
    rowsSeen = 0;
    next = 0;
    return pageSize > 0;
  }

  private int fetch(TableConnection table) {
    int size = table.scan(unread, reverse, keysOnly, pageRows, PAGE_BYTES);
    if (size > array.length) {
      array = new byte[size + Math.min(size, PAGE_BYTES) / 8];
    }
    table.fetch(0, array, size);
    return size;
  }
}
