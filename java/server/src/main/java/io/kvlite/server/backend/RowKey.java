package io.kvlite.server.backend;

import io.kvlite.server.collection.Packing;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A row's key in a hash map. Its order keeps the map fast when a client picks keys that collide.
 */
final class RowKey implements Comparable<RowKey> {
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  final byte[] bytes;
  private final int hash;

  RowKey(byte[] bytes) {
    this.bytes = bytes;
    // Arrays.hashCode would give many consecutive numbers the same hash.
    long mixed = 0;
    int at = 0;
    for (; at <= bytes.length - Long.BYTES; at += Long.BYTES) {
      mixed = (Long.rotateLeft(mixed, 29) ^ Packing.getLong(bytes, at)) * MIXER;
    }
    for (; at < bytes.length; at++) {
      mixed = (Long.rotateLeft(mixed, 29) ^ bytes[at]) * MIXER;
    }
    hash = (int) (mixed >>> 32);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RowKey key && Arrays.equals(bytes, key.bytes);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public int compareTo(RowKey other) {
    return Arrays.compareUnsigned(bytes, other.bytes);
  }
}
