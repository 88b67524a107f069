package io.kvlite.db;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.read.ReadSource;
import io.kvlite.internal.db.read.SnapshotView;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.row.RowIterator;
import java.lang.ref.Reference;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The reads that a {@link Table}, a {@link Snapshot} and a {@link Transaction} have in common. Each
 * call sees whole batches only, and no key that has expired. What it returns is the caller's own.
 * Thread safety is that of the subclass.
 *
 * <p>A failure throws {@link DBException}, a null argument {@link NullPointerException}, and use
 * after close {@link IllegalStateException}.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public abstract sealed class ReadView<K, V> permits Table, Snapshot, Transaction {
  final Coding<K, V> coding;
  private final ReadSource source;

  ReadView(Coding<K, V> coding, ReadSource source) {
    this.coding = coding;
    this.source = source;
  }

  /** The value of a key; empty if there is none. */
  public final Optional<V> get(K key) {
    byte[] bytes = coding.key(key);
    return decode(bytes, row(bytes, null));
  }

  /**
   * Copies the encoded value of a key to the start of the caller's buffer, if it fits there.
   *
   * @return the value's size, which is larger than the buffer if nothing was copied; or -1 if there
   *     is no value
   */
  public final int get(K key, byte[] buffer) {
    requireNonNull(buffer, "buffer");
    byte[] bytes = coding.key(key);
    Row row = row(bytes, coding.isProtected() ? null : buffer);
    if (row == null || !coding.isProtected()) {
      return row == null ? -1 : row.size();
    }
    byte[] plain = coding.open(bytes, row);
    if (plain.length <= buffer.length) {
      System.arraycopy(plain, 0, buffer, 0, plain.length);
    }
    return plain.length;
  }

  /** The value of each key, in the same order and all from one point in time. */
  public final List<Optional<V>> getAll(Collection<? extends K> keys) {
    List<byte[]> encoded = keys.stream().map(coding::key).toList();
    coding.engine.statistics.gets.add(encoded.size());
    List<@Nullable Row> rows =
        coding.call(
            () -> {
              try (SnapshotView view = source.view()) {
                return view.getAll(encoded.stream().map(coding::engineKey).toList());
              }
            });
    return IntStream.range(0, rows.size())
        .mapToObj(i -> decode(encoded.get(i), rows.get(i)))
        .toList();
  }

  /** Whether a key has a value. */
  public final boolean contains(K key) {
    return find(key) != null;
  }

  /** When a key expires; empty if it never does, or has no value. */
  public final Optional<Instant> expiresAt(K key) {
    Row row = find(key);
    return row == null ? Optional.empty() : Expiry.instant(row.expiry());
  }

  /** The row of a key, without its value. */
  private @Nullable Row find(K key) {
    byte[] bytes = coding.key(key);
    Row row = row(bytes, coding.keysNeedValues ? null : Row.NO_VALUE);
    if (row != null && coding.keysNeedValues) {
      coding.open(bytes, row);
    }
    return row;
  }

  final @Nullable Row row(byte[] key, byte @Nullable [] into) {
    coding.engine.statistics.gets.increment();
    try {
      return source.get(coding.engineKey(key), into);
    } catch (StorageException e) {
      throw DBException.of(e);
    } finally {
      Reference.reachabilityFence(coding);
    }
  }

  final Optional<V> decode(byte[] key, @Nullable Row row) {
    return row == null ? Optional.empty() : Optional.of(coding.decodeValue(key, row));
  }

  /** The entry with the least key, if there is any. */
  public final Optional<Map.Entry<K, V>> first() {
    return first(Bounds.ALL, false);
  }

  /** The entry that a scan of a range would begin with. */
  public final Optional<Map.Entry<K, V>> first(Range<K> range) {
    return first(range.bounds(coding), range.reverse);
  }

  /** The entry with the greatest key, if there is any. */
  public final Optional<Map.Entry<K, V>> last() {
    return first(Bounds.ALL, true);
  }

  /** The entry that a scan of a range would end with. */
  public final Optional<Map.Entry<K, V>> last(Range<K> range) {
    return first(range.reversed());
  }

  /** The entry of a key, or else the nearest before it. */
  public final Optional<Map.Entry<K, V>> floor(K key) {
    return last(Range.through(key));
  }

  /** The entry of a key, or else the nearest after it. */
  public final Optional<Map.Entry<K, V>> ceiling(K key) {
    return first(Range.from(key));
  }

  /** The nearest entry before a key. */
  public final Optional<Map.Entry<K, V>> lower(K key) {
    return last(Range.before(key));
  }

  /** The nearest entry after a key. */
  public final Optional<Map.Entry<K, V>> higher(K key) {
    return first(Range.after(key));
  }

  final Optional<Map.Entry<K, V>> first(Bounds bounds, boolean reverse) {

    return coding.call(
        () -> {
          try (SnapshotView view = view()) {
            RowIterator rows = coding.rows(view, bounds, reverse, false);
            return rows.next() ? Optional.of(coding.entryAt(rows)) : Optional.empty();
          }
        });
  }

  /** Every entry, in key order, as of now. */
  public final Scan<K, V> scan() {
    return scan(Range.all());
  }

  /** The entries of a range, as of now. */
  public final Scan<K, V> scan(Range<K> range) {
    return new Scan<>(coding, range.bounds(coding), range.reverse, view());
  }

  /** A cursor over every entry, as of now. */
  public final Cursor<K, V> cursor() {
    return cursor(Range.all());
  }

  /** A cursor over the entries of a range, as of now. */
  public final Cursor<K, V> cursor(Range<K> range) {
    return new Cursor<>(coding, range.bounds(coding), range.reverse, view());
  }

  /** How many keys there are. It reads them all. */
  public final long count() {
    return count(Range.all());
  }

  /** How many keys a range has. It reads them all. */
  public final long count(Range<K> range) {
    Bounds bounds = range.bounds(coding);
    try (SnapshotView view = view()) {
      RowIterator rows = coding.rows(view, bounds, false, true);
      long count = 0;
      while (rows.next()) {
        coding.verifyKey(rows);
        count++;
      }
      return count;
    } catch (StorageException e) {
      throw DBException.of(e);
    } finally {
      Reference.reachabilityFence(coding);
    }
  }

  final SnapshotView view() {
    coding.requireLive();
    coding.engine.statistics.scans.increment();
    return coding.call(source::view);
  }
}
