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
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/**
 * redis-benchmark with 50 clients and random keys. A workload's number is the depth of its
 * pipelines. Workloads of a {@link Group} share a server, which is filled first.
 *
 * <p>The servers differ by less than a machine drifts in a minute, so they take turns of about a
 * second. The one that waits is stopped, so that its deferred work falls in its own turns.
 */
public final class Main extends Suite {
  private static final int TURNS = 20;

  private enum Group {
    STRINGS,
    SYNCED_STRINGS,
    COLLECTIONS,
    BEYOND_HEAP;

    /** The group of a workload, or of a turn, which is a list of them. */
    static Group of(String workload) {
      if (workload.equals(BeyondHeap.NAME)) {
        return BEYOND_HEAP;
      }
      if (CollectionCommand.of(workload).isPresent()) {
        return COLLECTIONS;
      }
      return workload.startsWith("sync-") ? SYNCED_STRINGS : STRINGS;
    }
  }

  @Option(names = "--keys", description = "How many keys there are, or elements in a collection.")
  int keys = 1_000_000;

  /** Enough for each server to do its deferred work: a merge, or a rewrite of its log. */
  @Option(names = "--requests", description = "How many are measured; 3 times that in pipelines.")
  int requests = 2_000_000;

  @Option(
      names = "--heap",
      description = "The MiB of our heap in beyond-heap, a tenth of the data.")
  int heap = 64;

  /** The figures of this round that have not been asked for yet. */
  private final Map<String, List<Figure>> measured = new HashMap<>();

  private Main() {
    super(List.of("kvlite", "redis"), workloads());
  }

  private static List<String> workloads() {
    List<String> all = new ArrayList<>(List.of("set-1", "set-16", "get-1", "get-16", "sync-set-1"));
    for (CollectionCommand command : CollectionCommand.values()) {
      all.addAll(List.of(command + "-1", command + "-16"));
    }
    all.add(BeyondHeap.NAME);
    return all;
  }

  public static void main(String[] arguments) {
    new Main().run(arguments);
  }

  @Override
  protected List<String> turns(List<String> workloads) {
    return List.copyOf(
        workloads.stream()
            .collect(Collectors.groupingBy(Group::of, TreeMap::new, Collectors.joining(",")))
            .values());
  }

  @Override
  protected List<Figure> measure(String contender, String turn) throws IOException {
    require(keys > 0 && requests >= 1000, "--keys must be positive, and --requests at least 1000");
    if (smoke()) {
      keys = 1000;
      requests = 1000;
    }
    if (Group.of(turn) == Group.BEYOND_HEAP) {
      return beyondHeap(contender);
    }
    if (measured.isEmpty()) {
      measureAll(turn);
    }
    return requireNonNull(measured.remove(contender));
  }

  private List<Figure> beyondHeap(String contender) throws IOException {
    require(heap >= 32, "--heap must be at least 32");
    Path directory = Files.createTempDirectory(scratch(), contender);
    List<Figure> figures;
    try (Target server = start(contender, directory, Group.BEYOND_HEAP)) {
      long bytes = smoke() ? 1 << 20 : (10L * heap) << 20;
      figures = new BeyondHeap(bytes, smoke() ? requests : requests / 10).measure(server);
    }
    Directories.delete(directory);
    return figures;
  }

  private void measureAll(String turn) throws IOException {
    Group group = Group.of(turn);
    int strings = group == Group.COLLECTIONS ? 0 : keys;
    Path directory = Files.createTempDirectory(scratch(), "servers");
    Map<String, Target> servers = new LinkedHashMap<>();
    for (String contender : contenders()) {
      Target server = start(contender, Files.createDirectory(directory.resolve(contender)), group);
      servers.put(contender, server);
      measured.put(contender, new ArrayList<>());
      server.fill(strings);
      server.signal("STOP");
    }
    for (String workload : turn.split(",", -1)) {
      alternate(servers, workload);
    }
    for (Target server : servers.values()) {
      try (server) {
        server.signal("CONT");
        if (strings > 0) {
          server.requireKeys(strings);
        }
      }
    }
    Directories.delete(directory);
  }

  /** The first turn is a warm-up, a quarter as long as all the others. */
  private void alternate(Map<String, Target> servers, String workload) throws IOException {
    int turns = smoke() ? 1 : TURNS;
    Optional<CollectionCommand> collection = CollectionCommand.of(workload);
    Map<String, List<Slice>> slices = new HashMap<>();
    for (int turn = 0; turn <= turns; turn++) {
      for (Map.Entry<String, Target> server : servers.entrySet()) {
        Target target = server.getValue();
        target.signal("CONT");
        if (turn == 0 && collection.isPresent()) {
          collection.get().fill(target, keys, count(workload) * 5 / 4);
        }
        Slice slice = target.run(workload, keys, count(workload) / (turn == 0 ? 4 : turns));
        if (turn == turns && collection.isPresent()) {
          collection.get().requireSize(target, keys);
        }
        target.signal("STOP");
        slices.computeIfAbsent(server.getKey(), unused -> new ArrayList<>()).add(slice);
      }
    }
    measured.forEach(
        (contender, figures) ->
            figures.addAll(
                Slice.figures(
                    workload, requireNonNull(slices.get(contender)).subList(1, turns + 1))));
  }

  private Target start(String contender, Path directory, Group group) throws IOException {
    boolean sync = group == Group.SYNCED_STRINGS;
    if (contender.equals("redis")) {
      return Target.redis(directory, sync);
    }
    List<String> options =
        group == Group.BEYOND_HEAP
            ? List.of("-Xmx" + heap + "m", "-XX:+ExitOnOutOfMemoryError")
            : List.of();
    return Target.of(fork(options, KvliteServer.class, directory.resolve("db"), sync));
  }

  private int count(String workload) {
    int count = Group.of(workload) == Group.STRINGS ? requests : requests / 4;
    if (workload.startsWith(CollectionCommand.LRANGE_100.toString()) && !smoke()) {
      count /= 5;
    }
    return workload.endsWith("-1") ? count : 3 * count;
  }
}
