package io.kvlite.db;

import static io.kvlite.db.Status.Type.INVALID_ARGUMENT;
import static java.util.Comparator.comparing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** The order, the bytes, the text and the ranges of keys with several parts. */
class RecordKeysTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final Comparator<String> BY_CODE_POINT =
      comparing(text -> text.codePoints().toArray(), Arrays::compare);

  /** One constant has a body, and so a class of its own. */
  private enum State {
    NEW,
    PAID {},
    CLOSED
  }

  @SuppressWarnings("ArrayRecordComponent") // It is compared through ORDER.
  private record Everything(
      String text,
      byte[] bytes,
      boolean flag,
      byte tiny,
      short small,
      int medium,
      Long large,
      double real,
      UUID id,
      Instant time,
      LocalDate day,
      State state) {}

  private static final Comparator<Everything> ORDER =
      comparing(Everything::text, BY_CODE_POINT)
          .thenComparing(Everything::bytes, Arrays::compareUnsigned)
          .thenComparing(Everything::flag)
          .thenComparing(Everything::tiny)
          .thenComparing(Everything::small)
          .thenComparing(Everything::medium)
          .thenComparing(Everything::large)
          .thenComparing(Everything::real)
          .thenComparing(Everything::id)
          .thenComparing(Everything::time)
          .thenComparing(Everything::day)
          .thenComparing(Everything::state);

  private record Line(String customer, long number, String item) {}

  private static final Codec<Everything> EVERYTHING = Codec.ofRecord(Everything.class);
  private static final Codec<Line> LINE = Codec.ofRecord(Line.class);

  private final Random random = new Random(Fixtures.SEED);

  @SafeVarargs
  private <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String text() {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(4); left > 0; left--) {
      text.append(
          oneOf(
              "\0",
              "\1",
              "\2",
              "a",
              ",",
              "\"",
              "é",
              "\uFFFF",
              "😀",
              "\uDBFF\uDFFF",
              "x".repeat(50)));
    }
    return text.toString();
  }

  private byte[] bytes() {
    byte[] bytes = new byte[random.nextInt(4)];
    IntStream.range(0, bytes.length)
        .forEach(i -> bytes[i] = oneOf(0, 1, 2, 127, 128, 255).byteValue());
    return bytes;
  }

  private long whole(int bits) {
    long max = Long.MAX_VALUE >> (64 - bits);
    return oneOf(-max - 1, -max, -1L, 0L, 1L, max - 1, max, random.nextLong() >> (64 - bits));
  }

  private double real() {
    double size = oneOf(0.0, Double.MIN_VALUE, 1.0, Double.MAX_VALUE, Double.POSITIVE_INFINITY);
    return oneOf(
        size, -size, Double.longBitsToDouble(-1), Double.longBitsToDouble(random.nextLong()));
  }

  private Instant time() {
    Instant any = Instant.ofEpochSecond(whole(40), oneOf(0, 1, 999_999_999));
    return oneOf(Instant.MIN, Instant.MAX, any, any, any);
  }

  private UUID id() {
    return new UUID(whole(64), whole(64));
  }

  /**
   * A key that has so many leading components of another, so that each gets to decide the order.
   */
  private Everything sharing(int count, Everything other) {
    return new Everything(
        count > 0 ? other.text : text(),
        count > 1 ? other.bytes : bytes(),
        count > 2 ? other.flag : random.nextBoolean(),
        count > 3 ? other.tiny : (byte) whole(8),
        count > 4 ? other.small : (short) whole(16),
        count > 5 ? other.medium : (int) whole(32),
        count > 6 ? other.large : whole(64),
        count > 7 ? other.real : real(),
        count > 8 ? other.id : id(),
        count > 9 ? other.time : time(),
        count > 10
            ? other.day
            : oneOf(LocalDate.MIN, LocalDate.MAX, LocalDate.ofEpochDay(whole(32))),
        oneOf(State.values()));
  }

  private static <T> void assertKeepsOrder(Codec<T> codec, Comparator<T> order, T one, T other) {
    byte[] bytes = codec.encode(one);
    Codec<String> asText = Codec.textOf(codec.name()).orElseThrow();
    Supplier<String> what = () -> "%s and %s, seed %s".formatted(one, other, Fixtures.SEED);
    assertThat(Integer.signum(Arrays.compareUnsigned(bytes, codec.encode(other))))
        .as(what)
        .isEqualTo(Integer.signum(order.compare(one, other)));
    assertThat(order.compare(codec.decode(bytes), one)).as(what).isZero();
    assertThat(asText.encode(asText.decode(bytes))).as(what).isEqualTo(bytes);
  }

  @Test
  void bytesSortAsTheComparatorDoesAndReadBack() {
    for (int round = 0; round < 12_000; round++) {
      Everything key = sharing(0, null);
      assertKeepsOrder(EVERYTHING, ORDER, key, sharing(round % 12, key));
    }
    for (int round = 0; round < 1000; round++) {
      assertKeepsOrder(Codec.UUIDS, Comparator.naturalOrder(), id(), id());
      assertKeepsOrder(Codec.INSTANT, Comparator.naturalOrder(), time(), time());
    }
  }

  @Test
  void theStoredNamesAndBytesNeverChange() {
    UUID id = UUID.fromString("01234567-89ab-cdef-8123-456789abcdef");
    Instant time = Instant.parse("1969-12-31T23:59:59.000000258Z");
    byte[] bytes =
        EVERYTHING.encode(
            new Everything(
                "a\0é",
                new byte[] {1, 2, -1},
                true,
                (byte) -1,
                (short) 2,
                -3,
                4L,
                -1.0,
                id,
                time,
                LocalDate.of(1970, 1, 6),
                State.CLOSED));
    String idBytes = "8123456789abcdef0123456789abcdef";
    String timeBytes = "7fffffffffffffff00000102";
    assertThat(HEX.formatHex(bytes))
        .isEqualTo(
            String.join(
                "",
                "610101c3a900",
                "010202ff00",
                "01",
                "7f",
                "8002",
                "7ffffffd",
                "8000000000000004",
                "400fffffffffffff",
                idBytes,
                timeBytes,
                "8000000000000005",
                "0002"));
    assertThat(EVERYTHING.name())
        .isEqualTo(
            "kvlite.record(text string, bytes bytes, flag boolean, tiny byte, small short,"
                + " medium int, large long, real double, id uuid, time instant, day date,"
                + " state enum(NEW|PAID|CLOSED))");
    assertThat(Codec.textOf(EVERYTHING.name()).orElseThrow().decode(bytes))
        .isEqualTo("a\0é,0102ff,true,-1,2,-3,4,-1.0," + id + "," + time + ",1970-01-06,CLOSED");
    assertThat(HEX.formatHex(Codec.UUIDS.encode(id))).isEqualTo(idBytes);
    assertThat(HEX.formatHex(Codec.INSTANT.encode(time))).isEqualTo(timeBytes);
    assertThat(Codec.UUIDS.name()).isEqualTo("kvlite.uuid");
    assertThat(Codec.INSTANT.name()).isEqualTo("kvlite.instant");
  }

  @Test
  void changedBytesAreRefusedOrAreExactlyAnotherKey() {
    int refused = 0;
    for (int round = 0; round < 5000; round++) {
      byte[] whole = EVERYTHING.encode(sharing(0, null));
      byte[] bytes = Arrays.copyOf(whole, whole.length + oneOf(-1, 0, 0, 0, 0, 1));
      bytes[random.nextInt(bytes.length)] = oneOf(0, 1, 3, 255, random.nextInt()).byteValue();
      Everything key;
      try {
        key = EVERYTHING.decode(bytes);
      } catch (IllegalArgumentException e) {
        refused++;
        continue;
      }
      assertThat(EVERYTHING.encode(key)).as("seed " + Fixtures.SEED).isEqualTo(bytes);
    }
    assertThat(refused).isBetween(1500, 4000);
  }

  private record Bound<T>(Range<T> range, Predicate<T> holds) {}

  private <T> Bound<T> bound(T edge, Comparator<T> order) {
    return oneOf(
        new Bound<T>(Range.all(), value -> true),
        new Bound<>(Range.from(edge), value -> order.compare(value, edge) >= 0),
        new Bound<>(Range.after(edge), value -> order.compare(value, edge) > 0),
        new Bound<>(Range.through(edge), value -> order.compare(value, edge) <= 0),
        new Bound<>(Range.before(edge), value -> order.compare(value, edge) < 0));
  }

  @Test
  void rangesFixLeadingComponentsAndBoundTheNext() {
    TreeSet<Line> lines =
        new TreeSet<>(
            comparing(Line::customer, BY_CODE_POINT)
                .thenComparing(Line::number)
                .thenComparing(Line::item, BY_CODE_POINT));
    Stream.generate(() -> new Line(text(), whole(64), text())).limit(300).forEach(lines::add);
    List<Line> all = List.copyOf(lines);
    try (var db = DB.open(Options.defaults(), DB.IN_MEMORY, LINE, Codec.INT)) {
      all.forEach(line -> db.put(line, 0));
      for (int round = 0; round < 200; round++) {
        if (round == 100) {
          db.flush();
        }
        Line line = all.get(random.nextInt(all.size()));
        String name = line.customer;
        String start = text();
        Bound<String> names = bound(name, BY_CODE_POINT);
        Bound<Long> some = bound(line.number, Comparator.<Long>naturalOrder());
        Bound<Long> others = bound(whole(64), Comparator.<Long>naturalOrder());
        Predicate<Line> theirs = key -> key.customer.equals(name);
        Map<Range<Line>, Predicate<Line>> ranges =
            Map.of(
                Range.ofRecord(Line.class),
                key -> true,
                Range.ofRecord(Line.class, name),
                theirs,
                Range.ofRecord(Line.class, name, line.number),
                theirs.and(key -> key.number == line.number),
                Range.ofRecord(Line.class, name, line.number, line.item),
                line::equals,
                Range.ofRecord(Line.class, names.range),
                key -> names.holds.test(key.customer),
                Range.ofRecord(Line.class, Range.prefix(start)),
                key -> key.customer.startsWith(start),
                Range.ofRecord(Line.class, name, some.range.and(others.range)),
                theirs.and(key -> some.holds.and(others.holds).test(key.number)),
                Range.ofRecord(Line.class, name).and(Range.after(line)),
                theirs.and(lines.tailSet(line, false)::contains));
        ranges.forEach(
            (range, holds) ->
                assertThat(Fixtures.keys(db, range))
                    .as("seed " + Fixtures.SEED)
                    .isEqualTo(all.stream().filter(holds).toList()));
      }
    }
  }

  @Test
  void aRangeReachesTheLargestValueAndTakesItsDirectionFromTheLastComponent() {
    record Pair(long first, byte second) {}
    Pair top = new Pair(Long.MAX_VALUE, Byte.MAX_VALUE);
    List<Pair> pairs = List.of(new Pair(7, (byte) 1), new Pair(7, (byte) 2), top);
    try (var db =
        DB.open(Options.defaults(), DB.IN_MEMORY, Codec.ofRecord(Pair.class), Codec.INT)) {
      pairs.forEach(pair -> db.put(pair, 0));
      assertThat(Fixtures.keys(db, Range.ofRecord(Pair.class, top.first, 127)))
          .containsExactly(top);
      assertThat(db.count(Range.ofRecord(Pair.class, Range.through(top.first)))).isEqualTo(3);
      assertThat(db.count(Range.ofRecord(Pair.class, Range.after(top.first)))).isZero();
      db.delRange(Range.ofRecord(Pair.class, top.first, Range.after(127)));
      assertThat(Fixtures.keys(db, Range.ofRecord(Pair.class, 7, Range.from(0).reversed())))
          .containsExactly(pairs.get(1), pairs.get(0));
      db.delRange(Range.ofRecord(Pair.class, 7));
      assertThat(Fixtures.keys(db, Range.all())).containsExactly(top);
    }
  }

  private static void assertRefused(String message, ThrowingCallable call) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }

  @Test
  void aWrongRangeSaysWhatIsWrong() {
    assertRefused(
        "\"number\" of "
            + Line.class.getName()
            + " has the type java.lang.Long, not java.lang.String",
        () -> Range.ofRecord(Line.class, "ann", "7"));
    assertRefused("not java.lang.Double", () -> Range.ofRecord(Line.class, "ann", Range.from(7.0)));
    assertRefused("too many", () -> Range.ofRecord(Line.class, "ann", 7, "pen", "red"));
    assertRefused("too many", () -> Range.ofRecord(Line.class, "ann", 7, "pen", Range.all()));
    assertRefused("only the last", () -> Range.ofRecord(Line.class, Range.all(), 7));
    assertRefused("has no prefixes", () -> Range.ofRecord(Line.class, "ann", Range.prefix(7)));
    assertRefused(
        "cannot be a record", () -> Range.ofRecord(Line.class, Range.ofRecord(Line.class)));
    assertRefused(
        "\"tiny\", it is not a whole number of 8 bits",
        () -> Range.ofRecord(Everything.class, "", new byte[0], true, 128));
    assertThatNullPointerException()
        .isThrownBy(() -> Range.ofRecord(Line.class, "ann", null))
        .withMessage("leading[1]");

    Line line = new Line("ann", 7, "pen");
    Codec<Line> own = Codec.of("line", LINE::encode, LINE::decode);
    try (var db = DB.open(Options.defaults(), DB.IN_MEMORY, LINE, Codec.INT);
        var other = DB.open(Options.defaults(), DB.IN_MEMORY, own, Codec.INT)) {
      Fixtures.assertFails(INVALID_ARGUMENT, () -> db.count(Range.prefix(line)))
          .hasMessageContaining("use Range.ofRecord");
      Fixtures.assertFails(INVALID_ARGUMENT, () -> other.count(Range.ofRecord(Line.class, "ann")))
          .hasMessageContaining("not \"line\"");
      Range<Line> huge = Range.ofRecord(Line.class, "x".repeat(DB.MAX_KEY_SIZE));
      Fixtures.assertFails(INVALID_ARGUMENT, () -> db.count(huge)).hasMessageContaining("limit");
    }
  }

  @Test
  void aKeyThatCannotBeStoredNamesItsComponent() {
    try (var db = DB.open(Options.defaults(), DB.IN_MEMORY, LINE, Codec.INT)) {
      Fixtures.assertFails(INVALID_ARGUMENT, () -> db.put(new Line("ann", 7, null), 0))
          .hasMessageContaining("the component \"item\" is null");
      Fixtures.assertFails(INVALID_ARGUMENT, () -> db.put(new Line("\uD800", 7, ""), 0))
          .hasMessageContaining("\"customer\", text has a lone surrogate");
      assertThat(db.count()).isZero();
    }
  }

  @Test
  void aRecordThatCannotBeAKeyIsRefusedAtOnce() {
    record Empty() {}
    record Listed(String name, List<String> tags) {}
    record Nested(Line line) {}
    assertRefused("not a record with components", () -> Codec.ofRecord(Empty.class));
    assertRefused("not a record with components", () -> Codec.ofRecord(Record.class));
    assertRefused(
        "\"tags\" of " + Listed.class.getName() + " has the type java.util.List<java.lang.String>",
        () -> Codec.ofRecord(Listed.class));
    assertRefused("\"line\"", () -> Codec.ofRecord(Nested.class));
  }

  @Test
  void aRecordMayHaveVariableArity() {
    @SuppressWarnings("ArrayRecordComponent")
    record Tagged(int tag, byte... rest) {}
    Codec<Tagged> codec = Codec.ofRecord(Tagged.class);
    assertThat(codec.decode(codec.encode(new Tagged(1, (byte) 2, (byte) 3))).rest)
        .containsExactly(2, 3);
  }

  @Test
  void textBoundsMayLeaveOutTheLaterComponents() {
    Codec<String> text = Codec.textOf(LINE.name()).orElseThrow();
    List<String> keys = List.of("\"\",1,\"a,\"\"b\"\"\"", "ann,2,pen", "ann,10,pen", "anna,1,pen");
    try (var db = DB.open(Options.defaults(), DB.IN_MEMORY, text, Codec.INT)) {
      keys.forEach(key -> db.put(key, 0));
      assertThat(LINE.decode(text.encode(keys.get(0)))).isEqualTo(new Line("", 1, "a,\"b\""));
      assertThat(Fixtures.keys(db, Range.prefix("ann"))).isEqualTo(keys.subList(1, 3));
      assertThat(Fixtures.keys(db, Range.prefix(""))).isEqualTo(keys);
      assertThat(Fixtures.keys(db, Range.prefix("\"\""))).isEqualTo(keys.subList(0, 1));
      assertThat(Fixtures.keys(db, Range.after("ann"))).isEqualTo(keys.subList(3, 4));
      assertThat(Fixtures.keys(db, Range.through("ann,2"))).isEqualTo(keys.subList(0, 2));
      assertThat(Fixtures.keys(db, Range.between("ann,10,pen", "anna")))
          .isEqualTo(keys.subList(2, 3));
      Fixtures.assertFails(INVALID_ARGUMENT, () -> db.put("ann,2", 0))
          .hasMessageContaining("fewer components than customer,number,item");
    }
  }

  @Test
  void wrongTextIsRefused() {
    Codec<String> line = Codec.textOf(LINE.name()).orElseThrow();
    assertRefused("more components", () -> line.encode("ann,1,pen,"));
    assertRefused("must end with one", () -> line.encode("ann,1,\"pen\"\""));
    assertRefused("must end with one", () -> line.encode("\"ann\"x,1,pen"));
    Map.of(
            "bytes", List.of("f", "zz"),
            "boolean", List.of("yes", ""),
            "int", List.of("2147483648", "1.0", ""),
            "double", List.of("1d", " 1", "0x1p3", "1e999"),
            "uuid", List.of("1-2-3-4-5"),
            "instant", List.of("2030-01-31"),
            "date", List.of("2030-02-30"),
            "enum(A|B)", List.of("C", "0"))
        .forEach(
            (type, texts) -> {
              Codec<String> codec = Codec.textOf("kvlite.record(it " + type + ")").orElseThrow();
              texts.forEach(text -> assertRefused("\"it\", it is not", () -> codec.encode(text)));
            });
    assertThat(
            List.of(
                "uuid",
                "instant",
                "string",
                "kvlite.int",
                "kvlite.record()",
                "kvlite.record(a)",
                "kvlite.record(a float)",
                "kvlite.record(a enum)",
                "kvlite.record(a int(B))",
                "kvlite.record(a int,b int)",
                "kvlite.record(" + "a".repeat(65_536) + " int)"))
        .allMatch(name -> Codec.textOf(name).isEmpty());
  }
}
