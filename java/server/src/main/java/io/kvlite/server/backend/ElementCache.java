package io.kvlite.server.backend;

import io.kvlite.server.collection.CollectionRows;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Some of what has been committed to the table of elements, which spares writers their reads: the
 * pages of trees, the elements that pops are about to take, and which members exist. The rows of
 * collections that are gone may linger, since nothing asks for them. Use it in the writers' turn.
 */
final class ElementCache {
  private static final int ROW_OVERHEAD = 160;

  /** A longer row would push out many others. */
  static final int LONGEST_ROW = 4096;

  private final long capacity;
  private final Map<RowKey, byte[]> rows = new LinkedHashMap<>(16, 0.75f, true);
  private final KnownMembers members;
  private long used;

  /** It grows to so many bytes. */
  ElementCache(long bytes) {
    capacity = bytes / 2;
    members = new KnownMembers(bytes / 2);
  }

  /** Null if it is not known. */
  byte @Nullable [] get(RowKey key) {
    return CollectionRows.isMember(key.bytes) ? null : rows.get(key);
  }

  /** False if it is not known. */
  boolean contains(RowKey key) {
    return CollectionRows.isMember(key.bytes) && members.contains(key.bytes);
  }

  /** Takes note of a row that was read or written, if it is of a kind that is asked for again. */
  void note(RowKey key, byte[] value) {
    if (CollectionRows.isMember(key.bytes)) {
      members.add(key.bytes);
    } else if (CollectionRows.isPage(key.bytes)) {
      keep(key, value);
    }
  }

  void keep(RowKey key, byte[] value) {
    if (value.length <= LONGEST_ROW) {
      used += weight(value) - weight(rows.put(key, value));
      for (Iterator<byte[]> oldest = rows.values().iterator(); used > capacity; oldest.remove()) {
        used -= weight(oldest.next());
      }
    }
  }

  void forget(RowKey key) {
    if (CollectionRows.isMember(key.bytes)) {
      members.remove(key.bytes);
    } else {
      used -= weight(rows.remove(key));
    }
  }

  void clear() {
    rows.clear();
    used = 0;
    members.clear();
  }

  private static long weight(byte @Nullable [] value) {
    return value == null ? 0 : (long) value.length + ROW_OVERHEAD;
  }
}
