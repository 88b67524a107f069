package io.kvlite.server.resp;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** A request as a person types it: words, with the quotes and escapes of redis-cli. */
final class InlineRequest {
  private final byte[] line;
  private final ByteArrayOutputStream word = new ByteArrayOutputStream();
  private int at;

  private InlineRequest(byte[] line) {
    this.line = line;
  }

  /** The words of a line that ends in a line feed. */
  static List<byte[]> split(byte[] line) throws MalformedRequest {
    var reader = new InlineRequest(line);
    List<byte[]> words = new ArrayList<>();
    while (reader.at < line.length) {
      if (isBlank(line[reader.at])) {
        reader.at++;
      } else {
        words.add(reader.word());
      }
    }
    return words;
  }

  private byte[] word() throws MalformedRequest {
    word.reset();
    while (!isSpace(line[at])) {
      byte next = line[at++];
      if (next == '"' || next == '\'') {
        quoted(next);
        break;
      } else {
        word.write(next);
      }
    }
    return word.toByteArray();
  }

  private void quoted(byte quote) throws MalformedRequest {
    for (byte next = take(); next != quote; next = take()) {
      if (next == '\\' && (quote == '"' || line[at] == quote)) {
        word.write(escaped());
      } else {
        word.write(next);
      }
    }
    if (!isBlank(line[at])) {
      throw unbalanced();
    }
  }

  private int escaped() throws MalformedRequest {
    byte letter = take();
    if (letter == 'x' && HexFormat.isHexDigit(line[at]) && HexFormat.isHexDigit(line[at + 1])) {
      return HexFormat.fromHexDigit(take()) * 16 + HexFormat.fromHexDigit(take());
    }
    return switch (letter) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'b' -> '\b';
      case 'a' -> 7;
      default -> letter;
    };
  }

  /** The next byte within quotes. It never passes the line feed, so looking ahead is safe. */
  private byte take() throws MalformedRequest {
    if (line[at] == '\n') {
      throw unbalanced();
    }
    return line[at++];
  }

  private static MalformedRequest unbalanced() {
    return new MalformedRequest("unbalanced quotes in request");
  }

  /** What may stand between words. As in Redis, the last two do not end a word that is bare. */
  private static boolean isBlank(byte b) {
    return isSpace(b) || b == 0x0B || b == '\f';
  }

  private static boolean isSpace(byte b) {
    return b == ' ' || b == '\t' || b == '\r' || b == '\n';
  }
}
