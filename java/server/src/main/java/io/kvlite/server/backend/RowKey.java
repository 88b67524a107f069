package io.kvlite.server.backend;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A row's key in a hash map. Its order keeps the map fast when a client picks keys that collide.
 */
final class RowKey implements Comparable<RowKey> {
  final byte[] bytes;
  private final int hash;

  RowKey(byte[] bytes) {
    this.bytes = bytes;
    hash = Arrays.hashCode(bytes);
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
