package io.kvlite.server.backend;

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

  private final List<KeyName> keys = new ArrayList<>();
  private final List<KeyName> present = new ArrayList<>();
  private long weight;
  private boolean written;

  boolean isEmpty() {
    return keys.isEmpty();
  }

  public List<KeyName> keys() {
    return List.copyOf(keys);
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
  long weightWith(List<KeyName> more) {
    return weight + weightOf(more.stream().map(KeyName::key).toList());
  }

  public static long weightOf(List<byte[]> keys) {
    return keys.stream().mapToLong(key -> (long) key.length + KEY_OVERHEAD).sum();
  }

  /** Whether no key has changed since it was first watched. */
  boolean holds(Keyspace now) {
    return !written
        && present.stream().allMatch(name -> now.in(name.database()).contains(name.key()));
  }

  /** Every client's watch, by key. The {@link WriteSequencer} guards it. */
  static final class Registry {
    private final Map<KeyName, Set<Watch>> byKey = new HashMap<>();

    void add(Watch watch, KeyName name, boolean present) {
      if (byKey.computeIfAbsent(name, unused -> new HashSet<>(2)).add(watch)) {
        watch.keys.add(name);
        watch.weight += (long) name.key().length + KEY_OVERHEAD;
        if (present) {
          watch.present.add(name);
        }
      }
    }

    void clear(Watch watch) {
      for (KeyName name : watch.keys) {
        byKey.computeIfPresent(
            name, (unused, watches) -> watches.remove(watch) && watches.isEmpty() ? null : watches);
      }
      watch.keys.clear();
      watch.present.clear();
      watch.weight = 0;
      watch.written = false;
    }

    void noteWrite(int database, byte[] key) {
      if (!byKey.isEmpty()) {
        byKey
            .getOrDefault(new KeyName(database, key), Set.of())
            .forEach(watch -> watch.written = true);
      }
    }
  }
}
