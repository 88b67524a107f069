package io.kvlite.db;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.Utf8;
import io.kvlite.internal.codec.ComponentType;
import io.kvlite.internal.codec.Encodings;
import io.kvlite.internal.codec.RecordClass;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/**
 * Turns keys or values into bytes and back. Keys sort by their bytes, unsigned, and are equal when
 * their bytes are. A database records its codecs' names and refuses to open with others.
 *
 * <p>A codec must be safe for any number of threads, and must give equal bytes for equal objects.
 *
 * @param <T> the type of the keys or values
 */
public interface Codec<T> {
  /** UTF-8, so keys sort by code point. A lone surrogate is refused. */
  Codec<String> STRING = new FunctionCodec<>("string", Utf8::encode, Encodings::decodeString);

  /** The bytes themselves. */
  Codec<byte[]> BYTES = new FunctionCodec<>("bytes", bytes -> bytes, bytes -> bytes);

  /** The eight bytes of {@link #LONG}. */
  Codec<Integer> INT =
      new FunctionCodec<>(
          "int",
          number -> Encodings.encodeLong(number),
          bytes -> Math.toIntExact(Encodings.decodeLong(bytes)));

  /** Eight bytes that sort as the numbers do. */
  Codec<Long> LONG = new FunctionCodec<>("long", Encodings::encodeLong, Encodings::decodeLong);

  /**
   * Eight bytes that sort as the numbers do. A value keeps every bit. As a key, NaN is refused and
   * -0.0 is 0.0.
   */
  Codec<Double> DOUBLE =
      new FunctionCodec<>("double", Encodings::encodeDouble, Encodings::decodeDouble);

  /**
   * Sixteen bytes that sort as {@link UUID#compareTo} does. The name is plural because a field
   * {@code UUID} would hide that class from every class that implements this interface.
   */
  Codec<UUID> UUIDS = FunctionCodec.of(ComponentType.UUID, UUID.class);

  /** Twelve bytes that sort by time, and keep the nanoseconds. */
  Codec<Instant> INSTANT = FunctionCodec.of(ComponentType.INSTANT, Instant.class);

  /**
   * A codec for keys with several parts, which sort by the record's first component, then by its
   * second, and so on. {@link Range#ofRecord} selects by the leading ones.
   *
   * <p>A component is a {@code String}, {@code byte[]}, {@code boolean}, {@code byte}, {@code
   * short}, {@code int}, {@code long}, {@code double}, the box of one of those, a {@code UUID},
   * {@code Instant}, {@code LocalDate} or an enum. Strings sort by code point, bytes unsigned, and
   * the rest in their natural order. A record with a null component cannot be stored.
   *
   * <p>The codec's name lists the components' names and types and the enums' constants, so a
   * database refuses a record that differs in any of those. Classes may be renamed, and an enum may
   * gain constants at its end. Once a writable open has recorded those, the shorter enum is
   * refused.
   *
   * @param type a record, which need not be public; in a named module it must be public and
   *     exported, or else its package must be open to {@code io.kvlite}
   * @throws IllegalArgumentException if the record cannot be reached, has no component or one of
   *     another type, or would have a name of more than 65,536 characters
   */
  static <R extends Record> Codec<R> ofRecord(Class<R> type) {
    return new RecordCodec<>(RecordClass.of(requireNonNull(type, "type")));
  }

  /**
   * For a tool that knows only a recorded name: a codec of that name and the same bytes, whose
   * objects are text. It is empty unless the name is that of {@link #UUIDS}, {@link #INSTANT} or a
   * {@linkplain #ofRecord record's codec}.
   *
   * <p>A record's text is its components as a line of CSV, such as {@code ann,7,"a, b"}, with bytes
   * in hexadecimal, times and dates in ISO 8601, and enums by name. A {@link Range} may be given
   * the leading components alone, which then stand for all the keys that have them.
   */
  static Optional<Codec<String>> textOf(String name) {
    return RecordTextCodec.named(name)
        .or(() -> FunctionCodec.textOf(name, ComponentType.UUID))
        .or(() -> FunctionCodec.textOf(name, ComponentType.INSTANT));
  }

  /** A codec from two functions. */
  static <T> Codec<T> of(String name, Function<T, byte[]> encode, Function<byte[], T> decode) {
    return new FunctionCodec<>(
        requireNonNull(name, "name"),
        requireNonNull(encode, "encode"),
        requireNonNull(decode, "decode"));
  }

  /**
   * What a database records: 1 to 200 characters, other than a built-in codec's name. Tools take a
   * name that starts with {@code kvlite.} to describe the bytes. Give a codec a new name when it
   * can no longer read what it wrote.
   */
  String name();

  /**
   * The bytes of an object. The database neither keeps nor changes the array.
   *
   * @throws IllegalArgumentException if the object cannot be stored
   */
  byte[] encode(T object);

  /** The object that some bytes stand for. The array is the codec's to keep. */
  T decode(byte[] bytes);
}
