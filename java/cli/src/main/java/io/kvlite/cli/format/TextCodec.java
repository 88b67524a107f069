package io.kvlite.cli.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A codec, and how the command reads and writes its objects: a number as its decimal text, and
 * anything else as its bytes. A refusal is an {@link IllegalArgumentException} with the end of a
 * sentence that begins with the key or value.
 */
public record TextCodec<T>(
    Codec<T> codec, boolean isNumber, Function<byte[], T> reader, Function<T, byte[]> writer) {
  static final TextCodec<String> STRING =
      new TextCodec<>(Codec.STRING, false, TextCodec::text, text -> text.getBytes(UTF_8));

  public static final List<TextCodec<?>> BUILT_IN =
      List.of(
          STRING,
          opaque(Codec.BYTES),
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
    return BUILT_IN.stream().filter(known -> known.codec.name().equals(name)).findAny();
  }

  /** The one for a codec's name. A user's own codec is its bytes, under that name. */
  public static TextCodec<?> named(String name) {
    return builtIn(name).orElseGet(() -> opaque(Codec.of(name, bytes -> bytes, bytes -> bytes)));
  }

  private static TextCodec<byte[]> opaque(Codec<byte[]> codec) {
    return new TextCodec<>(codec, false, bytes -> bytes, bytes -> bytes);
  }

  private static <T> TextCodec<T> number(
      Codec<T> codec, Function<String, T> parse, Function<T, String> format) {
    return new TextCodec<>(
        codec,
        true,
        bytes -> parse.apply(new String(bytes, UTF_8)),
        number -> format.apply(number).getBytes(UTF_8));
  }

  /** The text that some bytes are in UTF-8, if they are any. */
  static Optional<String> asText(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes)
        ? Optional.of(text)
        : Optional.empty();
  }

  private static String text(byte[] bytes) {
    return asText(bytes)
        .orElseThrow(() -> new IllegalArgumentException("is not UTF-8, as a string must be"));
  }

  /** The bytes that a text spells, for {@link #key} or {@link #value}. */
  public byte[] bytes(String text, Notation notation) {
    return isNumber ? text.getBytes(UTF_8) : notation.parse(text);
  }

  public T key(byte[] bytes) {
    T key = read(bytes, DB.MAX_KEY_SIZE);
    if (key instanceof Double number && number.isNaN()) {
      throw new IllegalArgumentException("is NaN, which only a value can be");
    }
    return key;
  }

  public T value(byte[] bytes) {
    return read(bytes, DB.MAX_VALUE_SIZE);
  }

  private T read(byte[] bytes, int limit) {
    if (bytes.length > limit) {
      throw new IllegalArgumentException("is over the limit of " + limit + " bytes");
    }
    return reader.apply(bytes);
  }

  public byte[] format(T object, Notation notation) {
    byte[] bytes = writer.apply(object);
    return isNumber ? bytes : notation.format(bytes);
  }
}
