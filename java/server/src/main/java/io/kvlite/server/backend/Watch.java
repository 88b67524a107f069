package io.kvlite.server.backend;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The keys that one client watches. A write to one marks the watch. Expiry and FLUSHALL name no
 * keys, and show instead as a key that was there and no longer is.
 */
public final class Watch {
  /** The map entries, the set and the wrapper that each watched key costs. */
  private static final int KEY_OVERHEAD = 256;

  private final List<ByteBuffer> keys = new ArrayList<>();
  private final List<byte[]> present = new ArrayList<>();
  private long weight;
  private boolean written;

  boolean isEmpty() {
    return keys.isEmpty();
  }

  @SuppressWarnings("ByteBufferBackingArray") // Each wraps a whole array.
  public List<byte[]> keys() {
    return keys.stream().map(ByteBuffer::array).toList();
  }

  /** Makes it as if a key had been written. No other thread may be writing. */
  public void spoil() {
    written = true;
  }

  /** The memory that this holds. */
  public long weight() {
    return weight;
  }

  /** The memory that this would hold with more keys. */
  long weightWith(List<byte[]> more) {
    return weight + weightOf(more);
  }

  public static long weightOf(List<byte[]> keys) {
    return keys.stream().mapToLong(key -> (long) key.length + KEY_OVERHEAD).sum();
  }

  /** Whether no key has changed since it was first watched. */
  boolean holds(Keyspace now) {
    return !written && present.stream().allMatch(now::contains);
  }

  /** Every client's watch, by key. The {@link WriteSequencer} guards it. */
  static final class Registry {
    private final Map<ByteBuffer, Set<Watch>> byKey = new HashMap<>();

    void add(Watch watch, byte[] key, boolean present) {
      ByteBuffer name = ByteBuffer.wrap(key);
      if (byKey.computeIfAbsent(name, unused -> new HashSet<>(2)).add(watch)) {
        watch.keys.add(name);
        watch.weight += (long) key.length + KEY_OVERHEAD;
        if (present) {
          watch.present.add(key);
        }
      }
    }

    void clear(Watch watch) {
      for (ByteBuffer name : watch.keys) {
        byKey.computeIfPresent(
            name, (unused, watches) -> watches.remove(watch) && watches.isEmpty() ? null : watches);
      }
      watch.keys.clear();
      watch.present.clear();
      watch.weight = 0;
      watch.written = false;
    }

    void noteWrite(byte[] key) {
      if (!byKey.isEmpty()) {
        byKey.getOrDefault(ByteBuffer.wrap(key), Set.of()).forEach(watch -> watch.written = true);
      }
    }
  }
}
