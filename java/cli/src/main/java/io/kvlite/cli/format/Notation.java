package io.kvlite.cli.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.cli.console.Escapes;
import java.util.HexFormat;

/** How strings and bytes are spelled as text. Numbers are always decimal. */
public enum Notation {
  PLAIN,
  ESCAPED,
  HEX;

  /**
   * The bytes that a text spells.
   *
   * @throws IllegalArgumentException with the end of a sentence that begins with the text
   */
  public byte[] parse(String text) {
    return switch (this) {
      case PLAIN -> utf8(text);
      case ESCAPED -> Escapes.unescape(utf8(text));
      case HEX -> hex(text);
    };
  }

  byte[] format(byte[] bytes) {
    return switch (this) {
      case PLAIN -> bytes;
      case ESCAPED -> Escapes.escape(bytes).getBytes(UTF_8);
      case HEX -> HexFormat.of().formatHex(bytes).getBytes(UTF_8);
    };
  }

  private static byte[] utf8(String text) {
    requireWholePairs(text);
    return text.getBytes(UTF_8);
  }

  static void requireWholePairs(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        if (!Character.isSupplementaryCodePoint(text.codePointAt(i))) {
          throw new IllegalArgumentException("has half of a surrogate pair");
        }
        i++;
      }
    }
  }

  private static byte[] hex(String text) {
    try {
      return HexFormat.of().parseHex(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("is not pairs of hexadecimal digits", e);
    }
  }
}
