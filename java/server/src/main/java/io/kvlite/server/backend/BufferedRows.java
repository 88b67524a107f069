package io.kvlite.server.backend;

import io.kvlite.db.Expiry;
import io.kvlite.db.Range;
import io.kvlite.db.ReadView;
import io.kvlite.db.Scan;
import io.kvlite.db.Transaction;
import io.kvlite.server.resp.ClientLimits;
import java.util.ArrayList;
import java.util.Arrays;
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
  private final Map<HeldRow, HeldRow> held = new HashMap<>();
  private final List<HeldRow> unwritten = new ArrayList<>();
  private @Nullable ReadView<byte[], byte[]> view;
  private long weight;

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

  /** Whether it can have any row. */
  boolean exists() {
    return view != null || !held.isEmpty();
  }

  /** The memory that the writes so far hold. */
  long weight() {
    return weight;
  }

  byte @Nullable [] get(byte[] key) {
    HeldRow row = find(key);
    if (row != null) {
      return row.value;
    }
    return view == null ? null : view.get(key).orElse(null);
  }

  boolean contains(byte[] key) {
    HeldRow row = find(key);
    return row != null ? row.value != null : view != null && view.contains(key);
  }

  private @Nullable HeldRow find(byte[] key) {
    return held.isEmpty() ? null : held.get(new HeldRow(key));
  }

  /** Sets a row, or with null deletes it. */
  void put(byte[] key, byte @Nullable [] value, long expiry) {
    HeldRow row = held.computeIfAbsent(new HeldRow(key), absent -> absent);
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
    for (HeldRow row : unwritten) {
      if (row.value == null) {
        table.del(row.key);
      } else {
        Expiry expiry = PlainRows.storedExpiry(row.expiry);
        table.put(row.key, row.value, expiry);
      }
      row.written = true;
    }
    unwritten.clear();
  }

  /** Flushes, and lets a later write to the same row weigh again, as it does in the transaction. */
  private void release() {
    flush();
    held.clear();
  }

  /** Equal to any other with the same key. */
  private static final class HeldRow implements Comparable<HeldRow> {
    final byte[] key;
    byte @Nullable [] value;
    long expiry;
    long weight;
    boolean written = true;

    HeldRow(byte[] key) {
      this.key = key;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof HeldRow row && Arrays.equals(key, row.key);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(key);
    }

    @Override
    public int compareTo(HeldRow other) {
      return Arrays.compareUnsigned(key, other.key);
    }
  }
}
