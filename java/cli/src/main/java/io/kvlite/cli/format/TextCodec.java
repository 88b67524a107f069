package io.kvlite.cli.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A codec, and how the command reads and writes its objects: a number as its decimal text, a
 * record, UUID or instant as {@link Codec#textOf} has it, and anything else as its bytes. A refusal
 * is an {@link IllegalArgumentException} with the end of a sentence that begins with the key or
 * value.
 */
public record TextCodec<T>(
    Codec<T> codec, TextKind kind, Function<byte[], T> reader, Function<T, byte[]> writer) {
  /** What the text of an object is. */
  public enum TextKind {
    /** Its own bytes, in any {@link Notation}. */
    VERBATIM,
    NUMBER,
    /** Its parts, which may have escapes but are never in hexadecimal. */
    PARTS
  }

  public static final TextCodec<String> STRING =
      new TextCodec<>(
          Codec.STRING, TextKind.VERBATIM, TextCodec::text, text -> text.getBytes(UTF_8));

  public static final TextCodec<byte[]> BYTES = opaque(Codec.BYTES);

  public static final List<TextCodec<?>> BUILT_IN =
      List.of(
          STRING,
          BYTES,
          number(
              Codec.INT,
              text -> (int) Numbers.parseWhole(text, Integer.MIN_VALUE, Integer.MAX_VALUE),
              String::valueOf),
          number(
              Codec.LONG,
              text -> Numbers.parseWhole(text, Long.MIN_VALUE, Long.MAX_VALUE),
              String::valueOf),
          number(Codec.DOUBLE, Numbers::parseDouble, Numbers::format));

  public static Optional<TextCodec<?>> builtIn(String name) {
    return BUILT_IN.stream()
        .filter(known -> known.codec.name().equals(name))
        .findAny()
        .or(() -> Codec.textOf(name).map(TextCodec::ofParts));
  }

  /** The one for a codec's name. A user's own codec is its bytes, under that name. */
  public static TextCodec<?> named(String name) {
    return builtIn(name).orElseGet(() -> opaque(Codec.of(name, bytes -> bytes, bytes -> bytes)));
  }

  private static TextCodec<String> ofParts(Codec<String> codec) {
    return new TextCodec<>(codec, TextKind.PARTS, STRING.reader, STRING.writer);
  }

  private static TextCodec<byte[]> opaque(Codec<byte[]> codec) {
    return new TextCodec<>(codec, TextKind.VERBATIM, bytes -> bytes, bytes -> bytes);
  }

  private static <T> TextCodec<T> number(
      Codec<T> codec, Function<String, T> parse, Function<T, String> format) {
    return new TextCodec<>(
        codec,
        TextKind.NUMBER,
        bytes -> parse.apply(new String(bytes, UTF_8)),
        number -> format.apply(number).getBytes(UTF_8));
  }

  /** The text that some bytes are in UTF-8, if they are any. */
  public static Optional<String> asText(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes)
        ? Optional.of(text)
        : Optional.empty();
  }

  private static String text(byte[] bytes) {
    return asText(bytes)
        .orElseThrow(() -> new IllegalArgumentException("is not UTF-8, as a string must be"));
  }

  public boolean isNumber() {
    return kind == TextKind.NUMBER;
  }

  /** Whether objects that make the same key are equal, as 0.0 and -0.0 are not. */
  public boolean hasOneObjectPerKey() {
    return kind != TextKind.PARTS && !codec.equals(Codec.DOUBLE);
  }

  public T key(String text, Notation notation) {
    return requireKey(read(text, notation, DB.MAX_KEY_SIZE));
  }

  public T key(byte[] bytes) {
    return requireKey(read(bytes, DB.MAX_KEY_SIZE));
  }

  /** A key that limits a range, where a record's leading components will do. */
  public T bound(String text, Notation notation) {
    return kind == TextKind.PARTS
        ? reader.apply(applied(notation).parse(text))
        : key(text, notation);
  }

  private T requireKey(T key) {
    if (key instanceof Double number && number.isNaN()) {
      throw new IllegalArgumentException("is NaN, which only a value can be");
    }
    return key;
  }

  public T value(String text, Notation notation) {
    return read(text, notation, DB.MAX_VALUE_SIZE);
  }

  public T value(byte[] bytes) {
    return read(bytes, DB.MAX_VALUE_SIZE);
  }

  @SuppressWarnings("unchecked") // T is String there.
  private T read(String text, Notation notation, int limit) {
    // Most of what is loaded comes this way, and need not become bytes and then text again.
    if (codec == Codec.STRING && notation == Notation.PLAIN && text.length() <= limit / 3) {
      Notation.requireWholePairs(text);
      return (T) text;
    }
    return read(applied(notation).parse(text), limit);
  }

  private T read(byte[] bytes, int limit) {
    byte[] stored = kind == TextKind.PARTS ? encode(reader.apply(bytes)) : bytes;
    if (stored.length > limit) {
      throw new IllegalArgumentException("is over the limit of " + limit + " bytes");
    }
    return reader.apply(bytes);
  }

  private byte[] encode(T object) {
    try {
      return codec.encode(object);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("does not fit: " + e.getMessage(), e);
    }
  }

  public byte[] format(T object, Notation notation) {
    return applied(notation).format(writer.apply(object));
  }

  private Notation applied(Notation chosen) {
    return switch (kind) {
      case VERBATIM -> chosen;
      case NUMBER -> Notation.PLAIN;
      case PARTS -> chosen == Notation.HEX ? Notation.ESCAPED : chosen;
    };
  }
}
