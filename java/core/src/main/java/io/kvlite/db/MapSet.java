package io.kvlite.db;

import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The keys or the entries of a {@link MapView}, each of which is found by one look-up. */
abstract class MapSet<K, V, T> extends MapCollection<K, V, T> implements Set<T> {
  private MapSet(MapView<K, V> map, boolean keysOnly) {
    super(map, keysOnly);
  }

  /** As {@code contains}, but false for an object that the database cannot hold. */
  final boolean has(@Nullable Object object) {
    return bytesOf(object) != null && contains(object);
  }

  @Override
  public final boolean containsAll(Collection<?> others) {
    return others.stream().allMatch(this::has);
  }

  @Override
  public final boolean removeAll(Collection<?> others) {
    boolean changed = false;
    for (Object other : others) {
      changed |= bytesOf(other) != null && remove(other);
    }
    return changed;
  }

  @Override
  public final boolean equals(@Nullable Object object) {
    return object == this
        || (object instanceof Set<?> other
            && hasSizeOf(other)
            && stream().allMatch(hasBytesIn(other)));
  }

  /** Reads no further than the smaller of the two goes. */
  private boolean hasSizeOf(Set<?> other) {
    Iterator<?> ours = new PagedEntries<>(map, true);
    Iterator<?> theirs =
        other instanceof MapSet<?, ?, ?> view
            ? new PagedEntries<>(view.map, true)
            : IntStream.range(0, other.size()).iterator();
    while (ours.hasNext() && theirs.hasNext()) {
      ours.next();
      theirs.next();
    }
    return !ours.hasNext() && !theirs.hasNext();
  }

  @Override
  public final int hashCode() {
    int sum = 0;
    for (StoredEntry<K, V> entry : stored()) {
      sum += hashOf(entry);
    }
    return sum;
  }

  abstract int hashOf(StoredEntry<K, V> entry);

  static class Keys<K, V> extends MapSet<K, V, K> {
    Keys(MapView<K, V> map) {
      super(map, true);
    }

    @Override
    K element(StoredEntry<K, V> entry) {
      return entry.key();
    }

    @Override
    @Nullable Object bytesOf(@Nullable Object object) {
      return map.equality.ofKey(object);
    }

    @Override
    int hashOf(StoredEntry<K, V> entry) {
      return map.equality.hashOfKey(entry);
    }

    @Override
    public boolean contains(Object key) {
      return map.containsKey(key);
    }

    @Override
    public boolean remove(Object object) {
      K key = MapView.cast(object);
      return map.covers(key)
          && map.table.transaction(
              transaction -> {
                boolean present = transaction.contains(key);
                if (present) {
                  transaction.del(key);
                }
                return present;
              });
    }
  }

  static final class Entries<K, V> extends MapSet<K, V, Map.Entry<K, V>> {
    Entries(MapView<K, V> map) {
      super(map, false);
    }

    @Override
    Map.Entry<K, V> element(StoredEntry<K, V> entry) {
      return new MapEntry<>(map, entry);
    }

    @Override
    @Nullable Object bytesOf(@Nullable Object object) {
      return map.equality.ofEntry(object);
    }

    @Override
    int hashOf(StoredEntry<K, V> entry) {
      return element(entry).hashCode();
    }

    @Override
    public boolean contains(Object object) {
      return object instanceof Map.Entry<?, ?> e && map.contains(e.getKey(), e.getValue());
    }

    @Override
    public boolean remove(Object object) {
      return object instanceof Map.Entry<?, ?> e && map.remove(e.getKey(), e.getValue());
    }
  }
}
