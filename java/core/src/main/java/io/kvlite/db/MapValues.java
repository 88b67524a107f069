package io.kvlite.db;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values of a {@link MapView}. No method makes more than one pass over them. */
final class MapValues<K, V> extends MapCollection<K, V, V> {
  MapValues(MapView<K, V> map) {
    super(map, false);
  }

  @Override
  V element(StoredEntry<K, V> entry) {
    return entry.value();
  }

  @Override
  @Nullable ByteBuffer bytesOf(@Nullable Object object) {
    return map.equality.ofValue(object);
  }

  @Override
  public boolean contains(Object value) {
    return containsAll(Collections.singleton(value));
  }

  @Override
  public boolean containsAll(Collection<?> others) {
    Set<ByteBuffer> missing = new HashSet<>();
    for (Object other : others) {
      ByteBuffer bytes = bytesOf(other);
      if (bytes == null) {
        return false;
      }
      missing.add(bytes);
    }
    // One scan, so that a value which moves between keys is not missed.
    try (Scan<K, V> scan = map.table.scan(map.range())) {
      Iterator<Map.Entry<K, V>> entries = scan.iterator();
      while (!missing.isEmpty() && entries.hasNext()) {
        missing.remove(bytesOf(entries.next().getValue()));
      }
    }
    return missing.isEmpty();
  }

  @Override
  public boolean remove(Object value) {
    ByteBuffer bytes = bytesOf(value);
    if (bytes != null) {
      for (StoredEntry<K, V> entry : stored()) {
        if (bytes.equals(bytesOf(entry.value())) && entry.replaceIfUnchanged(null)) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public boolean removeAll(Collection<?> others) {
    return !others.isEmpty() && removeIf(memberOf(others));
  }
}
