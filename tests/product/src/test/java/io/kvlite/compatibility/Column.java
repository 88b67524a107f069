package io.kvlite.compatibility;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.db.Codec;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A codec with keys and values to store through it. Releases have recorded these, so they never
 * change.
 *
 * @param order the documented order of the keys, stated apart from the codec
 * @param ordinary gives a different object for each number
 * @param edges extreme objects, fit to be keys and values
 * @param onlyValues extreme objects that cannot be keys
 */
record Column<T>(
    Codec<T> codec,
    Comparator<T> order,
    IntFunction<T> ordinary,
    List<T> edges,
    List<T> onlyValues) {

  static final Column<String> STRING =
      new Column<>(
          Codec.STRING,
          Comparator.comparing(text -> text.getBytes(UTF_8), Arrays::compareUnsigned),
          n -> "text " + n,
          List.of("", "\0", "a\0b", "12", "Zoë", "\uFFFD", "数据😀", "k".repeat(1_300)),
          List.of("v".repeat(1_190), "v".repeat(1_201), "é".repeat(1_000)));

  static final Column<byte[]> BYTES =
      new Column<>(
          Codec.BYTES,
          Arrays::compareUnsigned,
          n -> new byte[] {(byte) n, (byte) (n >> 8), 7},
          List.of(new byte[0], new byte[1], new byte[] {-128}, new byte[] {-1, -1}, pattern(300)),
          List.of(pattern(1_201), pattern(9_000)));

  static final Column<Integer> INT =
      new Column<>(
          Codec.INT,
          Comparator.naturalOrder(),
          n -> n * 1_009 - 10_000,
          List.of(Integer.MIN_VALUE, -1, 0, 1, Integer.MAX_VALUE),
          List.of());

  static final Column<Long> LONG =
      new Column<>(
          Codec.LONG,
          Comparator.naturalOrder(),
          n -> n * 10_000_000_019L - 50_000_000_000L,
          List.of(Long.MIN_VALUE, -1L, 0L, 1L, (1L << 53) + 1, Long.MAX_VALUE),
          List.of());

  static final Column<Double> DOUBLE =
      new Column<>(
          Codec.DOUBLE,
          Comparator.naturalOrder(),
          n -> n * 0.7 - 9.05,
          List.of(-1 / 0.0, -Double.MAX_VALUE, 0.0, Double.MIN_VALUE, 3.0, 0x1p63, 1 / 0.0),
          List.of(-0.0, Double.NaN));

  /** Stands for the codecs that users write. */
  static final Column<UUID> CUSTOM =
      new Column<>(
          Codec.of(
              "uuid",
              id -> id.toString().getBytes(US_ASCII),
              bytes -> UUID.fromString(new String(bytes, US_ASCII))),
          Comparator.comparing(UUID::toString),
          n -> new UUID(1, n),
          List.of(new UUID(0, 0), new UUID(-1, -1)),
          List.of());

  static final List<Column<?>> ALL = List.of(STRING, BYTES, INT, LONG, DOUBLE, CUSTOM);

  /** Values of megabytes. */
  static final Column<byte[]> HUGE =
      new Column<>(Codec.BYTES, BYTES.order, BYTES.ordinary, List.of(), List.of(pattern(2 << 20)));

  /** The edges, and then so many ordinary keys. */
  List<T> keys(int count) {
    return Stream.concat(edges.stream(), IntStream.range(0, count).mapToObj(ordinary)).toList();
  }

  List<T> extremes() {
    return Stream.concat(onlyValues.stream(), edges.stream()).toList();
  }

  /** The extreme values come first, as {@code n} counts from 0. */
  T value(int n) {
    List<T> extremes = extremes();
    return n < extremes.size() ? extremes.get(n) : ordinary.apply(n);
  }

  /** Equal for equal objects, arrays too. */
  static String show(Object object) {
    return object instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : object.toString();
  }

  /** The period is prime, so a page that is out of place shows. */
  private static byte[] pattern(int size) {
    byte[] bytes = new byte[size];
    for (int i = 0; i < size; i++) {
      bytes[i] = (byte) (i % 251);
    }
    return bytes;
  }
}
