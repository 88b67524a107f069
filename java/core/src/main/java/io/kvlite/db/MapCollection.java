package io.kvlite.db;

import static java.util.Objects.requireNonNull;

import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The keys, the values or the entries of a {@link MapView}. It replaces each inherited method that
 * would compare by {@code equals} or call {@code size}, which reads every key.
 */
abstract class MapCollection<K, V, T> extends AbstractCollection<T> {
  final MapView<K, V> map;
  private final boolean keysOnly;

  MapCollection(MapView<K, V> map, boolean keysOnly) {
    this.map = map;
    this.keysOnly = keysOnly;
  }

  abstract T element(StoredEntry<K, V> entry);

  /** An object's stand-in from {@link ByteEquality}. */
  abstract @Nullable Object bytesOf(@Nullable Object object);

  final Iterable<StoredEntry<K, V>> stored() {
    return () -> new PagedEntries<>(map, keysOnly);
  }

  @Override
  public final Iterator<T> iterator() {
    Iterator<StoredEntry<K, V>> entries = stored().iterator();
    return new Iterator<>() {
      private @Nullable StoredEntry<K, V> removable;

      @Override
      public boolean hasNext() {
        return entries.hasNext();
      }

      @Override
      public T next() {
        removable = entries.next();
        return element(removable);
      }

      @Override
      public void remove() {
        if (removable == null) {
          throw new IllegalStateException("next() must come first");
        }
        removable.delete();
        removable = null;
      }
    };
  }

  /** The default one fails when the size changes under a stream. */
  @Override
  public Spliterator<T> spliterator() {
    return Spliterators.spliteratorUnknownSize(
        iterator(), Spliterator.ORDERED | Spliterator.CONCURRENT);
  }

  @Override
  public final int size() {
    return map.size();
  }

  @Override
  public final boolean isEmpty() {
    return map.isEmpty();
  }

  @Override
  public final void clear() {
    map.clear();
  }

  @Override
  public final Object[] toArray() {
    return toList().toArray();
  }

  @Override
  public final <A> A[] toArray(A[] array) {
    return toList().toArray(array);
  }

  private List<T> toList() {
    List<T> list = new ArrayList<>();
    iterator().forEachRemaining(list::add);
    return list;
  }

  /** A verdict on a value does not hold for one that has replaced it meanwhile. */
  @Override
  public final boolean removeIf(Predicate<? super T> filter) {
    requireNonNull(filter, "filter");
    boolean changed = false;
    for (StoredEntry<K, V> entry : stored()) {
      if (!filter.test(element(entry))) {
        continue;
      }
      if (keysOnly) {
        entry.delete();
        changed = true;
      } else {
        changed |= entry.replaceIfUnchanged(null);
      }
    }
    return changed;
  }

  /** Whatever equals a kept object stays too, even if the codec gives the two different bytes. */
  @Override
  public final boolean retainAll(Collection<?> kept) {
    Predicate<T> member = memberOf(kept);
    if (!(kept instanceof Set<?>)) {
      member = member.or(new HashSet<>(kept)::contains);
    }
    return removeIf(member.negate());
  }

  /** A set is asked too, since it may have a wider rule of its own, such as to ignore case. */
  final Predicate<T> memberOf(Collection<?> others) {
    Predicate<T> byBytes = hasBytesIn(others);
    return others instanceof Set<?> && !(others instanceof MapSet<?, ?, ?>)
        ? byBytes.or(others::contains)
        : byBytes;
  }

  final Predicate<T> hasBytesIn(Collection<?> others) {
    if (others instanceof MapSet<?, ?, ?> view) {
      // It compares bytes itself, and may not fit the heap.
      return view::has;
    }
    Set<Object> all = bytesOfAll(others);
    return element -> all.contains(bytesOf(element));
  }

  /** The stand-ins of those objects that the database can hold. */
  private Set<Object> bytesOfAll(Collection<?> objects) {
    Set<Object> all = new HashSet<>();
    for (Object object : objects) {
      Object bytes = bytesOf(object);
      if (bytes != null) {
        all.add(bytes);
      }
    }
    return all;
  }
}
