package io.kvlite.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cluster.state.Replica;
import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.server.FreePorts;
import io.kvlite.server.Wire;
import io.kvlite.server.endpoint.Endpoint;
import io.kvlite.server.endpoint.EndpointSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Some nodes in this process, on free ports of loopback. They are numbered from 1. */
final class Nodes implements AutoCloseable {
  private static final Logger RATIS = Logger.getLogger("org.apache.ratis");
  private static final Logger OURS = Logger.getLogger("io.kvlite.cluster");

  private record Running(Node node, Endpoint endpoint) {}

  final List<Peer> peers = new ArrayList<>();

  // For the nodes that start from now on.
  Options options = Options.defaults();
  Security security = Security.plaintext(false);
  Duration listening = Duration.ZERO;

  private final Path directory;
  private final Map<Integer, Running> running = new ConcurrentHashMap<>();
  private final List<Wire> wires = new ArrayList<>();

  Nodes(Path directory, int count) throws IOException {
    boolean verbose = Boolean.getBoolean("kvlite.cluster.verbose");
    RATIS.setLevel(verbose ? Level.WARNING : Level.OFF);
    OURS.setLevel(verbose ? Level.INFO : Level.OFF);
    this.directory = directory;
    for (int port : FreePorts.find(count)) {
      peers.add(new Peer("n" + (peers.size() + 1), "127.0.0.1:" + port));
    }
  }

  Path database(int node) {
    return directory.resolve("n" + node);
  }

  static void eventually(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + Duration.ofMinutes(2).toNanos();
    while (!condition.call()) {
      assertThat(deadline - System.nanoTime()).as("the patience left").isPositive();
      Thread.sleep(50);
    }
  }

  Node node(int number) {
    return running.get(number).node;
  }

  Node start(int number) throws IOException {
    return start(number, peers);
  }

  Node start(int number, List<Peer> known) throws IOException {
    var settings = new NodeSettings("n" + number, known, null, security, 64 << 10);
    Node node = Node.start(database(number), options, settings, listening);
    var params = EndpointSettings.defaultParams().maxOutput(Replica.LIMITS.reply());
    var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    var endpoint =
        Endpoint.start(new EndpointSettings(address, params, null, null, false, false), () -> node);
    running.put(number, new Running(node, endpoint));
    return node;
  }

  /** Starts them in this order, and waits until all serve. */
  Nodes serve(int... numbers) throws IOException {
    for (int number : numbers) {
      start(number);
    }
    for (Running each : running.values()) {
      each.node.joined().toCompletableFuture().orTimeout(2, TimeUnit.MINUTES).join();
    }
    return this;
  }

  void stop(int node) {
    running.remove(node).endpoint.close();
  }

  Wire connect(int node) throws IOException {
    wires.add(new Wire(running.get(node).endpoint.address().getPort()));
    return wires.get(wires.size() - 1);
  }

  ClusterAdmin admin() {
    return new ClusterAdmin(peers, security);
  }

  /** Every key of a stopped node, with its value and its expiry. */
  List<String> content(int node) {
    Options asStored = options.readOnly(true);
    try (var db = DB.open(asStored, database(node), Codec.BYTES, Codec.BYTES)) {
      return db.scan().stream()
          .map(
              row ->
                  Arrays.toString(row.getKey())
                      + Arrays.hashCode(row.getValue())
                      + db.expiresAt(row.getKey()))
          .toList();
    }
  }

  @Override
  public void close() throws IOException {
    for (Wire wire : wires) {
      wire.close();
    }
    List.copyOf(running.keySet()).parallelStream().forEach(this::stop);
  }
}
