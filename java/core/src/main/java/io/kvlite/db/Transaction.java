package io.kvlite.db;

import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.write.TransactionBuffer;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes that happen as one, with no other write between them; see {@link
 * DB#transaction}. It reads its own writes, and its clock stands still. It serves only the function
 * that it is given to, on that thread, and closes its cursors and scans when the function ends.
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

  /** Replaces a value by a function of it, keeping its expiry, and returns the new one. */
  Optional<V> update(K key, UnaryOperator<Optional<V>> function) {
    byte[] bytes = coding.key(key);
    Row row = row(bytes, null);
    Optional<V> updated = function.apply(decode(bytes, row));
    if (updated.isPresent()) {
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
