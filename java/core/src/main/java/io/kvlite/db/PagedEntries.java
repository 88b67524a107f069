package io.kvlite.db;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Row;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** A database's entries, read by one short scan at a time, since no one closes an iterator. */
final class PagedEntries<K, V> implements Iterator<StoredEntry<K, V>> {
  private static final int PAGE_ENTRIES = 256;
  private static final int PAGE_BYTES = 1 << 20;
  private static final byte[] UNREAD = {};

  private final Table<K, V> db;
  private final boolean keysOnly;
  private final Deque<StoredEntry<K, V>> page = new ArrayDeque<>();
  private Bounds rest = Bounds.ALL;

  /** With {@code keysOnly} the entries' values mean nothing. */
  PagedEntries(Table<K, V> db, boolean keysOnly) {
    this.db = db;
    this.keysOnly = keysOnly;
  }

  @Override
  public boolean hasNext() {
    if (page.isEmpty()) {
      db.coding.run(this::readPage);
    }
    return !page.isEmpty();
  }

  private void readPage() {
    db.coding.engine.statistics.scans.increment();
    try (var view = db.coding.engine.reads.view()) {
      var rows = db.coding.rows(view, rest, false, keysOnly);
      long bytes = 0;
      while (page.size() < PAGE_ENTRIES && bytes < PAGE_BYTES && rows.next()) {
        db.coding.verifyKey(rows);
        byte[] key = db.coding.keyOf(rows);
        byte[] value = keysOnly ? UNREAD : rows.value();
        page.add(new StoredEntry<>(db, key, new Row(value, value.length, rows.expiry())));
        bytes += key.length + value.length;
        // By the stored bytes: a key that was encoded again might sort elsewhere.
        rest = Bounds.ALL.above(key, false);
      }
    }
  }

  @Override
  public StoredEntry<K, V> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return page.remove();
  }
}
