package io.kvlite.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;

/**
 * Backslash escapes, which put any bytes on one harmless line: {@code \\ \t \n \r}, and {@code
 * \xNN} for each byte of another control character or of what is not UTF-8.
 */
public final class Escapes {
  private static final String SPECIAL = "\\\t\n\r";
  private static final String LETTERS = "\\tnr";
  private static final HexFormat BYTE_ESCAPES = HexFormat.of().withPrefix("\\x");
  private static final int LONGEST_QUOTE = 60;

  private Escapes() {}

  /** The text that {@link #unescape} turns back into these bytes. */
  public static String escape(byte[] bytes) {
    return escape(bytes, "");
  }

  /** Keeps a text's own lines, tabs and backslashes, and escapes what would drive a terminal. */
  public static String forTerminal(byte[] bytes) {
    return escape(bytes, "\\\t\n");
  }

  public static String forMessage(String text) {
    return escape(text.getBytes(UTF_8), "\\");
  }

  /** The start of a user's text, in quotes, for a message. */
  public static String quote(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_QUOTE
        ? '"' + text + '"'
        : '"' + text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "...\"";
  }

  private static String escape(byte[] bytes, String kept) {
    if (isPlainAscii(bytes)) {
      return new String(bytes, UTF_8);
    }
    StringBuilder escaped = new StringBuilder(bytes.length);
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(Math.min(bytes.length, 4096));
    while (in.hasRemaining()) {
      CoderResult result = decoder.decode(in, text.clear(), true);
      for (text.flip(); text.hasRemaining(); ) {
        append(escaped, text.get(), kept);
      }
      if (result.isError()) {
        BYTE_ESCAPES.formatHex(escaped, new byte[] {in.get()});
      }
    }
    return escaped.toString();
  }

  private static boolean isPlainAscii(byte[] bytes) {
    for (byte b : bytes) {
      if (b < ' ' || b > '~' || b == '\\') {
        return false;
      }
    }
    return true;
  }

  private static void append(StringBuilder to, char c, String kept) {
    if (kept.indexOf(c) >= 0 || (c != '\\' && !isControl(c))) {
      to.append(c);
    } else if (SPECIAL.indexOf(c) >= 0) {
      to.append('\\').append(LETTERS.charAt(SPECIAL.indexOf(c)));
    } else {
      BYTE_ESCAPES.formatHex(to, String.valueOf(c).getBytes(UTF_8));
    }
  }

  /** Also Unicode's line separators, its overrides of direction and the byte-order mark. */
  public static boolean isControl(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069)
        || c == 0xFEFF;
  }

  /**
   * The inverse of {@link #escape}.
   *
   * @throws IllegalArgumentException at a backslash that begins no escape
   */
  public static byte[] unescape(byte[] text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(text.length);
    ByteBuffer in = ByteBuffer.wrap(text);
    while (in.hasRemaining()) {
      byte next = in.get();
      bytes.write(next == '\\' ? afterBackslash(in) : next);
    }
    return bytes.toByteArray();
  }

  private static int afterBackslash(ByteBuffer in) {
    int letter = in.hasRemaining() ? in.get() : -1;
    if (LETTERS.indexOf(letter) >= 0) {
      return SPECIAL.charAt(LETTERS.indexOf(letter));
    }
    if (letter == 'x' && in.remaining() >= 2) {
      int high = Character.digit(in.get(), 16);
      int low = Character.digit(in.get(), 16);
      if (high >= 0 && low >= 0) {
        return high << 4 | low;
      }
    }
    throw new IllegalArgumentException("has an escape other than \\\\, \\t, \\n, \\r and \\xNN");
  }
}
