package io.kvlite.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The command's jar, in shell pipelines and on real files. */
class CommandTest {
  private static final boolean CI = "true".equals(System.getenv("CI"));
  private static final Path JAR = Child.ROOT.resolve("java/cli/target/kvlite-all.jar");
  private static final Comparator<String> BY_UTF8 =
      Comparator.comparing(text -> text.getBytes(UTF_8), Arrays::compareUnsigned);

  @TempDir Path dir;

  private static Path needed(Path file) {
    assumeTrue(CI || Files.exists(file), "needs " + file);
    return file;
  }

  private static void needs(String program) {
    assumeTrue(CI || Child.installed(program), "needs " + program);
  }

  /** Runs a script in the test's directory, with the jar as {@code kvlite} on a small heap. */
  private Child.Result shell(String script) throws Exception {
    String function = "kvlite() { \"$JAVA\" -Xmx64m $QUICK -jar \"$JAR\" \"$@\"; }\n";
    var builder = new ProcessBuilder("bash", "-euo", "pipefail", "-c", function + script);
    builder.environment().put("JAVA", Child.JAVA);
    builder.environment().put("QUICK", String.join(" ", Child.QUICK_START));
    builder.environment().put("JAR", needed(JAR).toString());
    try (Child child = Child.start(builder.directory(dir.toFile()))) {
      return child.finish();
    }
  }

  private String ok(String script) throws Exception {
    Child.Result result = shell(script);
    assertThat(result.exit()).as(result.err()).isZero();
    return result.out();
  }

  @Test
  void aDictionaryLoadsScansInOrderAndDumpsBackTheSame() throws Exception {
    needs("sqlite3");
    Path words = needed(Path.of("/usr/share/dict/american-english-large"));
    List<String> sorted = Files.readAllLines(words).stream().sorted(BY_UTF8).toList();
    assertThat(sorted).hasSizeGreaterThan(100_000);
    Files.write(dir.resolve("sorted"), sorted);

    ok("kvlite load words " + words + " --format lines");
    ok("kvlite scan words --keys-only | cmp - sorted");
    ok("kvlite dump words | tee dump | kvlite load copy -; kvlite dump copy | cmp - dump");
    ok("sqlite3 copy/data.sqlite 'SELECT key FROM entries ORDER BY key' | cmp - sorted");

    assertThat(shell("kvlite scan words | head -1")).isEqualTo(new Child.Result(0, "A\t\n", ""));
    Child.Result full = shell("kvlite dump words >/dev/full");
    assertThat(full.exit()).isEqualTo(3);
    assertThat(full.err()).contains("No space left on device").hasLineCount(1);
  }

  @Test
  void theUnicodeTableKeepsEveryColumn() throws Exception {
    needs("sqlite3");
    Path table = needed(Path.of("/usr/share/unicode/UnicodeData.txt"));
    assertThat(ok("kvlite load unicode " + table + " --rest; kvlite get unicode 1F600"))
        .startsWith("[\"GRINNING FACE\",\"So\",");
    String rebuilt =
        "SELECT key || ';' || (SELECT group_concat(atom, ';') FROM json_each(entries.value))"
            + " FROM entries";
    assertThat(ok("sqlite3 unicode/data.sqlite \"" + rebuilt + "\"").lines().sorted().toList())
        .isEqualTo(Files.readAllLines(table).stream().sorted().toList());
  }

  @Test
  void loadsAndDumpsMoreThanItsHeap() throws Exception {
    try (BufferedWriter rows = Files.newBufferedWriter(dir.resolve("rows.csv"))) {
      for (int i = 0; i < 10_000; i++) {
        rows.write(i + "," + "x".repeat(8_000) + "\n");
      }
    }
    assertThat(ok("kvlite load db - <rows.csv; kvlite dump db | tail -1"))
        .isEqualTo("{\"entries\":10000}\n");
  }

  @ParameterizedTest
  @MethodSource("io.kvlite.product.Originals#available")
  void kvsqlitesFilesOpenInPlace(Originals originals) throws Exception {
    needs("sqlite3");
    for (String name : List.of("string-string", "long-double", "bytes-bytes")) {
      originals.write("kvsqlite-" + name + ".db", dir.resolve(name));
    }
    assertThat(ok("kvlite scan string-string; kvlite scan long-double; kvlite scan -x bytes-bytes"))
        .isEqualTo(
            """
            \tempty key
            Zoë\t数据😀
            empty\t
            greeting\thello
            twice\t2
            -1\t-0.5
            0\t3.0
            256\t1.0E300
            9223372036854775807\t3.14
            0001\tff00fe
            80\t
            """);
    String added = "SELECT typeof(value), hex(value) FROM KVTable WHERE hex(key) = '6100'";
    assertThat(ok("kvlite put string-string a b; sqlite3 string-string \"" + added + "\""))
        .isEqualTo("text|6200\n");
  }

  @Test
  void bashCompletesCommandsAndOptions() throws Exception {
    String script =
        """
        set +eu; source <(kvlite completion)
        try() {
          COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"
          _complete_kvlite; echo "${COMPREPLY[*]}"
        }
        try kvlite sc; try kvlite scan db --pre; try kvlite put --key-codec d
        """;
    assertThat(ok(script).lines().collect(joining(" "))).isEqualTo("scan --prefix double");
  }
}
