package io.kvlite.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A server on a real database, with a clock that moves only when a test moves it. */
abstract class ServerFixture {
  static final int LIMIT = 1 << 20;

  @TempDir Path dir;

  final AtomicLong now = new AtomicLong(1_000_000_000_000L);
  final Options options = Options.defaults().clock(() -> Instant.ofEpochMilli(now.get()));
  RedisServer server;

  private final List<Wire> wires = new ArrayList<>();

  Path path() {
    return dir.resolve("db");
  }

  /** Its requests and replies may weigh {@link #LIMIT}. */
  RedisServer.Builder builder() {
    return RedisServer.builder(path())
        .options(options)
        .params(params -> params.maxInput(LIMIT).maxOutput(LIMIT));
  }

  /** Starts a server in place of the last one, and connects to it. */
  Wire start(RedisServer.Builder builder) throws IOException {
    stop();
    server = builder.start();
    return connect();
  }

  Wire start() throws IOException {
    return start(builder());
  }

  Wire connect() throws IOException {
    wires.add(new Wire(server.address().getPort()));
    return wires.get(wires.size() - 1);
  }

  interface Condition {
    boolean holds() throws IOException;
  }

  static void eventually(Condition condition) throws IOException {
    long deadline = System.nanoTime() + Duration.ofMinutes(1).toNanos();
    while (!condition.holds()) {
      assertThat(System.nanoTime() - deadline).as("nanoseconds past the deadline").isNegative();
      LockSupport.parkNanos(1_000_000);
    }
  }

  static <T> Future<T> inBackground(Callable<T> job) {
    var task = new FutureTask<>(job);
    new Thread(task).start();
    return task;
  }

  /** Every field of INFO. */
  static Map<String, String> info(Wire wire) throws IOException {
    return wire.call("INFO", "all")
        .text()
        .lines()
        .map(line -> line.split(":", 2))
        .filter(parts -> parts.length == 2)
        .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));
  }

  @AfterEach
  void stop() throws IOException {
    for (Wire wire : wires) {
      wire.close();
    }
    if (server != null) {
      server.close();
    }
  }
}
