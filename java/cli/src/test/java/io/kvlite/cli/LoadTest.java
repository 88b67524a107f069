package io.kvlite.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cli.format.Notation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables that this reads, inputs and results have {@code scan}'s escapes. */
class LoadTest extends CommandFixture {
  private static final String SAMPLE = "key,value\r\nZoë,€5\r\n";

  private Object[] load(String options) {
    Stream<String> words = options == null ? Stream.of() : Stream.of(options.split(" ", -1));
    return Stream.concat(Stream.of("load", db, "-"), words).toArray();
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvFileSource(resources = "/loaded.txt", delimiter = '¦', quoteCharacter = '`')
  void loads(String input, String options, String entries, String remark) {
    stdin = Notation.ESCAPED.parse(input);
    ok(load(options));
    assertThat(stderr).contains(remark == null ? "loaded" : remark);
    assertThat(ok("scan", db).lines().map(line -> line.replace('\t', '=')).collect(joining(" & ")))
        .isEqualTo(entries);
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvFileSource(resources = "/refused.txt", delimiter = '¦', quoteCharacter = '`')
  void refuses(String input, String options, String message) {
    stdin = Notation.ESCAPED.parse(input);
    assertThat(fails(3, load(options))).contains(message, "nothing was loaded");
    assertThat(db).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void followsAByteOrderMark(String encoding) {
    stdin = ("\uFEFF" + SAMPLE).getBytes(Charset.forName(encoding));
    ok(load(null));
    assertThat(ok("scan", db)).isEqualTo("Zoë\t€5\n");
  }

  @Test
  void anUnmarkedEncodingMustBeNamed() {
    stdin = SAMPLE.getBytes(Charset.forName("windows-1252"));
    assertThat(fails(3, load(null))).contains("line 2: the byte 0xEB is not UTF-8", "--encoding");
    ok(load("--encoding cp1252"));
    assertThat(ok("scan", db)).isEqualTo("Zoë\t€5\n");
    stdin = SAMPLE.getBytes(UTF_16LE);
    assertThat(fails(3, load(null))).contains("--encoding UTF-16LE");
    assertThat(fails(2, load("--encoding klingon"))).contains("klingon");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--skip -1", "--rest --value 2", "-d ab", "--header", "--comment ,"})
  void refusesOptionsThatMakeNoSense(String options) {
    stdin = "{\"key\":1,\"value\":2}".getBytes(UTF_8);
    fails(2, load(options));
  }

  @Test
  void aFilesNameSettlesItsFormat() throws IOException {
    ok("load", db, Files.writeString(dir.resolve("a.TSV"), "a\tx,y\n"));
    assertThat(ok("scan", db)).isEqualTo("a\tx,y\n");
    assertThat(fails(3, "load", db, dir)).contains("is a directory");
  }

  @Test
  void aBadFileLoadsNothingAndABadPipeSaysWhatItLoaded() throws IOException {
    String rows = IntStream.range(0, 25_000).mapToObj(i -> i + ",v\n").collect(joining());
    Path file = Files.writeString(dir.resolve("rows.csv"), rows + "bad\n");
    assertThat(fails(3, "load", db, file)).contains("rows.csv, line 25001", "nothing was loaded");
    assertThat(db).doesNotExist();
    stdin = Files.readAllBytes(file);
    assertThat(fails(3, load(null))).contains("line 25001", "rows through line 20000 were loaded");
    assertThat(ok("scan", db, "--count")).isEqualTo("20000\n");
  }

  @Test
  void aMapOrAWrappedArrayMayBeOfAnySize() {
    List<Integer> keys = IntStream.range(0, 20_000).boxed().toList();
    stdin =
        keys.stream()
            .map("\"%s\":1"::formatted)
            .collect(joining(",", "{\"key\":1,", "}"))
            .getBytes(UTF_8);
    ok(load(null));
    assertThat(stderr).contains("loaded 20,001 rows");

    String rows = keys.stream().map("{\"key\":%s,\"value\":2}"::formatted).collect(joining(",\n"));
    assertThat(refusal("{\"a\":[" + rows + "],\"b\":[" + rows + "]}")).contains("give --array");
    assertThat(ok("get", db, "7")).isEqualTo("1\n");
    ok(load("--array b"));
    assertThat(stderr).contains("and 19,999 others: the key already had a value");
  }

  @Test
  void aFullHeapIsNotBlamedOnTheFile() {
    InputStream failing =
        new ByteArrayInputStream("a,1\n".repeat(100_000).getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            if (available() == 0) {
              throw new OutOfMemoryError();
            }
            return super.read(into, offset, length);
          }
        };
    assertThat(runBetween(failing, OutputStream.nullOutputStream(), load("--dry-run")))
        .isEqualTo(3);
    assertThat(stderr).contains("out of memory", "-Xmx");
  }

  @Test
  void aDryRunWritesNothing() {
    stdin = SAMPLE.getBytes(UTF_8);
    ok(load("--dry-run"));
    assertThat(stderr).contains("would load 1 row\n");
    assertThat(db).doesNotExist();
  }

  @Test
  void anEmptyInputIsRefusedButAnEmptyTableIsNot() {
    assertThat(fails(3, load(null))).contains("the input is empty");
    assertThat(db).doesNotExist();
    stdin = "key,value\n".getBytes(UTF_8);
    ok(load(null));
    assertThat(ok("scan", db, "--count")).isEqualTo("0\n");
  }

  @Test
  void aTimeToLiveGoesToEveryRow() {
    stdin = SAMPLE.getBytes(UTF_8);
    ok(load("--ttl 1d"));
    assertThat(ok("dump", db)).contains("\"expires\":");
  }

  private String refusal(String input) {
    stdin = input.getBytes(UTF_8);
    return fails(3, load(null));
  }

  @Test
  void limitsAreStated() {
    assertThat(refusal("a,1\n" + "k".repeat(65_537) + ",2")).contains("line 2", "65536 bytes");
    assertThat(refusal("a,1\nb" + ",".repeat(20_000))).contains("line 2", "16384 columns");
    assertThat(refusal("a,1\nb,\"" + "x".repeat(34 << 20))).contains("line 2", "16777216 char");
    assertThat(refusal("{\"key\":1,\"value\":" + "[".repeat(200))).contains("line 1", "100");
  }

  @Test
  void noJumbleOfPunctuationGetsAStackTrace() {
    String[] pieces = "a|1|,|;|\t|\"|\n|\r| |{|}|[|]|:|\"key\"|\"value\"|🐀|#|\\".split("\\|", -1);
    String[] options = {"", " --rest", " --format jsonl", " --format lines", " -e", " --header"};
    Random random = new Random(3);
    for (int round = 0; round < 300; round++) {
      String input =
          random
              .ints(random.nextInt(14), 0, pieces.length)
              .mapToObj(i -> pieces[i])
              .collect(joining());
      stdin = input.getBytes(UTF_8);
      int status = run(load("--dry-run" + options[round % options.length]));
      assertThat(stderr).as(input).contains(status == 0 ? "would load" : "standard input, line ");
    }
  }
}
