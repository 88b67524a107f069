package io.kvlite.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.DB;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The shell on a script. The product's tests drive it through a terminal. */
class ShellTest extends CommandFixture {
  private int shell(String script, Object... options) {
    stdin = script.getBytes(UTF_8);
    return run(Stream.concat(Stream.of("shell", db), Stream.of(options)).toArray());
  }

  @Test
  void runsCommandsOnTheTableInUse() {
    String script =
        """
        # A comment.
        put 'two words' "it's!"
        use t
        PUT a ''
        put -e b 'x\\ty'
        put c 3 --table other
        scan
        use
        scan
        .exit
        get unread
        """;
    assertThat(shell(script)).as(stderr).isZero();
    assertThat(stdout.toString(UTF_8)).isEqualTo("a\t\nb\tx\\ty\ntwo words\tit's!\n");
    assertThat(ok("get", db, "c", "-t", "other")).isEqualTo("3\n");
  }

  @Test
  void goesOnAfterAFailureAndExitsWithTheWorst() {
    assertThat(shell("put a 1\nget b\nset a 2\nput a 'open\nput a -f -\nserve\nget a"))
        .isEqualTo(2);
    assertThat(stdout.toString(UTF_8)).isEqualTo("1\n");
    assertThat(stderr)
        .contains("\"b\" is not found", "did you mean put?", "never closed", "name a file")
        .contains("no command \"serve\"");
  }

  @Test
  void takesTheKeyOnceAndRefusesAWrongOneAtTheStart() {
    String key = "val:" + "0f".repeat(32);
    assertThat(shell("put a 1\nget a", "--raw-key", key)).as(stderr).isZero();
    assertThat(stdout.toString(UTF_8)).isEqualTo("1\n");
    assertThat(DB.describe(db).encrypted()).isTrue();
    assertThat(shell("", "--raw-key", key.replace('f', 'e'))).isEqualTo(3);
  }

  @Test
  void itsHelpLeavesOutTheDatabase() {
    shell("help\nhelp get");
    assertThat(stdout.toString(UTF_8))
        .contains("  expire ", "  use ", "Usage: get [OPTIONS] KEY\n")
        .doesNotContain("DB");
  }
}
