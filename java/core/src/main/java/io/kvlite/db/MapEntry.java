package io.kvlite.db;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An entry of a {@link MapView}, which writes through to the database unless it is read-only. */
final class MapEntry<K, V> implements Map.Entry<K, V> {
  private final StoredEntry<K, V> stored;
  private final ByteEquality<K, V> equality;
  private final K key;
  private final boolean writable;
  private V value;

  /** Null until it is known. */
  private @Nullable Boolean copiesAreEqual;

  MapEntry(MapView<K, V> map, StoredEntry<K, V> stored) {
    this(map, stored, true);
  }

  private MapEntry(MapView<K, V> map, StoredEntry<K, V> stored, boolean writable) {
    this.stored = stored;
    this.writable = writable;
    equality = map.equality;
    key = stored.key();
    value = stored.value();
    if (map.table.coding.isProtected()) {
      // The entry may outlive the database, and then no further copy can be decrypted.
      copiesAreEqual = value.equals(stored.value());
    }
  }

  /** What a sorted map's navigation returns. */
  static <K, V> MapEntry<K, V> readOnly(MapView<K, V> map, StoredEntry<K, V> stored) {
    return new MapEntry<>(map, stored, false);
  }

  @Override
  public K getKey() {
    return key;
  }

  @Override
  public V getValue() {
    return value;
  }

  @Override
  public V setValue(V replacement) {
    if (!writable) {
      throw new UnsupportedOperationException("only an iterator's entries can be changed");
    }
    stored.set(replacement);
    V old = value;
    value = replacement;
    return old;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    Object bytes = equality.ofEntry(this);
    return other == this || (bytes != null && bytes.equals(equality.ofEntry(other)));
  }

  @Override
  public int hashCode() {
    if (copiesAreEqual == null) {
      V copy = stored.value();
      copiesAreEqual = copy.equals(stored.value());
    }
    return equality.hashOfKey(stored) ^ equality.hashOfValue(value, copiesAreEqual);
  }

  @Override
  public String toString() {
    return key + "=" + value;
  }
}
