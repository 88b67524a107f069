package io.kvlite.cli.load;

import java.util.Arrays;

/**
 * A Bloom filter of the keys that a load has put. It spares nearly every row a search of the rows
 * before it, which would cost more than the put.
 */
final class SeenKeys {
  private static final long MOST_BYTES = 16 << 20;

  private final long[] words;

  SeenKeys() {
    long bytes = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 16);
    words = new long[(int) Long.highestOneBit(bytes / Long.BYTES)];
  }

  /** Adds a key, and returns whether an equal one may have been added before. */
  boolean add(Object key) {
    long hash = (key instanceof byte[] bytes ? Arrays.hashCode(bytes) : key.hashCode());
    hash *= 0x9E3779B97F4A7C15L;
    hash = (hash ^ (hash >>> 32)) * 0xD6E8FEB86659FD93L;
    // All of a key's bits are in one word, so that it costs one miss of the cache.
    int index = (int) (hash >>> 40) & (words.length - 1);
    long bits =
        1L << (hash >>> 16) | 1L << (hash >>> 22) | 1L << (hash >>> 28) | 1L << (hash >>> 34);
    boolean seen = (words[index] & bits) == bits;
    words[index] |= bits;
    return seen;
  }
}
