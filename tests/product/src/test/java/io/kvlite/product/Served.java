package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cli.Main;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import redis.clients.jedis.Jedis;

/** {@code kvlite serve} in a process of its own, with a small heap, on a free port. */
record Served(Child child, int port, int httpPort) implements AutoCloseable {
  /** How a line of the log starts. */
  static final String LOGGED = "\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{3}Z kvlite: ";

  private static final Pattern STARTED =
      Pattern.compile(LOGGED + "info: started as process \\d+(?:, with HTTP on 127.0.0.1:(\\d+))?");

  static final String HOST = "127.0.0.1";
  static final int HEAP = 32 << 20;
  static final int TIMEOUT_MILLIS = 60_000;

  static List<String> kvlite(Object... arguments) {
    return Child.java(List.of("-Xmx" + HEAP), Main.class, arguments);
  }

  static Served start(Path db, Object... options) throws IOException {
    return startUnder(List.of(), db, options);
  }

  /** Its log comes on standard output. */
  static Served startUnder(List<String> wrapper, Path db, Object... options) throws IOException {
    Object[] arguments =
        Stream.concat(Stream.of("serve", db, "--port", 0), Stream.of(options)).toArray();
    List<String> merged = Needs.concat(wrapper, List.of("sh", "-c", "exec \"$@\" 2>&1", "sh"));
    Child child = Child.start(Needs.concat(merged, kvlite(arguments)));
    try {
      String ready = child.readLine();
      String start = "kvlite: ready to serve " + db + " on " + HOST + ":";
      assertThat(ready).startsWith(start);
      Matcher started = STARTED.matcher(child.readLine());
      assertThat(started).matches();
      return new Served(
          child,
          Integer.parseInt(ready.substring(start.length())),
          Integer.parseInt(Objects.requireNonNullElse(started.group(1), "0")));
    } catch (AssertionError e) {
      child.close();
      throw e;
    }
  }

  Jedis connect() {
    return new Jedis(HOST, port, TIMEOUT_MILLIS);
  }

  /** Sends SIGTERM, checks for a clean end, and returns the rest of the log. */
  String terminate() throws IOException, InterruptedException {
    ProcessHandle process = ProcessHandle.of(child.pid()).orElseThrow();
    process.children().findAny().orElse(process).destroy();
    Child.Result result = child.finish();
    assertThat(result.exit()).as(result.out()).isZero();
    String stopped = "(?m)^" + LOGGED + "info: stopped\n";
    assertThat(result.out()).containsPattern(stopped);
    return result.out().replaceFirst(stopped, "");
  }

  @Override
  public void close() throws IOException {
    ProcessHandle.of(child.pid())
        .ifPresent(wrapper -> wrapper.children().forEach(ProcessHandle::destroyForcibly));
    child.close();
  }
}
