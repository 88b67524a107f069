package io.kvlite.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RejectsTest extends CommandFixture {
  /** Loads bytes, written as ISO 8859-1, and returns the rejects without their errors. */
  private List<String> rejects(String input, String... options) throws IOException {
    Path file = dir.resolve("rejects");
    stdin = input.getBytes(ISO_8859_1);
    ok(Stream.concat(Stream.of("load", db, "-", "--rejects", file), Stream.of(options)).toArray());
    return Files.readAllLines(file).stream()
        .map(line -> line.replaceFirst("\"error\":\".+?\",(?=\"row)", ""))
        .sorted()
        .toList();
  }

  @Test
  void badRowsOfATableAreKeptAsTheyWereWritten() throws IOException {
    String input =
        "key,value\r\na,1\r\n\r\nshort\r\n\"b\r\nb\",x\r\nc,\"2\"x\r\nd,\377\r\ne,\"open\r\nf,6";
    assertThat(rejects(input, "--value-codec", "int"))
        .containsExactly(
            "{\"line\":4,\"row\":\"short\"}",
            "{\"line\":5,\"row\":\"\\\"b\\r\\nb\\\",x\"}",
            "{\"line\":7,\"row\":\"c,\\\"2\\\"x\"}",
            "{\"line\":8,\"row_base64\":\"ZCz/\"}",
            "{\"line\":9,\"row\":\"e,\\\"open\"}");
    assertThat(stderr).contains("loaded 2 rows, and rejected 5 rows");
    assertThat(dir.resolve("rejects")).content().contains("is not a whole number");
    assertThat(ok("scan", db)).isEqualTo("a\t1\nf\t6\n");
  }

  @Test
  void jsonLinesGoOnAfterALineThatIsNotJson() throws IOException {
    String input =
        """
        {"key":"a","value":1}
        {"key":"b","val
        {"key":"c","value":3} junk
        {"key":"d","value":null}
        {"key":"e","value":5}
        """;
    assertThat(rejects(input))
        .map(line -> line.substring(0, 9))
        .containsExactly("{\"line\":2", "{\"line\":3", "{\"line\":4");
    assertThat(ok("scan", db)).isEqualTo("a\t1\ne\t5\n");
  }

  @Test
  void membersOfAnArrayOrAMapAreRejectedOneByOne() throws IOException {
    assertThat(rejects("[{\"key\":1,\"value\":2},\n{\"key\":3}]"))
        .containsExactly("{\"line\":2,\"row\":\"{\\\"key\\\":3}\"}");
    assertThat(rejects("{\"a\":null,\"b\":1}")).hasSize(1);
    assertThat(ok("scan", db)).isEqualTo("1\t2\nb\t1\n");
  }

  @Test
  void aRepeatedHeaderIsPassedOverButOneInAnotherOrderStopsTheLoad() throws IOException {
    assertThat(rejects("key,value\na,1\nkey,value\nb,2")).hasSize(1);
    stdin = "key,value\nc,1\nvalue,key\n2,d".getBytes(UTF_8);
    fails(3, "load", db, "-", "--rejects", dir.resolve("rejects"));
    assertThat(ok("scan", db, "--keys-only")).isEqualTo("a\nb\n");
  }

  @Test
  void aLoadOfNothingButRejectsFails() {
    stdin = "a,x\nb,y".getBytes(UTF_8);
    assertThat(fails(3, "load", db, "-", "--key-codec", "int", "--rejects", dir.resolve("r")))
        .contains("every row was rejected", "line 1: the key \"a\"");
    assertThat(db).doesNotExist();
  }

  @Test
  void theFileReplacesNeitherTheInputNorTheDatabase() throws IOException {
    Path input = Files.writeString(dir.resolve("rows.csv"), "a,1\n");
    ok("load", db, input);
    fails(2, "load", db, input, "--rejects", input);
    fails(2, "load", db, input, "--rejects", db.resolve("data.sqlite"));
    assertThat(input).hasContent("a,1");
    assertThat(ok("get", db, "a")).isEqualTo("1\n");
  }
}
