package io.kvlite.internal.db.row;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Reads one packed edit (kvlite/table.h), given its array and where it starts. Batches, the log,
 * memtables and pages of a scan all hold rows in this one form.
 */
public final class Edit {
  /** The expiry of a row that has none. */
  public static final long NEVER = Long.MAX_VALUE;

  /** The expiry of a deleted row, so that one comparison tells whether any row is live. */
  public static final long DELETED = Long.MIN_VALUE;

  public static final int HEADER = 8;
  public static final int PUT = 1;
  static final int PUT_EXPIRING = 2;
  static final int DELETE = 3;

  public static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  public static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Edit() {}

  public static int op(byte[] array, int at) {
    return array[at + 3];
  }

  public static int keySize(byte[] array, int at) {
    return (int) INT.get(array, at) & 0xffffff;
  }

  public static int valueSize(byte[] array, int at) {
    return (int) INT.get(array, at + 4);
  }

  public static int keyEnd(byte[] array, int at) {
    return at + HEADER + keySize(array, at);
  }

  public static int end(byte[] array, int at) {
    return keyEnd(array, at) + valueSize(array, at) + (op(array, at) == PUT_EXPIRING ? 8 : 0);
  }

  public static long expiry(byte[] array, int at) {
    return switch (op(array, at)) {
      case PUT -> NEVER;
      case PUT_EXPIRING -> (long) LONG.get(array, keyEnd(array, at) + valueSize(array, at));
      default -> DELETED;
    };
  }

  public static byte[] key(byte[] array, int at) {
    return Arrays.copyOfRange(array, at + HEADER, keyEnd(array, at));
  }

  public static byte[] value(byte[] array, int at) {
    int start = keyEnd(array, at);
    return Arrays.copyOfRange(array, start, start + valueSize(array, at));
  }

  public static int compareKey(byte[] array, int at, byte[] key) {
    return Arrays.compareUnsigned(array, at + HEADER, keyEnd(array, at), key, 0, key.length);
  }

  public static int compareKeys(byte[] a, int atA, byte[] b, int atB) {
    return Arrays.compareUnsigned(a, atA + HEADER, keyEnd(a, atA), b, atB + HEADER, keyEnd(b, atB));
  }
}
