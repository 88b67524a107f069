package io.kvlite.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kvlite.cli.Main;
import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Types at {@code kvlite shell} on a pseudo-terminal, which {@code script} provides. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShellTerminalTest {
  private static final String UP = "\033OA";
  private static final String CTRL_C = "\003";
  private static final String CTRL_D = "\004";

  /** What the line editor sends as it begins to read a line, and takes the keys for itself. */
  private static final String EDITING = "\033[?2004h";

  @TempDir Path dir;
  private Process terminal;
  private Reader screen;

  private DB<String, String> open() {
    return DB.open(Options.defaults(), dir.resolve("shop"), Codec.STRING, Codec.STRING);
  }

  private void start(Object... arguments) throws IOException {
    assumeTrue("true".equals(System.getenv("CI")) || Child.installed("script"), "needs script");
    // A build that runs in the background ignores SIGINT, and its children would too.
    String command =
        Child.java(List.of("-XX:TieredStopAtLevel=1"), Main.class, arguments).stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(joining(" ", "stty rows 24 cols 80; exec env --default-signal=INT ", ""));
    var builder = new ProcessBuilder("script", "-qec", command, "/dev/null");
    builder.environment().put("SHELL", "/bin/sh");
    builder.environment().put("TERM", "xterm");
    builder.environment().put("HOME", dir.toString());
    builder.environment().remove("KVLITE_HISTORY");
    terminal = builder.directory(dir.toFile()).redirectErrorStream(true).start();
    screen = new InputStreamReader(terminal.getInputStream(), UTF_8);
    await(EDITING);
  }

  @AfterEach
  void stop() {
    if (terminal != null) {
      terminal.descendants().forEach(ProcessHandle::destroyForcibly);
      terminal.destroyForcibly();
    }
  }

  private void type(String keys) throws IOException {
    terminal.getOutputStream().write(keys.getBytes(UTF_8));
    terminal.getOutputStream().flush();
  }

  /** Reads the screen up to a text, and returns all that came. */
  private String await(String text) throws IOException {
    StringBuilder seen = new StringBuilder();
    while (seen.indexOf(text, seen.length() - text.length()) < 0) {
      int c = screen.read();
      if (c < 0) {
        throw new AssertionError("the shell ended without showing " + text + ": " + seen);
      }
      seen.append((char) c);
    }
    return seen.toString();
  }

  /** Types a line, and returns what shows until the next can be typed. */
  private String enter(String keys) throws IOException {
    type(keys + "\r");
    return await(EDITING);
  }

  private void leave() throws Exception {
    type(CTRL_D);
    assertThat(terminal.waitFor()).isZero();
  }

  @Test
  void completesAndRemembers() throws Exception {
    try (DB<String, String> db = open()) {
      db.table("stock", Codec.STRING, Codec.LONG).put("blue pen", 4711L);
    }
    start("shell", "shop");
    assertThat(enter("ge\t--tab\tst\tbl\t")).contains("shop> ", "4711\r\n");
    assertThat(enter("use st\t")).doesNotContain("does not exist");
    assertThat(enter("put ink! 7")).contains("shop:stock> ");
    try (DB<String, String> db = open()) {
      assertThat(db.table("stock", Codec.STRING, Codec.LONG).get("ink!")).contains(7L);
    }

    type("del ink!");
    await("del ink!");
    type(CTRL_C);
    await(EDITING);
    assertThat(enter("scan")).contains("ink!\t7");
    leave();

    assertThat(Files.getPosixFilePermissions(dir.resolve(".kvlite_history")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    start("shell", "shop", "--table", "stock");
    assertThat(enter(UP)).contains("ink!\t7");

    // A command that has opened a pipe is running, and cannot end while the pipe is open.
    Path pipe = dir.resolve("pipe");
    assertThat(Child.run(List.of("mkfifo", pipe.toString())).exit()).isZero();
    type("load pipe\r");
    OutputStream held = Files.newOutputStream(pipe);
    try (held) {
      type(CTRL_C);
      await("another Ctrl-C ends it");
      type(CTRL_C);
      assertThat(terminal.waitFor()).isEqualTo(130);
    }
  }

  @Test
  void keepsNoHistoryOfAnEncryptedDatabase() throws Exception {
    start("shell", "vault", "--raw-key", "val:" + "0f".repeat(32));
    enter("put token s3cret");
    assertThat(enter("get to\t")).contains("s3cret");
    leave();
    assertThat(dir.resolve(".kvlite_history")).doesNotExist();
  }
}
