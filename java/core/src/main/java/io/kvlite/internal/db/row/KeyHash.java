package io.kvlite.internal.db.row;

/** The hash of a key, for memtables and for Bloom filters. */
public final class KeyHash {
  private KeyHash() {}

  public static long of(long seed, byte[] key, int from, int to) {
    long hash = fold(seed + to - from);
    for (; from + 8 <= to; from += 8) {
      hash = fold(hash ^ (long) Edit.LONG.get(key, from));
    }
    long tail = 0;
    for (; from < to; from++) {
      tail = tail << 8 | (key[from] & 0xff);
    }
    return fold(hash ^ tail);
  }

  static long fold(long word) {
    long odd = 0x9e3779b97f4a7c15L;
    return Math.multiplyHigh(word, odd) ^ word * odd;
  }
}
