package io.kvlite.internal.codec;

import static io.kvlite.internal.codec.ComponentWriter.END;
import static io.kvlite.internal.codec.ComponentWriter.ESCAPE;

/** The inverse of {@link ComponentWriter}. It refuses any bytes that the writer cannot give. */
final class ComponentReader {
  private final byte[] bytes;
  private int position;

  ComponentReader(byte[] bytes) {
    this.bytes = bytes;
  }

  long signed(int width) {
    return unsigned(width) - (1L << (Byte.SIZE * width - 1));
  }

  long unsigned(int width) {
    long number = 0;
    for (int i = 0; i < width; i++) {
      number = (number << Byte.SIZE) | Byte.toUnsignedLong(next());
    }
    return number;
  }

  /** An unsigned number that has to be below a limit. */
  int below(int limit, int width) {
    long number = unsigned(width);
    if (number >= limit) {
      throw new IllegalArgumentException(number + " is out of range");
    }
    return (int) number;
  }

  byte[] string() {
    int start = position;
    int length = 0;
    for (byte b = next(); b != END; b = next()) {
      if (b == ESCAPE) {
        byte escaped = next();
        if (escaped != END + 1 && escaped != ESCAPE + 1) {
          throw new IllegalArgumentException("a string has an unknown escape");
        }
      }
      length++;
    }
    byte[] string = new byte[length];
    for (int from = start, to = 0; to < length; from++, to++) {
      string[to] = bytes[from] == ESCAPE ? (byte) (bytes[++from] - 1) : bytes[from];
    }
    return string;
  }

  private byte next() {
    if (position == bytes.length) {
      throw new IllegalArgumentException("the bytes end too soon");
    }
    return bytes[position++];
  }

  void requireEnd() {
    if (position < bytes.length) {
      throw new IllegalArgumentException("the bytes go on past the end");
    }
  }
}
