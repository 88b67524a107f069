package io.kvlite.bench.cluster;

import io.kvlite.bench.Directories;
import io.kvlite.bench.Figure;
import io.kvlite.bench.Fork;
import io.kvlite.bench.Suite;
import io.kvlite.bench.redis.KvliteServer;
import io.kvlite.bench.redis.Slice;
import io.kvlite.bench.redis.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/**
 * The clients are at the leader, at a follower, or at a single server with {@code --sync}. The
 * workloads {@code kill} and {@code pause} do that to the leader, and time the next write.
 */
public final class Main extends Suite {
  private static final List<String> FAULTS = List.of("kill", "pause");

  @Option(names = "--keys", description = "How many keys there are.")
  int keys = 1_000_000;

  @Option(names = "--requests", description = "How many are measured; 3 times that in pipelines.")
  int requests = 400_000;

  private Main() {
    super(
        List.of("leader", "follower", "single"),
        List.of("set-1", "get-1", "set-16", "get-16", "kill", "pause"));
  }

  public static void main(String[] arguments) {
    new Main().run(arguments);
  }

  /** The workloads share a cluster, but it takes only one fault. */
  @Override
  protected List<String> turns(List<String> workloads) {
    if (smoke()) {
      return List.of("set-1,get-16,kill");
    }
    String loads =
        workloads.stream().filter(name -> !FAULTS.contains(name)).collect(Collectors.joining(","));
    return Stream.concat(Stream.of(loads), workloads.stream().filter(FAULTS::contains))
        .filter(turn -> !turn.isEmpty())
        .toList();
  }

  @Override
  protected List<Figure> measure(String contender, String turn) throws IOException {
    require(keys > 0 && requests >= 1000, "--keys must be positive, and --requests at least 1000");
    if (smoke()) {
      keys = 1000;
      requests = 1000;
    }
    boolean single = contender.equals("single");
    boolean meetsFaults = contender.equals("follower");
    if (FAULTS.contains(turn) && !meetsFaults) {
      return List.of();
    }
    Path directory = Files.createTempDirectory(scratch(), contender);
    List<Target> nodes =
        single
            ? List.of(Target.of(fork(KvliteServer.class, directory.resolve("db"), true)))
            : startNodes(directory);
    List<Figure> figures = new ArrayList<>();
    List<ProcessHandle> all = nodes.stream().flatMap(node -> node.processes().stream()).toList();
    try (Target server = new Target(all, nodes.get(meetsFaults ? 1 : 0).port())) {
      server.fill(FAULTS.contains(turn) ? keys / 100 : keys);
      for (String workload : turn.split(",", -1)) {
        if (!FAULTS.contains(workload)) {
          int count = workload.endsWith("-1") ? requests : 3 * requests;
          server.run(workload, keys, count / 2); // The warm-up.
          figures.addAll(Slice.figures(workload, List.of(server.run(workload, keys, count))));
        } else if (meetsFaults) {
          requireLead(nodes.get(0));
          figures.add(new Figure(workload, outage(server, nodes.get(0), workload), "ms"));
        }
      }
      if (!single && FAULTS.stream().noneMatch(turn::contains)) {
        requireLead(nodes.get(0));
      }
    }
    Directories.delete(directory);
    return figures;
  }

  /** The first founds the cluster, and so leads it. */
  private List<Target> startNodes(Path directory) throws IOException {
    StringJoiner peers = new StringJoiner(",");
    for (int n = 1; n <= 3; n++) {
      peers.add("n" + n + "=127.0.0.1:" + Target.freePort());
    }
    List<Fork> forks = new ArrayList<>();
    for (int n = 1; n <= 3; n++) {
      forks.add(fork(KvliteNode.class, directory.resolve("n" + n), "n" + n, peers));
    }
    List<Target> nodes = new ArrayList<>();
    for (Fork fork : forks) {
      nodes.add(Target.of(fork));
    }
    return nodes;
  }

  private void requireLead(Target first) throws IOException {
    if (!smoke() && !first.ask("info replication").contains("kvlite_leader:n1")) {
      throw new IOException("the lead moved without a fault, so the figures are not what they say");
    }
  }

  /** The milliseconds from the leader's loss to the next write that a follower acknowledges. */
  private static double outage(Target follower, Target leader, String fault) throws IOException {
    long began = System.nanoTime();
    leader.signal(fault.equals("kill") ? "KILL" : "STOP");
    while (!follower.ask("set after 1").equals("OK")) {
      if (System.nanoTime() - began > Duration.ofMinutes(1).toNanos()) {
        throw new IOException("writes did not resume");
      }
    }
    return (System.nanoTime() - began) / 1e6;
  }
}
