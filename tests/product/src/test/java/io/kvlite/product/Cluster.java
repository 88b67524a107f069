package io.kvlite.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cli.Main;
import io.kvlite.cluster.state.SyncedFiles;
import io.kvlite.faults.PowerCut;
import io.kvlite.server.FreePorts;
import io.kvlite.server.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Nodes in processes of their own, numbered from 1. Each reaches each other one through a {@link
 * Relay} of its own, since its hosts file gives the other's name the address 127.1.FROM.TO.
 */
final class Cluster implements AutoCloseable {
  static final int HEAP = 256 << 20;

  private static final String HOST = Served.HOST;
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private record Link(int from, int to, Relay relay) {}

  final int size;

  private final Path directory;
  private final List<Integer> ports;
  private final List<String> options;
  private final List<Link> links = new ArrayList<>();
  private final Map<Integer, Map<String, String>> environments = new ConcurrentHashMap<>();
  private final Map<Integer, Path> jars = new ConcurrentHashMap<>();
  private Class<?> nodeMain = Main.class;
  private final Map<Integer, Process> processes = new ConcurrentHashMap<>();

  /** It starts no node yet. Each will get these options too. */
  Cluster(Path directory, int size, Object... options) throws IOException {
    this.directory = directory;
    this.size = size;
    this.options = Stream.of(options).map(String::valueOf).toList();
    ports = FreePorts.find(2 * size);
    for (int from = 0; from <= size; from++) {
      var hosts = new StringBuilder();
      for (int to = 1; to <= size; to++) {
        String address = from == 0 || from == to ? HOST : "127.1." + from + "." + to;
        hosts.append(address).append(" n").append(to).append(".test\n");
        if (!address.equals(HOST)) {
          links.add(new Link(from, to, new Relay(address, peerPort(to))));
        }
      }
      Files.writeString(directory.resolve("hosts" + from), hosts + HOST + " localhost\n");
    }
  }

  int port(int node) {
    return ports.get(node - 1);
  }

  private int peerPort(int node) {
    return ports.get(size + node - 1);
  }

  String peer(int node) {
    return "n%1$s=n%1$s.test:%2$s".formatted(node, peerPort(node));
  }

  /** The first so many. */
  String peers(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(this::peer).collect(Collectors.joining(","));
  }

  Path database(int node) {
    return directory.resolve("n" + node);
  }

  /** The command, as a node resolves names, or for 0 as an operator does. */
  List<String> kvlite(int node, Object... arguments) {
    List<String> jvm =
        new ArrayList<>(
            List.of(
                "-Xmx" + HEAP,
                "-XX:+ExitOnOutOfMemoryError",
                "-Dsun.misc.unsafe.memory.access=allow",
                "-Djdk.net.hosts.file=" + directory.resolve("hosts" + node)));
    if (jars.containsKey(node)) {
      jvm.addAll(List.of("-cp", jars.get(node).toString())); // The last class path counts.
    }
    return Child.java(jvm, node == 0 ? Main.class : nodeMain, arguments);
  }

  /** From its next start, a node runs from another build's jar; or with null, from this build. */
  void useJar(int node, Path jar) {
    jars.compute(node, (unused, old) -> jar);
  }

  /** From their next start, the nodes run on a model of a disk, whose power can be cut. */
  void modelDisks() {
    nodeMain = PowerCut.class;
    for (int node = 1; node <= size; node++) {
      preload(node, Child.ROOT.resolve("build/native/tests/c/libfaults.so"));
    }
  }

  /**
   * From its next start, a node's clock is off by an offset such as {@code +1d}. It returns false
   * on a machine that lacks faketime, except in CI.
   */
  boolean skewClock(int node, String offset) throws IOException {
    List<Path> found =
        SyncedFiles.list(Path.of("/usr/lib")).stream()
            .map(architecture -> architecture.resolve("faketime/libfaketimeMT.so.1"))
            .filter(Files::exists)
            .toList();
    if (found.isEmpty() && !"true".equals(System.getenv("CI"))) {
      return false;
    }
    assertThat(found).as("faketime").isNotEmpty();
    preload(node, found.get(0))
        .putAll(
            Map.of(
                "FAKETIME",
                offset,
                "FAKETIME_DONT_FAKE_MONOTONIC",
                "1",
                "FAKETIME_FORCE_MONOTONIC_FIX",
                "0"));
    return true;
  }

  private Map<String, String> preload(int node, Path library) {
    Map<String, String> environment =
        environments.computeIfAbsent(node, unused -> new ConcurrentHashMap<>());
    environment.merge("LD_PRELOAD", library.toString(), (first, second) -> first + ":" + second);
    return environment;
  }

  /** Cuts some nodes' power, within so many changes to their files after one to a certain path. */
  void cutPower(Random random, int within, String pathPart, int... nodes) throws Exception {
    for (int node : nodes) {
      String order = "%s %s %s\n".formatted(random.nextLong(), random.nextInt(within), pathPart);
      processes.get(node).getOutputStream().write(order.getBytes(UTF_8));
      processes.get(node).getOutputStream().flush();
    }
  }

