package io.kvlite.db;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The keys of a {@link NavigableMapView}. */
final class NavigableKeys<K, V> extends MapSet.Keys<K, V> implements NavigableSet<K> {
  private final NavigableMapView<K, V> sorted;

  NavigableKeys(NavigableMapView<K, V> sorted) {
    super(sorted);
    this.sorted = sorted;
  }

  @Override
  public Comparator<? super K> comparator() {
    return sorted.comparator();
  }

  @Override
  public K first() {
    return sorted.firstKey();
  }

  @Override
  public K last() {
    return sorted.lastKey();
  }

  @Override
  public @Nullable K lower(K key) {
    return sorted.lowerKey(key);
  }

  @Override
  public @Nullable K floor(K key) {
    return sorted.floorKey(key);
  }

  @Override
  public @Nullable K ceiling(K key) {
    return sorted.ceilingKey(key);
  }

  @Override
  public @Nullable K higher(K key) {
    return sorted.higherKey(key);
  }

  @Override
  public @Nullable K pollFirst() {
    Map.Entry<K, V> first = sorted.pollFirstEntry();
    return first == null ? null : first.getKey();
  }

  @Override
  public @Nullable K pollLast() {
    return descendingSet().pollFirst();
  }

  @Override
  public NavigableSet<K> descendingSet() {
    return sorted.descendingKeySet();
  }

  @Override
  public Iterator<K> descendingIterator() {
    return descendingSet().iterator();
  }

  @Override
  public NavigableSet<K> subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return sorted.subMap(from, fromInclusive, to, toInclusive).keySet();
  }

  @Override
  public NavigableSet<K> subSet(K from, K to) {
    return sorted.subMap(from, to).keySet();
  }

  @Override
  public NavigableSet<K> headSet(K to, boolean inclusive) {
    return sorted.headMap(to, inclusive).keySet();
  }

  @Override
  public NavigableSet<K> headSet(K to) {
    return sorted.headMap(to).keySet();
  }

  @Override
  public NavigableSet<K> tailSet(K from, boolean inclusive) {
    return sorted.tailMap(from, inclusive).keySet();
  }

  @Override
  public NavigableSet<K> tailSet(K from) {
    return sorted.tailMap(from).keySet();
  }

  /** It does not split, since the JDK's parts would claim to be in natural order. */
  @Override
  public Spliterator<K> spliterator() {
    Spliterator<K> keys = super.spliterator();
    return new Spliterator<>() {
      @Override
      public boolean tryAdvance(Consumer<? super K> action) {
        return keys.tryAdvance(action);
      }

      @Override
      public @Nullable Spliterator<K> trySplit() {
        return null;
      }

      @Override
      public long estimateSize() {
        return keys.estimateSize();
      }

      @Override
      public int characteristics() {
        return keys.characteristics() | DISTINCT | SORTED;
      }

      @Override
      public Comparator<? super K> getComparator() {
        return comparator();
      }
    };
  }
}
