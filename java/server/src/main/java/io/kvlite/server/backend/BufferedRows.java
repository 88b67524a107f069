package io.kvlite.server.backend;

import io.kvlite.db.Expiry;
import io.kvlite.db.Range;
import io.kvlite.db.ReadView;
import io.kvlite.db.Scan;
import io.kvlite.db.Transaction;
import io.kvlite.server.resp.ClientLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One of the {@link ServerTables}, which need not exist yet, as one command or transaction sees it.
 * Writes are held back until a scan or the commit, so a page that changes often is written once.
 */
final class BufferedRows {
  private final Supplier<Transaction<byte[], byte[]>> opener;
  private final Map<RowKey, HeldRow> held = new HashMap<>();
  private final List<HeldRow> unwritten = new ArrayList<>();
  private @Nullable ReadView<byte[], byte[]> view;
  private long weight;

  /** Null unless this is the table of elements in a transaction. */
  private @Nullable ElementCache cache;

  /** Whether the view shows writes that have not been committed. */
  private boolean ahead;

  /**
   * Reads through a view, which is null if there is no such table.
   *
   * @param opener gives the table for writing, and creates it if need be
   */
  BufferedRows(
      @Nullable ReadView<byte[], byte[]> view, Supplier<Transaction<byte[], byte[]>> opener) {
    this.view = view;
    this.opener = opener;
  }

  /** Reads through a cache, and keeps it true. */
  BufferedRows through(ElementCache committed) {
    cache = committed;
    return this;
  }

  /** Whether it can have any row. */
  boolean exists() {
    return view != null || !held.isEmpty();
  }

  /** The memory that the writes so far hold. */
  long weight() {
    return weight;
  }

  byte @Nullable [] get(byte[] bytes) {
    RowKey key = new RowKey(bytes);
    HeldRow row = held.get(key);
    if (row != null) {
      return row.value;
    }
    byte[] value = cache == null ? null : cache.get(key);
    if (value == null && view != null) {
      value = view.get(bytes).orElse(null);
      if (value != null && cache != null && !ahead) {
        cache.note(key, value);
      }
    }
    return value;
  }

  boolean contains(byte[] bytes) {
    RowKey key = new RowKey(bytes);
    HeldRow row = held.get(key);
    if (row != null) {
      return row.value != null;
    }
    return (cache != null && cache.contains(key)) || (view != null && view.contains(bytes));
  }

  /** Puts the short rows at the start of a range in the cache, unless it has the first of them. */
  void readAhead(byte[] first, Supplier<Range<byte[]>> range) {
    if (cache == null || view == null || ahead || cache.get(new RowKey(first)) != null) {
      return;
    }
    try (Scan<byte[], byte[]> rows = view.scan(range.get())) {
      for (Map.Entry<byte[], byte[]> row : rows) {
        if (row.getValue().length > ElementCache.LONGEST_ROW) {
          break;
        }
        cache.keep(new RowKey(row.getKey()), row.getValue());
      }
    }
  }

  /** Sets a row, or with null deletes it. */
  void put(byte[] key, byte @Nullable [] value, long expiry) {
    HeldRow row = held.computeIfAbsent(new RowKey(key), HeldRow::new);
    weight -= row.weight;
    row.weight = (long) key.length + ClientLimits.OVERHEAD + (value == null ? 0 : value.length);
    weight += row.weight;
    row.value = value;
    row.expiry = expiry;
    if (row.written) {
      row.written = false;
      unwritten.add(row);
    }
  }

  void delete(byte[] key) {
    put(key, null, Keyspace.NEVER);
  }

  void delete(Range<byte[]> range) {
    if (exists()) {
      release();
      ahead = true;
      if (cache != null) {
        cache.clear();
      }
      opener.get().delRange(range);
    }
  }

  /** Visits rows until told to stop, and returns whether it was not. */
  boolean scan(Range<byte[]> range, BiPredicate<byte[], byte[]> visitor) {
    release();
    if (view != null) {
      try (Scan<byte[], byte[]> rows = view.scan(range)) {
        for (Map.Entry<byte[], byte[]> row : rows) {
          if (!visitor.test(row.getKey(), row.getValue())) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /**
   * The table with the writes so far, or null if there is none. Unlike a scan, it has no effect on
   * the weight, so it suits a read that not every replica makes.
   */
  @Nullable ReadView<byte[], byte[]> view() {
    flush();
    return view;
  }

  /** Passes the writes on to the transaction. */
  void flush() {
    if (unwritten.isEmpty()) {
      return;
    }
    Transaction<byte[], byte[]> table =
        view instanceof Transaction<byte[], byte[]> open ? open : opener.get();
    view = table;
    ahead = true;
    for (HeldRow row : unwritten) {
      if (row.value == null) {
        table.del(row.key.bytes);
      } else {
        Expiry expiry = PlainRows.storedExpiry(row.expiry);
        table.put(row.key.bytes, row.value, expiry);
      }
      row.written = true;
      if (cache != null) {
        cache.forget(row.key);
      }
    }
    unwritten.clear();
  }

  /** Follows the commit. */
  void committed() {
    for (HeldRow row : held.values()) {
      if (cache != null && row.value != null) {
        cache.note(row.key, row.value);
      }
    }
  }

  /** Flushes, and lets a later write to the same row weigh again, as it does in the transaction. */
  private void release() {
    flush();
    held.clear();
  }

  private static final class HeldRow {
    final RowKey key;
    byte @Nullable [] value;
    long expiry;
    long weight;
    boolean written = true;

    HeldRow(RowKey key) {
      this.key = key;
    }
  }
}
