package io.kvlite.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MainTest extends CommandFixture {
  @Test
  void everyCommandHasHelp() {
    String overview = ok("--help");
    assertThat(Main.parser().getSubcommands().keySet())
        .contains("put", "get")
        .allSatisfy(
            name -> {
              assertThat(overview).contains("  " + name + " ");
              assertThat(ok(name, "--help")).startsWith("Usage: kvlite " + name);
            });
  }

  @Test
  void namesItsVersions() {
    assertThat(ok("--version")).matches("kvlite [\\d.]+ \\(SQLite [\\d.]+, OpenSSL [\\d.]+\\)\n");
  }

  @Test
  void wrongUsageExitsWithTwo() {
    assertThat(run()).isEqualTo(2);
    assertThat(stderr).startsWith("Usage: kvlite");
    assertThat(fails(2, "putt")).contains("did you mean", "put?");
    assertThat(fails(2, "get", db)).contains("KEY", "kvlite get --help");
    assertThat(fails(2, "put", db, "a", "two", "words")).contains("words");
    assertThat(fails(2, "put", db, "a", "caf\uFFFD")).contains("argument 4", "UTF-8");
    assertThat(db).doesNotExist();
  }

  @Test
  void answersWhatPeopleTryFirst() {
    assertThat(ok("help")).isEqualTo(ok("--help"));
    assertThat(ok("help", "cluster", "add")).startsWith("Usage: kvlite cluster add");
    assertThat(ok("version")).isEqualTo(ok("--version"));
    Map.of("set", "put", "import", "load", "export", "dump", "rm", "del", "KEYS", "scan")
        .forEach((word, meant) -> assertThat(fails(2, word, db)).contains("mean " + meant + "?"));
  }

  @Test
  void aMisplacedSecretIsNotRepeated() {
    assertThat(fails(2, "get", db, "a", "val:open sesame")).doesNotContain("sesame");
    assertThat(fails(2, "get", db, "a", "--pass=val:sesame")).doesNotContain("sesame");
  }

  @Test
  void aClosedPipeEndsQuietly() throws IOException {
    ok("put", db, "a", "1");
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
      assertThat(runInto(out, "get", db, "a")).isZero();
    }
    assertThat(stderr).isEmpty();
  }

  @Test
  void aFullDiskIsAnError() throws IOException {
    ok("put", db, "a", "1");
    try (OutputStream full = Files.newOutputStream(Path.of("/dev/full"))) {
      assertThat(runInto(full, "get", db, "a")).isEqualTo(3);
      assertThat(stderr).contains("standard output: No space left").hasLineCount(1);
      assertThat(runInto(full, "--help")).isEqualTo(3);
    }
  }
}