  /** Waits until a node's power has failed, and leaves it what its disk kept. */
  void awaitPowerCut(int node) throws Exception {
    assertThat(exit(node)).as(log(node)).isEqualTo(PowerCut.STATUS);
    SyncedFiles.delete(database(node));
    Files.move(PowerCut.remainsOf(database(node)), database(node));
  }

  void start(int node) throws IOException {
    start(node, size);
  }

  /** Starts a node that knows of the first so many. */
  void start(int node, int peers) throws IOException {
    List<String> serve =
        kvlite(
            node,
            "serve",
            database(node),
            "--port",
            port(node),
            "--node",
            "n" + node,
            "--peers",
            peers(peers));
    var builder = new ProcessBuilder(Needs.concat(serve, options)).redirectErrorStream(true);
    builder.environment().putAll(environments.getOrDefault(node, Map.of()));
    processes.put(
        node,
        builder.redirectOutput(ProcessBuilder.Redirect.appendTo(logFile(node).toFile())).start());
  }

  void startAll() throws Exception {
    for (int node = 1; node <= size; node++) {
      start(node);
    }
    for (int node = 1; node <= size; node++) {
      awaitServing(node);
    }
  }

  void awaitServing(int node) throws Exception {
    await("n" + node + " to serve", () -> info(node).contains("loading:0"));
  }

  /** The node that says that it leads, once there is just one. */
  int leader() throws Exception {
    List<Integer> leaders = new ArrayList<>();
    await(
        "a leader",
        () -> {
          leaders.clear();
          processes.keySet().stream()
              .filter(node -> info(node).contains("kvlite_leader:n" + node))
              .forEach(leaders::add);
          return leaders.size() == 1;
        });
    return leaders.get(0);
  }

  String info(int node) {
    try (var wire = new Wire(port(node))) {
      return wire.ask("INFO");
    } catch (IOException down) {
      return "";
    }
  }

  void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.call()) {
      assertThat(deadline - System.nanoTime())
          .as(() -> "waiting for " + what + "\n" + this)
          .isPositive();
      Thread.sleep(20);
    }
  }

  /** Runs {@code kvlite cluster}, as an operator does. */
  Child.Result admin(Object... arguments) throws Exception {
    Stream<Object> words = Stream.concat(Stream.of("cluster"), Stream.of(arguments));
    return Child.run(
        kvlite(0, Stream.concat(words, Stream.of("--peers=" + peers(size))).toArray()));
  }

  /** The index of a node's latest snapshot. */
  long snapshot(int node) throws IOException {
    return SyncedFiles.list(storage(node).resolve("sm")).stream()
        .mapToLong(snapshot -> Long.parseLong(snapshot.getFileName().toString().split("_", -1)[1]))
        .max()
        .orElse(0);
  }

  /** Ratis's directory, which is named for the cluster. */
  Path storage(int node) throws IOException {
    return SyncedFiles.list(database(node).resolve("cluster/raft")).get(0);
  }

  /** Waits until a node's log is trimmed of all that another, which is down, has. */
  void awaitTrimmedPast(int node, int other) throws Exception {
    for (int trims = 0; trims < 2; trims++) {
      long before = snapshot(node);
      await(
          "n%s to leave n%s behind".formatted(node, other),
          () -> {
            try (var wire = new Wire(port(node))) {
              wire.call("SET", "ballast", "b".repeat(100_000));
            }
            return snapshot(node) > before;
          });
    }
  }

  void kill(int... nodes) {
    List<Process> killed =
        IntStream.of(nodes).mapToObj(processes::remove).map(Process::destroyForcibly).toList();
    killed.forEach(process -> process.onExit().join());
  }

  void signal(String signal, int node) throws Exception {
    assertThat(Child.run(List.of("sh", "-c", "kill -" + signal + " " + pid(node))).exit()).isZero();
  }

  long pid(int node) {
    return processes.get(node).pid();
  }

  /** Waits for a node to end, and returns its status. */
  int exit(int node) throws Exception {
    await("n" + node + " to end", () -> !processes.get(node).isAlive());
    return processes.remove(node).exitValue();
  }

  /** Lets nothing pass between a node and the others; with 0, lets all pass again. */
  void isolate(int node) {
    links.forEach(link -> link.relay.hold(link.from == node || link.to == node));
  }

  private Path logFile(int node) {
    return directory.resolve("n" + node + ".log");
  }

  String log(int node) {
    try {
      return Files.readString(logFile(node));
    } catch (IOException neverStarted) {
      return "";
    }
  }

  @Override
  public String toString() {
    return IntStream.rangeClosed(1, size)
        .mapToObj(node -> "n" + node + ":\n" + log(node))
        .collect(Collectors.joining());
  }

  @Override
  public void close() throws IOException {
    processes.keySet().forEach(this::kill);
    for (Link link : links) {
      link.relay.close();
    }
  }
}
