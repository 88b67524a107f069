package io.kvlite.bench.db;

import io.kvlite.bench.Figure;
import io.kvlite.bench.Fork;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The forks that load a database, get killed on one, and time an open. */
final class Lifecycle {
  enum Task {
    LOAD,
    OPEN,
    /** Updates a tenth of the rows, says how many that was, and goes on until it is killed. */
    WRITE_UNTIL_KILLED,
    /** Takes that number. */
    OPEN_AFTER_KILL
  }

  static final String OPEN = "open";
  static final String OPEN_AFTER_KILL = "open-after-kill";

  private static final byte UPDATED = 1;

  private Lifecycle() {}

  /** Takes a trial and a task. */
  public static void main(String[] args) throws Exception {
    List<String> arguments = new ArrayList<>(List.of(args));
    Trial trial = Trial.take(arguments);
    switch (Task.valueOf(arguments.remove(0))) {
      case LOAD -> trial.load();
      case OPEN -> {
        Fork.report(open(OPEN, trial, trial.loaded(), 0));
        Fork.report(Footprint.disk("disk after a sorted load", trial.loaded()));
      }
      case WRITE_UNTIL_KILLED -> writeUntilKilled(trial);
      case OPEN_AFTER_KILL -> {
        int updates = Integer.parseInt(arguments.remove(0));
        Figure figure = open(OPEN_AFTER_KILL, trial, trial.working(), updates);
        Fork.report(
            updates < updatesBeforeKill(trial)
                ? figure.withNote("Cut off by time: the peer was killed after fewer updates.")
                : figure);
      }
    }
  }

  private static int updatesBeforeKill(Trial trial) {
    return trial.data().rows() / 10;
  }

  private static void writeUntilKilled(Trial trial) throws Exception {
    trial.copyLoaded();
    Store store = trial.open(trial.working(), false);
    Driver.Step puts = new Writer(trial.data(), store.session()).puts(0, 1, UPDATED);
    long deadline = System.nanoTime() + trial.limit().toNanos();
    int updates = 0;
    while (updates < updatesBeforeKill(trial) && System.nanoTime() < deadline) {
      updates += puts.run();
    }
    Fork.say(String.valueOf(updates));
    Driver.run(List.of(puts), Driver.UNLIMITED);
    System.in.read(); // Should the rows run out first.
  }

  /** Times an open and a first get, and then checks that the updates are there. */
  private static Figure open(String name, Trial trial, Path directory, int updates)
      throws Exception {
    Opening opening = Opening.of(trial, directory);
    new Writer(trial.data(), opening.session()).verify(updates, false, UPDATED);
    opening.store().drain();
    return Figure.time(name, opening.nanos());
  }
}
