package io.kvlite.internal.db.row;

/**
 * Tells that a key is absent, for all but about one absent key in 150. A key's bits lie in one
 * block of four words, so a test costs one cache miss. Runs store these, so the layout and the hash
 * are a part of the file format.
 *
 * <p>One thread adds while any number test; a test sees the adds that happened before it.
 */
public final class BloomFilter {
  private static final int BITS_PER_KEY = 12;
  private static final int BLOCK_WORDS = 4;
  private static final int BLOCK_BYTES = BLOCK_WORDS * Long.BYTES;

  private final long[] words;

  /** An empty filter of a size from {@link #sizeFor}. */
  public BloomFilter(int bytes) {
    words = new long[bytes / Long.BYTES];
  }

  public static int sizeFor(long keys) {
    return (int) Math.min(1 << 30, (keys * BITS_PER_KEY / 8 / BLOCK_BYTES + 1) * BLOCK_BYTES);
  }

  /** How many keys it was made for. */
  public long capacity() {
    return 8L * size() / BITS_PER_KEY;
  }

  public int size() {
    return words.length * Long.BYTES;
  }

  /** The bits themselves, to be stored and loaded. */
  public long[] words() {
    return words;
  }

  public static long hash(byte[] key) {
    return KeyHash.of(0, key, 0, key.length);
  }

  /** Adds the key of an edit, and returns whether it had been known to be absent. */
  public boolean add(byte[] array, int at) {
    long hash = KeyHash.of(0, array, at + Edit.HEADER, Edit.keyEnd(array, at));
    int block = block(hash);
    long spread = KeyHash.fold(hash);
    long missing = 0;
    for (int i = 0; i < BLOCK_WORDS; i++) {
      missing |= bits(spread, i) & ~words[block + i];
      words[block + i] |= bits(spread, i);
    }
    return missing != 0;
  }

  public boolean mayContain(long hash) {
    int block = block(hash);
    long spread = KeyHash.fold(hash);
    long missing = 0;
    for (int i = 0; i < BLOCK_WORDS; i++) {
      missing |= bits(spread, i) & ~words[block + i];
    }
    return missing == 0;
  }

  private int block(long hash) {
    return (int) (((hash >>> 32) * (words.length / BLOCK_WORDS)) >>> 32) * BLOCK_WORDS;
  }

  /** Two bits of a word, each chosen by six bits of the spread hash. */
  private static long bits(long spread, int word) {
    return (1L << (spread >>> (12 * word))) | (1L << (spread >>> (12 * word + 6)));
  }
}
