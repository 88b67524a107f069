package io.kvlite.db;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;

/**
 * The order in which a codec's keys are stored. It holds no database, since a sorted copy of a map
 * keeps the map's comparator.
 */
record KeyOrder<K>(Codec<K> codec) implements Comparator<K> {
  @Override
  public int compare(K one, K other) {
    return Arrays.compareUnsigned(bytes(one).clone(), bytes(other));
  }

  private byte[] bytes(K key) {
    // As in Coding.key, -0.0 is 0.0.
    boolean zero = codec.equals(Codec.DOUBLE) && key instanceof Double number && number == 0;
    return zero ? Codec.DOUBLE.encode(0.0) : codec.encode(requireNonNull(key, "key"));
  }
}
