package io.kvlite.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.format.Notation;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScanTest extends CommandFixture {
  @Test
  void narrowsByPrefixRangeAndLimit() {
    List.of("b2", "a", "c", "b1", "b3").forEach(key -> ok("put", db, key, "v"));
    assertThat(ok("scan", db)).isEqualTo("a\tv\nb1\tv\nb2\tv\nb3\tv\nc\tv\n");
    assertThat(ok("scan", db, "--keys-only", "--prefix", "b")).isEqualTo("b1\nb2\nb3\n");
    assertThat(ok("scan", db, "--keys-only", "--from", "b2", "--before", "c"))
        .isEqualTo("b2\nb3\n");
    assertThat(ok("scan", db, "--keys-only", "--prefix", "b", "-rn2")).isEqualTo("b3\nb2\n");
    assertThat(ok("scan", db, "--count", "--prefix", "b")).isEqualTo("3\n");
    assertThat(ok("scan", db, "--prefix", "z")).isEmpty();
    fails(2, "scan", db, "-n", "-1");
  }

  @Test
  void numbersSortAsNumbers() {
    List.of(256, -1, 10, -20).forEach(key -> ok("put", db, key, "", "--key-codec", "long"));
    assertThat(ok("scan", db, "--keys-only", "--from", "-1")).isEqualTo("-1\n10\n256\n");
    assertThat(fails(2, "scan", db, "--prefix", "1")).contains("--from");
  }

  @Test
  void escapesWhatWouldBreakALineOrDriveATerminal() {
    ok("put", db, "a\tb\r\n", "\\ \033[2J \u009b \u202e Zoë😀");
    assertThat(ok("scan", db))
        .isEqualTo("a\\tb\\r\\n\t\\\\ \\x1b[2J \\xc2\\x9b \\xe2\\x80\\xae Zoë😀\n");
    assertThat(ok("scan", db, "-x", "--keys-only")).isEqualTo("6109620d0a\n");
  }

  @Test
  void anyBytesSurviveEscaping() {
    Random random = new Random(Long.getLong("kvlite.seed", 1));
    for (int round = 0; round < 2000; round++) {
      byte[] bytes = new byte[random.nextInt(round % 100 == 0 ? 20_000 : 12)];
      random.nextBytes(bytes);
      String escaped = Escapes.escape(bytes);
      assertThat(escaped.chars().filter(Character::isISOControl)).isEmpty();
      assertThat(Notation.ESCAPED.parse(escaped)).isEqualTo(bytes);
    }
  }
}
