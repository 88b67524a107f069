package io.kvlite.server.resp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/**
 * Carries a client's bytes through the text of an error unchanged, whether or not they are UTF-8.
 * Each byte past ASCII travels as a lone surrogate, which no real text contains.
 */
final class QuotedBytes {
  private static final int BASE = Character.MIN_LOW_SURROGATE;

  private QuotedBytes() {}

  static char quote(byte b) {
    return (char) (b >= 0 ? b : BASE + (b & 0xFF));
  }

  /** Text in UTF-8, and quoted bytes as they were. */
  static byte[] encode(String text) {
    var bytes = new ByteArrayOutputStream(text.length());
    text.codePoints()
        .forEach(
            point -> {
              if (point < 0x80 || (point >= BASE + 0x80 && point <= BASE + 0xFF)) {
                bytes.write(point);
              } else {
                bytes.writeBytes(Character.toString(point).getBytes(UTF_8));
              }
            });
    return bytes.toByteArray();
  }
}
