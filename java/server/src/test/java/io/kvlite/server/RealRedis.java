package io.kvlite.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A redis-server of the test's own, on loopback. */
public record RealRedis(Process process, int port) implements AutoCloseable {
  public static RealRedis start(Path directory, String... options) throws IOException {
    assumeTrue(
        "true".equals(System.getenv("CI")) || version().contains("v=7.0."), "needs Redis 7.0");
    int port = FreePorts.find(1).get(0);
    List<String> command = new ArrayList<>(List.of("redis-server", "--bind", "127.0.0.1"));
    command.addAll(List.of("--port", "" + port, "--save", ""));
    command.addAll(List.of(options));
    var builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().put("LC_ALL", "C"); // SORT ALPHA goes by the locale.
    Process process = builder.start();
    // Its own word for it: a connection alone might be to whoever took the port meanwhile.
    if (process.inputReader(UTF_8).lines().noneMatch(line -> line.contains("Ready to accept"))) {
      throw new IOException("redis-server did not start on port " + port);
    }
    return new RealRedis(process, port);
  }

  private static String version() {
    try {
      Process process = new ProcessBuilder("redis-server", "--version").start();
      return new String(process.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException notInstalled) {
      return "";
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
