package io.kvlite.db;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.row.RowIterator;
import io.kvlite.internal.db.write.TransactionBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes that happen as one, with no other write between them; see {@link
 * Table#transaction}. It reads its own writes, and its clock stands still. It serves only the
 * function that it is given to, on that thread, and closes its cursors and scans when the function
 * ends.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Transaction<K, V> extends ReadView<K, V> {
  private final TransactionBuffer buffer;

  Transaction(Coding<K, V> coding, TransactionBuffer buffer) {
    super(coding, buffer);
    this.buffer = buffer;
  }

  /**
   * The same transaction, in another table of the database.
   *
   * @throws IllegalArgumentException if the table is another database's
   */
  public <A, B> Transaction<A, B> in(Table<A, B> table) {
    return new Transaction<>(coding.of(table), buffer);
  }

  /** Sets the value of a key, which then never expires. */
  public void put(K key, V value) {
    put(key, value, Expiry.NEVER);
  }

  /** Sets the value and the expiry of a key. */
  public void put(K key, V value, Expiry expiry) {
    coding.put(buffer.edits(), key, value, expiry.resolve(buffer::now));
  }

  /** Deletes a key, if it is there. */
  public void del(K key) {
    coding.delete(buffer.edits(), key);
  }

  /**
   * Deletes every key of a range. With more than a thousand, that takes no time or memory for each,
   * but the transaction then ends by flushing the write buffer and is synced.
   */
  public void delRange(Range<K> range) {
    coding.run(() -> buffer.delete(coding.engineBounds(range.bounds(coding))));
  }

  /** Deletes and returns the entry with the least key, if there is any. */
  public Optional<Map.Entry<K, V>> pollFirst() {
    return pollFirst(Bounds.ALL, false);
  }

  /** Deletes and returns the entry that a scan of a range would begin with. */
  public Optional<Map.Entry<K, V>> pollFirst(Range<K> range) {
    return pollFirst(range.bounds(coding), range.reverse);
  }

  Optional<Map.Entry<K, V>> pollFirst(Bounds bounds, boolean reverse) {
    return coding.call(
        () -> {
          RowIterator row = buffer.first(coding.engineBounds(bounds), reverse).rows();
          if (!row.next()) {
            return Optional.empty();
          }
          Optional<Map.Entry<K, V>> entry = Optional.of(coding.entryAt(row));
          // By the stored bytes: a key that was encoded again might be another.
          buffer.edits().delete(row.key());
          return entry;
        });
  }

  /** Sets the value of a key that has none, and returns whether it did. */
  public boolean putIfAbsent(K key, V value) {
    return putIfAbsent(key, value, Expiry.NEVER);
  }

  /** Sets the value and the expiry of a key that has no value, and returns whether it did. */
  public boolean putIfAbsent(K key, V value, Expiry expiry) {
    requireNonNull(value, "value");
    requireNonNull(expiry, "expiry");
    boolean absent = !contains(key);
    if (absent) {
      put(key, value, expiry);
    }
    return absent;
  }

  /**
   * Replaces a key's value by a function of it, and returns the new value. Empty stands for no
   * value, both ways. The key keeps its expiry.
   */
  public Optional<V> update(K key, UnaryOperator<Optional<V>> function) {
    return replace(key, null, function);
  }

  /** Like {@link #update(Object, UnaryOperator)}, but the key gets a new expiry. */
  public Optional<V> update(K key, Expiry expiry, UnaryOperator<Optional<V>> function) {
    return replace(key, requireNonNull(expiry, "expiry"), function);
  }

  private Optional<V> replace(K key, @Nullable Expiry expiry, UnaryOperator<Optional<V>> function) {
    byte[] bytes = coding.key(key);
    Row row = row(bytes, null);
    Optional<V> updated = function.apply(decode(bytes, row));
    if (updated.isPresent() && expiry != null) {
      put(key, updated.get(), expiry);
    } else if (updated.isPresent()) {
      coding.put(buffer.edits(), key, updated.get(), row == null ? Edit.NEVER : row.expiry());
    } else if (row != null) {
      del(key);
    }
    return updated;
  }

  /** If a key has a value with the same bytes, replaces it, keeping its expiry, or deletes it. */
  boolean compareAndSet(K key, V expected, @Nullable V value) {
    byte[] bytes = coding.key(key);
    byte[] wanted = coding.plain(expected);
    Row row = row(bytes, null);
    if (row == null || !coding.holds(bytes, row, wanted)) {
      return false;
    }
    if (value == null) {
      del(key);
    } else {
      coding.put(buffer.edits(), key, value, row.expiry());
    }
    return true;
  }
}
