package io.kvlite.bench.db;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The keys and values of a database, and the check of what a store returns.
 *
 * <p>Row {@code n} has the id {@code 2n}. The odd ids lie between the rows, for gets that miss and
 * for inserts. A key is its id in 16 decimal digits. A value is its key, a version byte and random
 * bytes that the id selects.
 */
public record Data(int rows, int valueSize) {
  static final int KEY_SIZE = 16;
  public static final int SMALL_VALUE = 100;
  static final int LARGE_VALUE = 100_000;

  private static final int HEADER = KEY_SIZE + 1;
  private static final int OFFSET_BITS = 14; // Few, so that the noise stays in the CPU's cache.
  private static final int FULL_CHECK_EVERY = 61;
  private static final byte[] NOISE = new byte[(1 << OFFSET_BITS) + LARGE_VALUE];
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  static {
    new Random(1).nextBytes(NOISE);
  }

  /** The size of all keys and values. */
  public long bytes() {
    return (long) rows * (KEY_SIZE + valueSize);
  }

  public static int id(int row) {
    return 2 * row;
  }

  public static byte[] key(int id) {
    byte[] key = new byte[KEY_SIZE];
    Arrays.fill(key, (byte) '0');
    for (int i = KEY_SIZE - 1, rest = id; rest > 0; i--, rest /= 10) {
      key[i] = (byte) ('0' + rest % 10);
    }
    return key;
  }

  public byte[] value(int id, byte[] key, byte version) {
    byte[] value = Arrays.copyOfRange(NOISE, offset(id), offset(id) + valueSize);
    System.arraycopy(key, 0, value, 0, KEY_SIZE);
    value[KEY_SIZE] = version;
    return value;
  }

  /** Checks the length and both ends of every value, and all of some. Returns its version. */
  byte check(int id, byte[] key, byte @Nullable [] value) {
    int from = offset(id);
    int last = valueSize - Long.BYTES;
    if (value == null
        || value.length != valueSize
        || key.length != KEY_SIZE
        || word(value, 0) != word(key, 0)
        || word(value, Long.BYTES) != word(key, Long.BYTES)
        || word(value, last) != word(NOISE, from + last)
        || (id % FULL_CHECK_EVERY == 0
            && !Arrays.equals(value, HEADER, valueSize, NOISE, from + HEADER, from + valueSize))) {
      throw wrong(id, value == null ? "is missing" : "has a wrong key or value");
    }
    return value[KEY_SIZE];
  }

  public void check(int id, byte[] key, byte @Nullable [] value, byte version) {
    if (check(id, key, value) != version) {
      throw wrong(id, "is not the version last written");
    }
  }

  public static IllegalStateException wrong(int id, String fault) {
    return new IllegalStateException("the row of id " + id + " " + fault);
  }

  /** The row at a position of a fixed shuffle, which takes no memory that would be measured. */
  public int shuffled(int position) {
    int bits = Math.max(2, Integer.SIZE - Integer.numberOfLeadingZeros(rows));
    int mask = (1 << bits) - 1;
    int row = position;
    do { // Each step permutes the numbers of so many bits; walking on skips those out of range.
      for (int i = 0; i < 3; i++) {
        row = (row * 0x9e3779b1 + 0x7f4a7c15) & mask;
        row ^= row >>> (bits / 2);
      }
    } while (row >= rows);
    return row;
  }

  private static int offset(int id) {
    return (id * 0x9e3779b1) >>> (Integer.SIZE - OFFSET_BITS);
  }

  private static long word(byte[] bytes, int index) {
    return (long) LONG.get(bytes, index);
  }
}
