package io.kvlite.server.backend;

import io.kvlite.server.collection.KeyType;
import java.util.Arrays;
import java.util.BitSet;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which keys a transaction had made and deleted by some point. Over a snapshot from before the
 * transaction, it shows a scan the keys as they were at that point. For one thread.
 */
final class KeyOverlay {
  /**
   * One write.
   *
   * @param key null for every key of the database
   * @param type null if it is gone
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record KeyTrace(int database, byte @Nullable [] key, @Nullable KeyType type) {}

  private static final byte[] LEAST = {};

  private final NavigableMap<KeyName, Optional<KeyType>> written = new TreeMap<>();
  private final BitSet cleared = new BitSet();

  /** How many keys the scan's database had, if the transaction knew without reading them. */
  OptionalLong count = OptionalLong.empty();

  void add(KeyTrace trace) {
    if (trace.key == null) {
      cleared.set(trace.database);
      from(trace.database, LEAST).clear();
    } else {
      written.put(new KeyName(trace.database, trace.key), Optional.ofNullable(trace.type));
    }
  }

  private NavigableMap<KeyName, Optional<KeyType>> from(int database, byte[] first) {
    return written.subMap(
        new KeyName(database, first), true, new KeyName(database + 1, LEAST), false);
  }

  /** Whether the snapshot is out of date for a key. */
  boolean covers(int database, byte[] key) {
    return cleared.get(database)
        || (!written.isEmpty() && written.containsKey(new KeyName(database, key)));
  }

  /** For a key that it covers. */
  @Nullable KeyType type(int database, byte[] key) {
    return written.getOrDefault(new KeyName(database, key), Optional.empty()).orElse(null);
  }

  /** See {@link Keyspace#keys}. */
  Stream<byte[]> keys(
      int database, byte[] prefix, byte @Nullable [] after, Supplier<Stream<byte[]>> snapshot) {
    // The key that follows another is a zero byte longer.
    byte[] next = after == null ? LEAST : Arrays.copyOf(after, after.length + 1);
    Stream<byte[]> own =
        from(database, Arrays.compareUnsigned(next, prefix) > 0 ? next : prefix).entrySet().stream()
            .takeWhile(entry -> startsWith(entry.getKey().key(), prefix))
            .filter(entry -> entry.getValue().isPresent())
            .map(entry -> entry.getKey().key());
    return cleared.get(database)
        ? own
        : SortedUnion.of(snapshot.get().filter(key -> !covers(database, key)), own);
  }

  private static boolean startsWith(byte[] key, byte[] prefix) {
    return Arrays.equals(key, 0, Math.min(key.length, prefix.length), prefix, 0, prefix.length);
  }
}
