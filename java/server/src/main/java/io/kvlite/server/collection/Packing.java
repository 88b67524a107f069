package io.kvlite.server.collection;

import io.kvlite.db.DBException;
import io.kvlite.db.Status;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Numbers in stored bytes. Each takes eight, the highest first, so that their order is kept. */
public final class Packing {
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  static final byte[] EMPTY = {};

  private Packing() {}

  /** Some numbers, and then some bytes. */
  public static byte[] pack(byte[] tail, long... numbers) {
    byte[] packed = new byte[Long.BYTES * numbers.length + tail.length];
    for (int i = 0; i < numbers.length; i++) {
      setLong(packed, Long.BYTES * i, numbers[i]);
    }
    System.arraycopy(tail, 0, packed, Long.BYTES * numbers.length, tail.length);
    return packed;
  }

  public static byte[] pack(long... numbers) {
    return pack(EMPTY, numbers);
  }

  public static long getLong(byte[] bytes, int offset) {
    if (offset > bytes.length - Long.BYTES) {
      throw damaged("a row is cut short");
    }
    return (long) LONG.get(bytes, offset);
  }

  public static void setLong(byte[] bytes, int offset, long number) {
    LONG.set(bytes, offset, number);
  }

  /** The bytes from an offset on. */
  public static byte[] rest(byte[] bytes, int offset) {
    return Arrays.copyOfRange(bytes, offset, bytes.length);
  }

  /** For rows that the server cannot have written. */
  public static DBException damaged(String problem) {
    String text = "the server's tables are damaged: " + problem;
    return new DBException(new Status(Status.Type.CORRUPTION, text, "", 0), null);
  }
}
