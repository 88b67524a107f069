package io.kvlite.bench.db;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;

import io.kvlite.bench.Figure;
import io.kvlite.bench.Fork;
import io.kvlite.bench.db.Lifecycle.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The {@code db} suite. */
public final class Main extends StoreSuite {
  private static final List<String> OPENS = List.of(Lifecycle.OPEN, Lifecycle.OPEN_AFTER_KILL);
  private static final int MOST_LARGE_ROWS = 2_000;

  @Option(names = "--rows", description = "Rows of 16 + 100 bytes.")
  private int rows = 1_000_000;

  @Option(names = "--seconds", description = "How long a timed workload runs.")
  private double seconds = 0.5;

  @Option(names = "--warm-up", description = "Seconds of rehearsal in each JVM.")
  private double warmUp = 0.6;

  @Option(
      names = "--cut-off",
      description = "Seconds per million rows after which a slow peer stops writing; 0 for never.")
  private double cutOff = 1.5;

  private Main() {
    super(
        Stream.of(Contender.values()).filter(c -> !c.isVariant()).map(Contender::toString).toList(),
        Stream.of(Contender.values())
            .filter(Contender::isVariant)
            .map(Contender::toString)
            .toList(),
        Stream.concat(Workload.ALL.stream().map(Workload::name), OPENS.stream()).toList());
  }

  public static void main(String[] arguments) {
    new Main().run(arguments);
  }

  @Override
  protected List<String> turns(List<String> workloads) {
    requireValid(rows);
    require(seconds > 0, "--seconds must be above 0");
    require(warmUp >= 0 && cutOff >= 0, "--warm-up and --cut-off must not be negative");
    List<String> turns =
        new ArrayList<>(
            Workload.ALL.stream()
                .filter(workload -> workloads.contains(workload.name()))
                .collect(
                    groupingBy(
                        Workload::group, LinkedHashMap::new, mapping(Workload::name, joining(","))))
                .values());
    OPENS.stream().filter(workloads::contains).forEach(turns::add);
    return turns;
  }

  @Override
  protected List<Figure> measure(String name, String turn) throws IOException {
    Contender contender = Contender.named(name);
    if (OPENS.contains(turn)) {
      Trial trial = trial(contender, false);
      load(trial);
      return turn.equals(Lifecycle.OPEN)
          ? forked(trial, Lifecycle.class, List.of(Task.OPEN))
          : openAfterKill(trial);
    }
    List<Workload> workloads = Stream.of(turn.split(",")).map(Workload::named).toList();
    Trial trial = trial(contender, workloads.get(0).large());
    if (workloads.stream().anyMatch(workload -> workload.kind().needsRows())) {
      load(trial);
    }
    List<Object> arguments = new ArrayList<>(List.of(duration(smoke() ? 0 : warmUp)));
    workloads.forEach(workload -> arguments.add(workload.name()));
    return forked(trial, Worker.class, arguments);
  }

  private Trial trial(Contender contender, boolean large) {
    int count = smoke() ? 1_000 : rows;
    Data data =
        large
            ? new Data(Math.min(count / 100, MOST_LARGE_ROWS), Data.LARGE_VALUE)
            : new Data(count, Data.SMALL_VALUE);
    Duration limit =
        cutOff == 0 || !contender.mayBeCutOff()
            ? Driver.UNLIMITED
            : duration(cutOff * Math.max(1, count / 1e6));
    Duration window = duration(smoke() ? 0.01 : seconds);
    return new Trial(contender, data, scratch().resolve(contender.toString()), window, limit, 0);
  }

  private void load(Trial trial) throws IOException {
    if (!Files.exists(trial.loaded())) {
      forked(trial, Lifecycle.class, List.of(Task.LOAD));
    }
  }

  private List<Figure> openAfterKill(Trial trial) throws IOException {
    String updates;
    try (Fork victim = fork(trial, Lifecycle.class, List.of(Task.WRITE_UNTIL_KILLED))) {
      updates = victim.hear();
    }
    List<Figure> figures = forked(trial, Lifecycle.class, List.of(Task.OPEN_AFTER_KILL, updates));
    trial.deleteWorking();
    return figures;
  }
}
