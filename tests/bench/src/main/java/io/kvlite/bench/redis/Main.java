package io.kvlite.bench.redis;

import io.kvlite.bench.Directories;
import io.kvlite.bench.Figure;
import io.kvlite.bench.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/**
 * redis-benchmark with 50 clients and random keys. A workload's number is the depth of its
 * pipelines. Workloads of the same durability share a server, which is filled first.
 */
public final class Main extends Suite {
  @Option(names = "--keys", description = "How many keys there are.")
  int keys = 1_000_000;

  /** Enough for each server to do its deferred work: a merge, or a rewrite of its log. */
  @Option(names = "--requests", description = "How many are measured; 3 times that in pipelines.")
  int requests = 1_000_000;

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
    Path directory = Files.createTempDirectory(scratch(), contender);
    List<Figure> figures = new ArrayList<>();
    try (Target server = start(contender, directory, isSync(turn))) {
      server.fill(keys);
      for (String workload : turn.split(",", -1)) {
        figures.addAll(server.load(workload, keys, count(workload)));
      }
      server.requireKeys(keys);
    }
    Directories.delete(directory);
    return figures;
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
