package io.kvlite.db;

import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.row.Row;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An entry as the map view read it. It keeps the stored bytes, since the objects are no record of
 * them: a caller may change those, and a codec may read bytes that it no longer writes.
 */
final class StoredEntry<K, V> {
  private final Table<K, V> table;
  private final byte[] key;
  private Row row;

  StoredEntry(Table<K, V> table, byte[] key, Row row) {
    this.table = table;
    this.key = key;
    this.row = row;
  }

  /** The entry of a key, as a database or one of its transactions sees it. */
  static <K, V> @Nullable StoredEntry<K, V> find(Table<K, V> table, ReadView<K, V> view, K key) {
    byte[] bytes = table.coding.key(key).clone();
    Row row = view.row(bytes, null);
    return row == null ? null : new StoredEntry<>(table, bytes, row);
  }

  K key() {
    return table.coding.decodeKey(key.clone());
  }

  V value() {
    return table.coding.decodeValue(key, new Row(row.value().clone(), row.size(), row.expiry()));
  }

  /** The key, for a write. One that encodes to other bytes would send the write to another row. */
  K writableKey() {
    K decoded = key();
    if (!Arrays.equals(table.coding.key(decoded), key)) {
      throw DBException.of(
          table.coding.engine.failures.of(
              StorageException.Kind.NOT_SUPPORTED,
              "an entry cannot be changed, because its key now encodes to other bytes than are"
                  + " stored"));
    }
    return decoded;
  }

  /** Whether the value has these bytes, as it is stored or as it would be now. */
  boolean holds(byte[] bytes) {
    return table.coding.holds(key, row, bytes);
  }

  void delete() {
    table.del(writableKey());
  }

  /**
   * Replaces the value, keeping the key's expiry, or with null deletes the key. It does nothing and
   * returns false if the value has changed since it was read.
   */
  boolean replaceIfUnchanged(@Nullable V value) {
    K decoded = writableKey();
    return table.transaction(transaction -> replaceIfUnchanged(transaction, decoded, value));
  }

  /** The same in a transaction, for a caller that has the key that this entry was found by. */
  boolean replaceIfUnchanged(Transaction<K, V> transaction, K decoded, @Nullable V value) {
    Row now = transaction.row(key, null);
    if (now == null || !Arrays.equals(table.coding.open(key, now), table.coding.open(key, row))) {
      return false;
    }
    if (value == null) {
      transaction.del(decoded);
    } else {
      transaction.put(decoded, value, expiry(now));
    }
    return true;
  }

  /** Sets the value. A key that has gone comes back with the expiry that it had. */
  void set(V value) {
    K decoded = writableKey();
    row =
        table.transaction(
            transaction -> {
              transaction.put(decoded, value, expiry(latest(transaction)));
              return latest(transaction);
            });
  }

  private Row latest(Transaction<K, V> transaction) {
    Row now = transaction.row(key, null);
    return now == null ? row : now;
  }

  private static Expiry expiry(Row row) {
    return Expiry.instant(row.expiry()).map(Expiry::at).orElse(Expiry.NEVER);
  }
}
