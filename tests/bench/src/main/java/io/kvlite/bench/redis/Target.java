package io.kvlite.bench.redis;

import static io.kvlite.bench.Processes.output;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.bench.Fork;
import java.io.IOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A server on loopback, of one process or several, and Redis's tools pointed at it. Closing kills
 * it.
 */
public record Target(List<ProcessHandle> processes, int port) implements AutoCloseable {
  private static final int VALUE_SIZE = 100;
  private static final int CLIENTS = 50;

  static final String VALUE = "x".repeat(VALUE_SIZE);

  /** Takes over a fork that says its port. */
  public static Target of(Fork fork) throws IOException {
    return new Target(List.of(fork.handle()), Integer.parseInt(fork.hear()));
  }

  public static int freePort() throws IOException {
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  /** Starts Redis at our durability: its log is written before a reply, and synced if ours is. */
  static Target redis(Path directory, boolean sync) throws IOException {
    int port = freePort();
    String options = "--bind 127.0.0.1 --port %s --appendonly yes --appendfsync %s";
    List<String> command = new ArrayList<>(List.of("redis-server", "--save", ""));
    command.addAll(List.of(options.formatted(port, sync ? "always" : "no").split(" ", -1)));
    Process redis = new ProcessBuilder(command).directory(directory.toFile()).start();
    if (redis.inputReader(UTF_8).lines().noneMatch(line -> line.contains("Ready to accept"))) {
      throw new IOException("redis-server did not start");
    }
    return new Target(List.of(redis.toHandle()), port);
  }

  /** A number as redis-benchmark writes it for {@code __rand_int__}. */
  static String digits(int number) {
    return Long.toString(1_000_000_000_000L + number).substring(1);
  }

  /** Sets every key that redis-benchmark will choose from, so that each GET finds a value. */
  public void fill(int keys) throws IOException {
    pipe(keys, key -> "SET key:" + digits(key) + " " + VALUE);
    requireKeys(keys);
  }

  /** Sends so many commands in one pipeline. It fails on any error reply. */
  void pipe(int count, IntFunction<String> command) throws IOException {
    Process pipe = start("redis-cli", "--pipe --pipe-timeout 0");
    try (Writer commands = pipe.outputWriter(UTF_8)) {
      for (int i = 0; i < count; i++) {
        commands.write(command.apply(i) + "\r\n");
      }
    }
    output(pipe);
  }

  /** Fails unless the server holds exactly so many keys. */
  public void requireKeys(int keys) throws IOException {
    require("DBSIZE", keys);
  }

  /** Fails unless a command gets this reply. */
  void require(String command, Object expected) throws IOException {
    String found = ask(command);
    if (!found.equals(expected.toString())) {
      throw new IOException(command + " should give " + expected + ", but gives " + found);
    }
  }

  public String ask(String command) throws IOException {
    return output(start("redis-cli", command)).strip();
  }

  /** Runs a workload such as {@code set-16}. */
  public Slice run(String workload, int keys, int count) throws IOException {
    String[] parts = workload.replace("sync-", "").split("-", -1);
    String test =
        CollectionCommand.of(workload).map(CollectionCommand::measured).orElse("-t " + parts[0]);
    return run(test, Integer.parseInt(parts[1]), keys, count);
  }

  /** Runs a command, or one of redis-benchmark's own tests, with random numbers below a bound. */
  Slice run(String test, int depth, int bound, int count) throws IOException {
    Duration before = cpu();
    List<String> row =
        benchmark("-P %s -c %s -r %s -n %s %s".formatted(depth, CLIENTS, bound, count, test));
    // Its clock counts milliseconds, and a tiny run may take none.
    double seconds = row.get(1).equals("inf") ? 1e-3 : count / Double.parseDouble(row.get(1));
    return new Slice(count, seconds, Double.parseDouble(row.get(6)), cpu().minus(before));
  }

  /** Signals its processes and then their children, of which one may have ended meanwhile. */
  public void signal(String name) throws IOException {
    kill(name, processes.stream());
    kill(name, processes.stream().flatMap(ProcessHandle::descendants));
  }

  private static void kill(String signal, Stream<ProcessHandle> targets) throws IOException {
    String pids = targets.map(process -> " " + process.pid()).collect(Collectors.joining());
    if (!pids.isEmpty()) {
      new ProcessBuilder("sh", "-c", "kill -" + signal + pids).start().onExit().join();
    }
  }

  /** The fields of redis-benchmark's CSV row. It fails on any error reply. */
  private List<String> benchmark(String options) throws IOException {
    String csv = output(start("redis-benchmark", "--csv -d " + VALUE_SIZE + " " + options));
    return List.of(csv.lines().toList().get(1).replace("\"", "").split(",", -1));
  }

  private Duration cpu() {
    return processes.stream()
        .map(process -> process.info().totalCpuDuration().orElseThrow())
        .reduce(Duration.ZERO, Duration::plus);
  }

  private Process start(String tool, String options) throws IOException {
    String command = tool + " -h 127.0.0.1 -p " + port + " " + options;
    return new ProcessBuilder(command.split(" ", -1)).redirectErrorStream(true).start();
  }

  @Override
  public void close() {
    for (ProcessHandle process : processes) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      process.onExit().join();
    }
  }
}
