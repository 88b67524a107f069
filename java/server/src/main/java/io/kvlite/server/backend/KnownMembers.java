package io.kvlite.server.backend;

import io.kvlite.server.collection.Packing;

/**
 * A set of the keys of members' rows, in 16 bytes each, which forgets some when it is full. It
 * relies on those keys' ending in a digest. For one thread at a time.
 */
final class KnownMembers {
  /** The longs in a bucket, which fill a line of the processor's cache. Zeroes are a free place. */
  private static final int BUCKET = 8;

  private static final int FIRST_SIZE = 64 * BUCKET;

  private final long mostLongs;
  private long[] places = new long[FIRST_SIZE];
  private int count;

  KnownMembers(long bytes) {
    mostLongs = bytes / Long.BYTES;
  }

  boolean contains(byte[] key) {
    return find(first(key), second(key)) >= 0;
  }

  void add(byte[] key) {
    if (count > places.length / 4 && 2L * places.length <= mostLongs) {
      long[] old = places;
      places = new long[2 * old.length];
      count = 0;
      for (int at = 0; at < old.length; at += 2) {
        if (old[at] != 0) {
          add(old[at], old[at + 1]);
        }
      }
    }
    add(first(key), second(key));
  }

  private void add(long first, long second) {
    if (find(first, second) >= 0) {
      return;
    }
    int bucket = bucket(second);
    int at = bucket;
    while (at < bucket + BUCKET && places[at] != 0) {
      at += 2;
    }
    if (at == bucket + BUCKET) {
      at = bucket + ((int) first & (BUCKET - 2));
    } else {
      count++;
    }
    places[at] = first;
    places[at + 1] = second;
  }

  void remove(byte[] key) {
    int at = find(first(key), second(key));
    if (at >= 0) {
      places[at] = 0;
      count--;
    }
  }

  void clear() {
    places = new long[FIRST_SIZE];
    count = 0;
  }

  private int find(long first, long second) {
    int bucket = bucket(second);
    for (int at = bucket; at < bucket + BUCKET; at += 2) {
      if (places[at] == first && places[at + 1] == second) {
        return at;
      }
    }
    return -1;
  }

  private int bucket(long second) {
    return (int) second & (places.length - BUCKET);
  }

  /** The first half of the digest, which leaves its highest bit free to mark a place as taken. */
  private static long first(byte[] key) {
    return Packing.getLong(key, key.length - 2 * Long.BYTES) | Long.MIN_VALUE;
  }

  /** The second half, mixed with the id, since a copy of a collection has the same digests. */
  private static long second(byte[] key) {
    return Packing.getLong(key, key.length - Long.BYTES) ^ Packing.getLong(key, 0);
  }
}
