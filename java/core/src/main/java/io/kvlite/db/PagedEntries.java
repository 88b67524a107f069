package io.kvlite.db;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Row;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** A map's entries, read by one short scan at a time, since no one closes an iterator. */
final class PagedEntries<K, V> implements Iterator<StoredEntry<K, V>> {
  /** Pages start small, since many a caller wants only the first few entries. */
  private static final int FIRST_PAGE_ENTRIES = 16;

  private static final int PAGE_ENTRIES = 256;
  private static final int PAGE_BYTES = 1 << 20;
  private static final byte[] UNREAD = {};

  private final MapView<K, V> map;
  private final ReadView<K, V> source;
  private final boolean keysOnly;
  private final Deque<StoredEntry<K, V>> page = new ArrayDeque<>();
  private int pageEntries;
  private Bounds rest;

  /** With {@code keysOnly} the entries' values mean nothing. */
  PagedEntries(MapView<K, V> map, boolean keysOnly) {
    this(map, map.table, keysOnly, FIRST_PAGE_ENTRIES);
  }

  private PagedEntries(
      MapView<K, V> map, ReadView<K, V> source, boolean keysOnly, int pageEntries) {
    this.map = map;
    this.source = source;
    this.keysOnly = keysOnly;
    this.pageEntries = pageEntries;
    rest = map.bounds;
  }

  /** A map's first entry, as its table or one of that table's transactions sees it. */
  static <K, V> @Nullable StoredEntry<K, V> first(
      MapView<K, V> map, ReadView<K, V> source, boolean keysOnly) {
    PagedEntries<K, V> entries = new PagedEntries<>(map, source, keysOnly, 1);
    return entries.hasNext() ? entries.next() : null;
  }

  @Override
  public boolean hasNext() {
    if (page.isEmpty()) {
      source.coding.run(this::readPage);
    }
    return !page.isEmpty();
  }

  private void readPage() {
    Coding<K, V> coding = source.coding;
    try (var view = source.view()) {
      var rows = coding.rows(view, rest, map.descending, keysOnly);
      long bytes = 0;
      while (page.size() < pageEntries && bytes < PAGE_BYTES && rows.next()) {
        coding.verifyKey(rows);
        byte[] key = coding.keyOf(rows);
        byte[] value = keysOnly ? UNREAD : rows.value();
        page.add(new StoredEntry<>(map.table, key, new Row(value, value.length, rows.expiry())));
        bytes += key.length + value.length;
        // By the stored bytes: a key that was encoded again might sort elsewhere.
        rest = rest.onwardFrom(key, false, map.descending);
      }
    }
    pageEntries = Math.min(4 * pageEntries, PAGE_ENTRIES);
  }

  @Override
  public StoredEntry<K, V> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return page.remove();
  }
}
