package io.kvlite.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The bytes of strings and numbers that stand alone. C's table/column.c turns the numbers into
 * SQLite's.
 */
public final class Encodings {
  private Encodings() {}

  public static String decodeString(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    // The JDK replaces bad bytes without a word.
    if (text.indexOf('\uFFFD') >= 0 && !Arrays.equals(text.getBytes(UTF_8), bytes)) {
      throw new IllegalArgumentException("the text is not UTF-8");
    }
    return text;
  }

  public static byte[] encodeLong(long number) {
    return ByteBuffer.allocate(Long.BYTES).putLong(number ^ Long.MIN_VALUE).array();
  }

  public static long decodeLong(byte[] bytes) {
    if (bytes.length != Long.BYTES) {
      throw new IllegalArgumentException("a number has 8 bytes, not " + bytes.length);
    }
    return ByteBuffer.wrap(bytes).getLong() ^ Long.MIN_VALUE;
  }

  public static byte[] encodeDouble(double number) {
    return encodeLong(mirrorNegatives(Double.doubleToRawLongBits(number)));
  }

  public static double decodeDouble(byte[] bytes) {
    return Double.longBitsToDouble(mirrorNegatives(decodeLong(bytes)));
  }

  /** A double's bits are a sign and a magnitude, so negative ones sort backwards as they are. */
  static long mirrorNegatives(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }
}
