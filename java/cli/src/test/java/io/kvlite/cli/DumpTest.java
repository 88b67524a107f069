package io.kvlite.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cli.format.TextCodec;
import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Expiry;
import io.kvlite.db.Options;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DumpTest extends CommandFixture {
  private static final Instant LATER = Instant.parse("2999-01-31T12:00:00.123Z");
  private static final String HEADER =
      "{\"kvlite_dump\":1,\"key_codec\":\"bytes\",\"value_codec\":\"double\",\"encrypted\":false}\n";

  record Samples<T>(Codec<T> codec, List<T> objects) {
    @Override
    public String toString() {
      return codec.name();
    }
  }

  static Stream<Samples<?>> samples() {
    Random random = new Random(Long.getLong("kvlite.seed", 1));
    List<byte[]> binary = new ArrayList<>(List.of(new byte[0], new byte[] {0}));
    List<Double> doubles = new ArrayList<>(List.of(-0.0, Double.NaN, 1 / 0.0, -1 / 0.0, 4.9e-324));
    doubles.add(Double.longBitsToDouble(0xfff8_0000_0000_0123L));
    for (int i = 0; i < 200; i++) {
      binary.add(new byte[random.nextInt(8)]);
      random.nextBytes(binary.get(binary.size() - 1));
      doubles.add(Double.longBitsToDouble(random.nextLong()));
    }
    List<String> strings =
        List.of("", " ", "a\0b", "null", "\"\\\r\n\t", "\uFEFF", "\uFFFD", "#🐀🐁", "key", "sep=;");
    return Stream.of(
        new Samples<>(Codec.STRING, strings),
        new Samples<>(Codec.BYTES, binary),
        new Samples<>(Codec.of("my \"own\"", (byte[] bytes) -> bytes, bytes -> bytes), binary),
        new Samples<>(Codec.INT, List.of(Integer.MIN_VALUE, 0, Integer.MAX_VALUE)),
        new Samples<>(Codec.LONG, List.of(Long.MIN_VALUE, 0L, Long.MAX_VALUE)),
        new Samples<>(Codec.DOUBLE, doubles));
  }

  private <T> void fill(Samples<T> samples) {
    try (DB<T, T> filled = DB.open(Options.defaults(), db, samples.codec, samples.codec)) {
      int count = 0;
      for (T object : samples.objects) {
        T key = object instanceof Double d && d.isNaN() ? samples.objects.get(count + 1) : object;
        filled.put(key, object, count++ % 2 == 0 ? Expiry.NEVER : Expiry.at(LATER));
      }
    }
  }

  /** Every bit of a database, as the library reads it. */
  private static <T> List<String> content(Path path, Codec<T> codec) {
    HexFormat hex = HexFormat.of();
    try (DB<T, T> read = DB.open(Options.defaults().readOnly(true), path, codec, codec)) {
      return read.scan().stream()
          .map(
              entry ->
                  String.join(
                      " ",
                      hex.formatHex(codec.encode(entry.getKey())),
                      hex.formatHex(codec.encode(entry.getValue())),
                      read.expiresAt(entry.getKey()).toString()))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aLoadedDumpIsTheSameDatabase(Samples<?> samples) {
    fill(samples);
    Path copy = dir.resolve("copy");
    stdin = ok("dump", db).getBytes(UTF_8);
    ok("load", copy, "-");
    assertThat(content(copy, samples.codec)).isNotEmpty().isEqualTo(content(db, samples.codec));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aScanLoadsBack(Samples<?> samples) {
    fill(samples);
    String codec =
        TextCodec.builtIn(samples.codec.name()).isPresent() ? samples.codec.name() : "bytes";
    for (String notation : List.of("--escaped", "--hex")) {
      Path copy = dir.resolve(notation);
      stdin = ok("scan", db, notation).getBytes(UTF_8);
      ok("load", copy, "-", notation, "--key-codec", codec, "--value-codec", codec);
      assertThat(ok("scan", copy, "--hex")).isEqualTo(ok("scan", db, "--hex"));
    }
  }

  @Test
  void theFormatIsFixed() {
    String dump =
        HEADER
            + """
            {"key":"a\\u007F\\u009B","value":-0.0,"expires":"2999-01-31T12:00:00.123Z"}
            {"key":"b","value":"NaN(0xfff8000000000123)"}
            {"key_base64":"/w==","value":"NaN"}
            {"entries":3}
            """;
    stdin = dump.getBytes(UTF_8);
    ok("load", db, "-");
    assertThat(ok("dump", db)).isEqualTo(dump);
  }

  private String refusal(String dump) {
    stdin = dump.getBytes(UTF_8);
    return fails(3, "load", db, "-");
  }

  @Test
  void aDamagedDumpIsRefused() {
    String entry = "{\"key\":\"a\",\"value\":1}\n";
    assertThat(refusal(HEADER + entry)).contains("line 2: the dump is cut short");
    assertThat(refusal(HEADER + entry + "{\"entries\":2}")).contains("but has 1");
    assertThat(refusal(HEADER + "{\"entries\":0}\n" + entry)).contains("line 3: more follows");
    assertThat(refusal(HEADER.replace(":1,", ":9,"))).contains("format \"9\"");
    assertThat(refusal(HEADER + "{\"key_base64\":\"!\",\"value\":1}")).contains("Base64");
    assertThat(refusal(HEADER + entry.replace("}", ",\"expires\":5}"))).contains("not a time");
    assertThat(refusal(HEADER + entry.replace("}", ",\"ttl\":5}"))).contains("\"ttl\"");
    assertThat(db).doesNotExist();
    ok("put", db, "a", "1");
    assertThat(refusal(HEADER + "{\"entries\":0}")).contains("has the codecs \"string\"");
  }

  @Test
  void expiredKeysAreCountedAndLeftOut() {
    String entry = "{\"key\":\"a\",\"value\":1,\"expires\":\"2001-01-01T00:00:00Z\"}\n";
    stdin = (HEADER + entry + "{\"entries\":1}").getBytes(UTF_8);
    ok("load", db, "-");
    assertThat(stderr).contains("line 2: a key that has expired", "loaded 0 rows");
    assertThat(ok("stats", db)).contains("value codec: double", "keys: 0");
  }

  @Test
  void encryptionIsNotLostByOversight() {
    String key = "val:" + "ab".repeat(32);
    ok("put", db, "a", "1", "--raw-key", key);
    stdin = ok("dump", db, "--raw-key", key).getBytes(UTF_8);
    assertThat(fails(2, "load", dir.resolve("plain"), "-")).contains("--unencrypted");
    ok("load", dir.resolve("plain"), "-", "--unencrypted");
    assertThat(ok("get", dir.resolve("plain"), "a")).isEqualTo("1\n");
    ok("load", dir.resolve("sealed"), "-", "--raw-key", key);
    assertThat(DB.describe(dir.resolve("sealed")).encrypted()).isTrue();
  }
}
