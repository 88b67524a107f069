package io.kvlite.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScanFormatTest extends CommandFixture {
  private static final String[] PIECES =
      "a~1~-~+~=~@~'~\"~,~;~|~\t~\n~\r~ ~\\~key~Value~sep=~#~{~ ==> ~é🐀~\033".split("~", -1);

  private static String jumble(Random random) {
    return random
        .ints(random.nextInt(4), 0, PIECES.length)
        .mapToObj(i -> PIECES[i])
        .collect(joining());
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "tsv", "jsonl"})
  void loadReadsItBack(String format) {
    Random random = new Random(Long.getLong("kvlite.seed", 1));
    try (DB<String, String> filled = DB.open(Options.defaults(), db, Codec.STRING, Codec.STRING)) {
      IntStream.range(0, 3000).forEach(i -> filled.put(jumble(random), jumble(random)));
      Map.of("key", "value", "Value", "key", " ", "").forEach(filled::put);
    }
    String expected = ok("scan", db);

    stdin = ok("scan", db, "--format", format).getBytes(UTF_8);
    ok("load", dir.resolve("plain"), "-");
    assertThat(ok("scan", dir.resolve("plain"))).isEqualTo(expected);
    for (String notation : List.of("--escaped", "--hex")) {
      stdin = ok("scan", db, "--format", format, notation).getBytes(UTF_8);
      ok("load", dir.resolve(notation), "-", "--format", format, notation);
      assertThat(ok("scan", dir.resolve(notation))).isEqualTo(expected);
    }
  }

  @Test
  void formulasStayText() {
    Map.of("=a", "-5", "b", " +1", "c", "@x", "d", "-2+3", "e", "'=1")
        .forEach((key, value) -> ok("put", db, "--", key, value));
    assertThat(ok("scan", db, "--format", "csv"))
        .isEqualTo("key,value\n\"'=a\",-5\nb,\"' +1\"\nc,\"'@x\"\nd,\"'-2+3\"\ne,\"''=1\"\n");
    assertThat(ok("scan", db, "--format", "tsv", "-n1")).isEqualTo("key\tvalue\n\"'=a\"\t\"-5\"\n");
    assertThat(ok("scan", db, "--format", "csv", "-en1")).isEqualTo("\\x3da,-5\n");
  }

  @Test
  void bytesThatAreNotTextNeedJsonOrANotation() {
    ok("put", db, "-x", "61", "ff", "--value-codec", "bytes");
    assertThat(run("scan", db, "--format", "csv")).isEqualTo(3);
    assertThat(stderr).contains("\"a\" is not plain text", "--hex");

    String json = ok("scan", db, "--format", "jsonl");
    assertThat(json).isEqualTo("{\"key\":\"a\",\"value_base64\":\"/w==\"}\n");
    stdin = json.getBytes(UTF_8);
    ok("load", dir.resolve("copy"), "-", "--value-codec", "bytes");
    assertThat(ok("scan", dir.resolve("copy"))).isEqualTo("a\t\\xff\n");
  }
}
