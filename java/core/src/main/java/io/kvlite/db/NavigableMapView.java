package io.kvlite.db;

import io.kvlite.internal.db.row.Bounds;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.concurrent.ConcurrentNavigableMap;
import org.jspecify.annotations.Nullable;

/** See {@link Table#asNavigableMap}. */
final class NavigableMapView<K, V> extends MapView<K, V> implements ConcurrentNavigableMap<K, V> {
  NavigableMapView(Table<K, V> table, Bounds bounds, boolean descending) {
    super(table, bounds, descending);
  }

  @Override
  public Comparator<? super K> comparator() {
    Comparator<K> ascending = new KeyOrder<>(table.coding.keys);
    return descending ? ascending.reversed() : ascending;
  }

  @Override
  public NavigableMapView<K, V> descendingMap() {
    return new NavigableMapView<>(table, bounds, !descending);
  }

  @Override
  public NavigableMapView<K, V> tailMap(K from, boolean inclusive) {
    requireEdge(from, inclusive);
    return onwardFrom(from, inclusive);
  }

  @Override
  public NavigableMapView<K, V> tailMap(K from) {
    return tailMap(from, true);
  }

  @Override
  public NavigableMapView<K, V> headMap(K to, boolean inclusive) {
    return descendingMap().tailMap(to, inclusive).descendingMap();
  }

  @Override
  public NavigableMapView<K, V> headMap(K to) {
    return headMap(to, false);
  }

  @Override
  public NavigableMapView<K, V> subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
    requireEdge(from, fromInclusive);
    NavigableMapView<K, V> head = headMap(to, toInclusive);
    if (comparator().compare(from, to) > 0) {
      throw new IllegalArgumentException("the first key comes after the second");
    }
    return head.onwardFrom(from, fromInclusive);
  }

  @Override
  public NavigableMapView<K, V> subMap(K from, K to) {
    return subMap(from, true, to, false);
  }

  /** A part of this map may end where this map does, even at a key that both leave out. */
  private void requireEdge(K key, boolean inclusive) {
    Bounds edges = inclusive ? bounds : new Bounds(bounds.low(), true, bounds.high(), true);
    if (!edges.contains(table.coding.key(key))) {
      throw outOfRange();
    }
  }

  private NavigableMapView<K, V> onwardFrom(K key, boolean inclusive) {
    byte[] edge = table.coding.key(key).clone();
    return new NavigableMapView<>(
        table, bounds.onwardFrom(edge, inclusive, descending), descending);
  }

  @Override
  public @Nullable Entry<K, V> firstEntry() {
    StoredEntry<K, V> first = PagedEntries.first(this, table, false);
    return first == null ? null : MapEntry.readOnly(this, first);
  }

  @Override
  public @Nullable Entry<K, V> lastEntry() {
    return descendingMap().firstEntry();
  }

  @Override
  public @Nullable Entry<K, V> ceilingEntry(K key) {
    return onwardFrom(key, true).firstEntry();
  }

  @Override
  public @Nullable Entry<K, V> higherEntry(K key) {
    return onwardFrom(key, false).firstEntry();
  }

  @Override
  public @Nullable Entry<K, V> floorEntry(K key) {
    return descendingMap().ceilingEntry(key);
  }

  @Override
  public @Nullable Entry<K, V> lowerEntry(K key) {
    return descendingMap().higherEntry(key);
  }

  @Override
  public K firstKey() {
    K key = firstKeyOrNull();
    if (key == null) {
      throw new NoSuchElementException("the map is empty");
    }
    return key;
  }

  private @Nullable K firstKeyOrNull() {
    StoredEntry<K, V> first = PagedEntries.first(this, table, true);
    return first == null ? null : first.key();
  }

  @Override
  public K lastKey() {
    return descendingMap().firstKey();
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return onwardFrom(key, true).firstKeyOrNull();
  }

  @Override
  public @Nullable K higherKey(K key) {
    return onwardFrom(key, false).firstKeyOrNull();
  }

  @Override
  public @Nullable K floorKey(K key) {
    return descendingMap().ceilingKey(key);
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return descendingMap().higherKey(key);
  }

  /** The entry is decoded inside the transaction, so one that cannot be read is not lost. */
  @Override
  public @Nullable Entry<K, V> pollFirstEntry() {
    return table.<@Nullable Entry<K, V>>transaction(
        transaction -> {
          StoredEntry<K, V> first = PagedEntries.first(this, transaction, false);
          if (first == null) {
            return null;
          }
          transaction.del(first.writableKey());
          return MapEntry.readOnly(this, first);
        });
  }

  @Override
  public @Nullable Entry<K, V> pollLastEntry() {
    return descendingMap().pollFirstEntry();
  }

  @Override
  public NavigableSet<K> keySet() {
    return navigableKeySet();
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return new NavigableKeys<>(this);
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return descendingMap().navigableKeySet();
  }
}
