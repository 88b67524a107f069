package io.kvlite.bench.scale;

import io.kvlite.bench.db.Trial;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The fork that runs the chosen workloads of one phase. */
final class Worker {
  private Worker() {}

  /** Takes a trial, the workloads, the number of updates, and the rate and length of paced puts. */
  public static void main(String[] args) throws Exception {
    List<String> arguments = new ArrayList<>(List.of(args));
    Trial trial = Trial.take(arguments);
    List<Workload> chosen = Stream.of(arguments.remove(0).split(",")).map(Workload::named).toList();
    int updates = Integer.parseInt(arguments.remove(0));
    double pace = Double.parseDouble(arguments.remove(0));
    Duration paced = Duration.parse(arguments.remove(0));
    switch (chosen.get(0).phase()) {
      case LOAD -> new Load(trial).byPuts();
      case READS -> new Reads(trial).run(chosen);
      case UPDATES -> new Updates(trial, updates).run(chosen);
      case BACKLOG ->
          new Backlog(trial, updates, pace > 0 ? pace : Load.rate(trial) / 2, paced).run(chosen);
      case BATCH_LOAD -> new Load(trial).byBatches();
    }
  }
}
