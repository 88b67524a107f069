package io.kvlite.internal.codec;

import java.util.Arrays;

/** Collects the bytes of a record's components, which {@link ComponentReader} takes apart. */
public final class ComponentWriter {
  /** Ends a string. It sorts below all that a string holds, so the shorter of two comes first. */
  static final byte END = 0;

  /** Stands before a byte that is {@link #END} or this one, which is then written one higher. */
  static final byte ESCAPE = 1;

  private byte[] bytes = new byte[48];
  private int size;

  /** Writes a number big-endian, with its sign bit flipped so that negative ones come first. */
  void signed(long number, int width) {
    unsigned(number ^ (1L << (Byte.SIZE * width - 1)), width);
  }

  void unsigned(long number, int width) {
    reserve(width);
    for (int i = width - 1; i >= 0; i--) {
      bytes[size++] = (byte) (number >>> (Byte.SIZE * i));
    }
  }

  void string(byte[] string) {
    int escapes = 0;
    for (byte b : string) {
      escapes += b == END || b == ESCAPE ? 1 : 0;
    }
    reserve((long) string.length + escapes + 1);
    if (escapes == 0) {
      System.arraycopy(string, 0, bytes, size, string.length);
      size += string.length;
    } else {
      for (byte b : string) {
        boolean escaped = b == END || b == ESCAPE;
        if (escaped) {
          bytes[size++] = ESCAPE;
        }
        bytes[size++] = escaped ? (byte) (b + 1) : b;
      }
    }
    bytes[size++] = END;
  }

  private void reserve(long more) {
    long needed = size + more;
    if (needed > bytes.length) {
      if (needed > 1 << 30) {
        throw new IllegalArgumentException("it takes more than 1 GiB");
      }
      // The spare room is for the numbers that tend to follow a string.
      bytes = Arrays.copyOf(bytes, (int) needed + 48);
    }
  }

  public byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }
}
