package io.kvlite.bench.scale;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;

import io.kvlite.bench.Figure;
import io.kvlite.bench.Fork;
import io.kvlite.bench.db.Contender;
import io.kvlite.bench.db.Data;
import io.kvlite.bench.db.Driver;
import io.kvlite.bench.db.StoreSuite;
import io.kvlite.bench.db.Trial;
import io.kvlite.bench.scale.Workload.Phase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code scale} suite. */
public final class Main extends StoreSuite {
  private static final int KILLS = 3;

  @Option(names = "--rows", description = "Rows of 16 + 100 bytes.")
  private int rows = 20_000_000;

  @Option(names = "--memory", description = "MiB for write buffers, caches, filters and indexes.")
  private int memory = 256;

  @Option(
      names = "--updates",
      description = "The length of the workloads that update, as a percentage of the rows.")
  private int updates = 20;

  @Option(names = "--seconds", description = "How long the gets and the queues run.")
  private double seconds = 3;

  @Option(names = "--paced-seconds", description = "How long paced-put runs.")
  private double pacedSeconds = 25;

  @Option(
      names = "--pace",
      paramLabel = "RATE",
      description = "Puts a second in paced-put; 0 for half the contender's rate in put.")
  private double pace;

  @Option(
      names = "--keep",
      paramLabel = "DIR",
      description = "Keep the loaded databases here, and reuse them. Only put loads anew.")
  private @Nullable Path keep;

  private Main() {
    super(
        List.of(Contender.KVLITE.toString(), Contender.ROCKSDB.toString()),
        List.of(Contender.KVLITE_RELEASED.toString()),
        Stream.of(Workload.values()).map(Workload::toString).toList());
    defaultRounds(1);
  }

  public static void main(String[] arguments) {
    new Main().run(arguments);
  }

  /** A larger heap would only add uncollected garbage to the memory figure. */
  @Override
  protected List<String> jvmOptions() {
    var heap = Stream.of("-Xmx" + (512 + memory) + "m");
    return Stream.concat(super.jvmOptions().stream(), heap).toList();
  }

  @Override
  protected List<String> turns(List<String> workloads) {
    requireValid(rows);
    require(memory >= 1 && memory <= 1024, "--memory must be from 1 to 1024");
    require(updates >= 1 && updates <= 200, "--updates must be from 1 to 200");
    require(seconds > 0 && pacedSeconds > 0, "--seconds and --paced-seconds must be above 0");
    require(pace >= 0, "--pace must not be negative");
    if (smoke()) {
      rows = 5_000;
      memory = 1;
      seconds = 0.01;
      pacedSeconds = 0.05;
    }
    return List.copyOf(
        Stream.of(Workload.values())
            .filter(workload -> workloads.contains(workload.toString()))
            .collect(
                groupingBy(
                    Workload::phase, TreeMap::new, mapping(Workload::toString, joining(","))))
            .values());
  }

  @Override
  protected List<Figure> measure(String contender, String turn) throws IOException {
    Trial trial = trial(Contender.named(contender));
    List<Workload> workloads = Stream.of(turn.split(",")).map(Workload::named).toList();
    Phase phase = workloads.get(0).phase();
    trial.deleteWorking(); // An interrupted run may have left it beside a kept database.
    if (phase != Phase.LOAD && phase != Phase.BATCH_LOAD && !Files.exists(Load.rateFile(trial))) {
      work(trial, Workload.PUT.toString());
    }
    work(trial, turn);
    if (workloads.contains(Workload.OPEN_AFTER_KILL)) {
      publish(contender, medianOpenAfterKill(trial));
    }
    trial.deleteWorking();
    return List.of();
  }

  private Trial trial(Contender contender) {
    Path home = (keep == null ? scratch() : keep).resolve(contender + "-" + rows);
    var data = new Data(rows, Data.SMALL_VALUE);
    Duration window = duration(seconds);
    return new Trial(contender, data, home, window, Driver.UNLIMITED, (long) memory << 20);
  }

  private int updateCount() {
    return (int) ((long) rows * updates / 100);
  }

  private void work(Trial trial, String workloads) throws IOException {
    List<?> arguments = List.of(workloads, updateCount(), pace, duration(pacedSeconds));
    try (Fork fork = fork(trial, Worker.class, arguments)) {
      fork.forEachFigure(figure -> publish(trial.contender().toString(), figure));
    }
  }

  /** One kill would be luck: the time depends on how full the write buffer was. */
  private Figure medianOpenAfterKill(Trial trial) throws IOException {
    List<Figure> opens = new ArrayList<>();
    int kills = smoke() ? 1 : KILLS;
    for (int kill = 1; kill <= kills; kill++) {
      opens.addAll(forked(trial, Kill.class, List.of(updateCount(), kill, kills)));
    }
    opens.sort(Comparator.comparingDouble(Figure::value));
    return opens.get(kills / 2);
  }
}
