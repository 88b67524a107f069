package io.kvlite.server.resp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;

/** A command's name, at index 0, and its arguments. Nobody changes the arrays. */
public final class Request {
  /** The most of a client's bytes that an error quotes. */
  public static final int LONGEST_QUOTE = 128;

  private static final int LONGEST_WORD = 32;

  private final List<byte[]> arguments;
  private final String name;

  /** Takes over a list that is not empty. */
  public Request(List<byte[]> arguments) {
    this.arguments = arguments;
    name = word(0);
  }

  /** For one whose name is known to be that of the request before. */
  Request(List<byte[]> arguments, String name) {
    this.arguments = arguments;
    this.name = name;
  }

  /** The first {@link #word}. */
  public String name() {
    return name;
  }

  public int size() {
    return arguments.size();
  }

  public byte[] get(int index) {
    return arguments.get(index);
  }

  /** The arguments from one to the last. */
  public List<byte[]> from(int index) {
    return arguments.subList(index, size());
  }

  /** An argument in lower case, to compare with keywords; empty if it is too long to be one. */
  public String word(int index) {
    byte[] bytes = get(index);
    return bytes.length > LONGEST_WORD
        ? ""
        : new String(bytes, ISO_8859_1).toLowerCase(Locale.ROOT);
  }

  /** An argument that must be an integer. */
  public long integer(int index) {
    return Integers.require(get(index));
  }

  /** The start of an argument, for an error to quote. */
  public String quote(int index) {
    return quote(index, LONGEST_QUOTE);
  }

  /** At most so many bytes of an argument, and none from a NUL on. */
  public String quote(int index, int most) {
    byte[] bytes = get(index);
    var text = new StringBuilder();
    for (int i = 0; i < Math.min(most, bytes.length) && bytes[i] != 0; i++) {
      text.append(QuotedBytes.quote(bytes[i]));
    }
    return text.toString();
  }

  /** What this counts for against the {@link ClientLimits}. */
  public long weight() {
    long weight = 0;
    for (byte[] argument : arguments) {
      weight += (long) argument.length + ClientLimits.OVERHEAD;
    }
    return weight;
  }
}
