package io.kvlite.compatibility;

import io.kvlite.cli.Main;
import io.kvlite.product.Child;
import io.kvlite.server.FreePorts;
import io.kvlite.server.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** The only node of a cluster, running, and what releases record in it. That never changes. */
record NodeSample(Child child, int port) implements AutoCloseable {
  static final String STOPPED = "node-stopped";
  static final String KILLED = "node-killed";
  static final int FILLERS = 100;
  static final long EXPIRY = 32_474_692_800_123L;

  private static final String CONFIGURATION =
      """
      cluster:
        node: n1
        peers: [n1=n1.test:19001]
        snapshot-log-size: 65536
      """;

  /**
   * Returns once the node serves. Its log fixes the peer's name and port, so a hosts file gives the
   * name an address of loopback that no other run is using.
   */
  static NodeSample start(Path directory, Path scratch) throws IOException {
    var random = ThreadLocalRandom.current();
    String address = "127.2.%s.%s".formatted(random.nextInt(256), random.nextInt(1, 255));
    Path hosts =
        Files.writeString(scratch.resolve("hosts"), address + " n1.test\n127.0.0.1 localhost\n");
    Path file = Files.writeString(scratch.resolve("node.yaml"), CONFIGURATION);
    int port = FreePorts.find(1).get(0);
    List<String> jvm = List.of("-Djdk.net.hosts.file=" + hosts);
    var builder = new ProcessBuilder("sh", "-c", "exec \"$@\" 2>&1", "sh");
    builder
        .command()
        .addAll(Child.java(jvm, Main.class, "serve", directory, "--port", port, "--config", file));
    Child child = Child.start(builder);
    var log = new StringBuilder();
    try {
      while (log.indexOf("ready to serve") < 0) {
        log.append(child.readLine()).append('\n');
      }
    } catch (AssertionError e) {
      child.close();
      throw new AssertionError("the node did not start:\n" + log, e);
    }
    return new NodeSample(child, port);
  }

  static String filler(int n) {
    return (n + " ").repeat(300);
  }

  /** Enough for a snapshot. */
  void writeFirstPart() throws IOException {
    try (var wire = new Wire(port)) {
      wire.ask("SET counter 10", "SET deleted 1", "SET early 1 PXAT " + EXPIRY);
      for (int n = 0; n < FILLERS; n++) {
        wire.call("SET", "filler:" + n, filler(n));
      }
    }
  }

  /** An entry of each kind. Applying one twice or not at all would show. */
  void writeSecondPart() throws IOException {
    try (var wire = new Wire(port);
        var other = new Wire(port)) {
      wire.ask("INCR counter", "DEL deleted", "SET late 1 PXAT " + EXPIRY, "SET expired 1 PX 1");
      wire.call("SET", "\0\377", "\377\0");
      wire.ask("WATCH counter", "MULTI", "INCR counter", "APPEND text committed", "EXEC");
      wire.ask("WATCH counter");
      other.ask("INCR counter");
      wire.ask("MULTI", "APPEND text aborted", "EXEC");
    }
  }

  /** Sends SIGTERM, and requires a clean end. */
  void stop() throws IOException, InterruptedException {
    ProcessHandle.of(child.pid()).orElseThrow().destroy();
    Child.Result result = child.finish();
    if (result.exit() != 0) {
      throw new AssertionError("the node failed: " + result.out());
    }
  }

  /** Kills it, if it still runs. */
  @Override
  public void close() throws IOException {
    child.close();
  }
}
