package io.kvlite.bench.redis;

import static java.util.Objects.requireNonNull;

import io.kvlite.bench.Directories;
import io.kvlite.bench.Figure;
import io.kvlite.bench.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/**
 * redis-benchmark with 50 clients and random keys. A workload's number is the depth of its
 * pipelines. Workloads of the same durability share a server, which is filled first.
 *
 * <p>The servers differ by less than a machine drifts in a minute, so they take turns of about a
 * second. The one that waits is stopped, so that its deferred work falls in its own turns.
 */
public final class Main extends Suite {
  private static final int TURNS = 20;

  @Option(names = "--keys", description = "How many keys there are.")
  int keys = 1_000_000;

  /** Enough for each server to do its deferred work: a merge, or a rewrite of its log. */
  @Option(names = "--requests", description = "How many are measured; 3 times that in pipelines.")
  int requests = 2_000_000;

  /** The figures of this round that have not been asked for yet. */
  private final Map<String, List<Figure>> measured = new HashMap<>();

  private Main() {
    super(List.of("kvlite", "redis"), List.of("set-1", "set-16", "get-1", "get-16", "sync-set-1"));
  }

  public static void main(String[] arguments) {
    new Main().run(arguments);
  }

  @Override
  protected List<String> turns(List<String> workloads) {
    return workloads.stream()
        .collect(Collectors.partitioningBy(Main::isSync, Collectors.joining(",")))
        .values()
        .stream()
        .filter(turn -> !turn.isEmpty())
        .toList();
  }

  private static boolean isSync(String workload) {
    return workload.startsWith("sync-");
  }

  @Override
  protected List<Figure> measure(String contender, String turn) throws IOException {
    require(keys > 0 && requests >= 1000, "--keys must be positive, and --requests at least 1000");
    if (smoke()) {
      keys = 1000;
      requests = 1000;
    }
    if (measured.isEmpty()) {
      measureAll(turn);
    }
    return requireNonNull(measured.remove(contender));
  }

  private void measureAll(String turn) throws IOException {
    Path directory = Files.createTempDirectory(scratch(), "servers");
    Map<String, Target> servers = new LinkedHashMap<>();
    for (String contender : contenders()) {
      Target server =
          start(contender, Files.createDirectory(directory.resolve(contender)), isSync(turn));
      servers.put(contender, server);
      measured.put(contender, new ArrayList<>());
      server.fill(keys);
      server.signal("STOP");
    }
    for (String workload : turn.split(",", -1)) {
      alternate(servers, workload);
    }
    for (Target server : servers.values()) {
      try (server) {
        server.signal("CONT");
        server.requireKeys(keys);
      }
    }
    Directories.delete(directory);
  }

  /** The first turn is a warm-up, a quarter as long as all the others. */
  private void alternate(Map<String, Target> servers, String workload) throws IOException {
    int turns = smoke() ? 1 : TURNS;
    Map<String, List<Slice>> slices = new HashMap<>();
    for (int turn = 0; turn <= turns; turn++) {
      for (Map.Entry<String, Target> server : servers.entrySet()) {
        server.getValue().signal("CONT");
        Slice slice =
            server.getValue().run(workload, keys, count(workload) / (turn == 0 ? 4 : turns));
        server.getValue().signal("STOP");
        slices.computeIfAbsent(server.getKey(), unused -> new ArrayList<>()).add(slice);
      }
    }
    measured.forEach(
        (contender, figures) ->
            figures.addAll(
                Slice.figures(
                    workload, requireNonNull(slices.get(contender)).subList(1, turns + 1))));
  }

  private Target start(String contender, Path directory, boolean sync) throws IOException {
    if (contender.equals("redis")) {
      return Target.redis(directory, sync);
    }
    return Target.of(fork(KvliteServer.class, directory.resolve("db"), sync));
  }

  private int count(String workload) {
    return isSync(workload) ? requests / 4 : workload.endsWith("-1") ? requests : 3 * requests;
  }
}
