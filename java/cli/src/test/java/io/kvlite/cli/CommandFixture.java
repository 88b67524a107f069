package io.kvlite.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cli.console.StandardOutput;
import io.kvlite.cli.console.StandardStreams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command in this JVM, on real databases in a temporary directory. */
abstract class CommandFixture {
  @TempDir Path dir;

  /** Where no database is yet. */
  Path db;

  /** What the next runs find on standard input. */
  byte[] stdin = {};

  /** Whether the next runs write to a terminal. */
  boolean terminal;

  /** What the last run wrote. */
  ByteArrayOutputStream stdout;

  String stderr;

  @BeforeEach
  void nameTheDatabase() {
    db = dir.resolve("test.db");
  }

  int run(Object... arguments) {
    stdout = new ByteArrayOutputStream();
    return runInto(stdout, arguments);
  }

  int runInto(OutputStream out, Object... arguments) {
    return runBetween(new ByteArrayInputStream(stdin), out, arguments);
  }

  int runBetween(InputStream in, OutputStream out, Object... arguments) {
    var err = new ByteArrayOutputStream();
    var streams =
        new StandardStreams(
            in, new StandardOutput(out), new PrintStream(err, true, UTF_8), terminal, terminal);
    int status =
        Main.run(streams, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    stderr = err.toString(UTF_8);
    return status;
  }

  /** Runs a command that must succeed, and returns its output. */
  String ok(Object... arguments) {
    int status = run(arguments);
    assertThat(status).as(stderr).isZero();
    return stdout.toString(UTF_8);
  }

  /** Runs a command that must fail with no output and a one-line message, and returns that. */
  String fails(int status, Object... arguments) {
    int actual = run(arguments);
    assertThat(actual).as(stderr).isEqualTo(status);
    assertThat(stdout.toString(UTF_8)).isEmpty();
    assertThat(stderr).startsWith("kvlite: ").hasLineCount(1);
    return stderr;
  }
}
