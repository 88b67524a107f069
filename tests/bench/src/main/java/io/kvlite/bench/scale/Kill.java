package io.kvlite.bench.scale;

import io.kvlite.bench.Figure;
import io.kvlite.bench.Fork;
import io.kvlite.bench.db.Driver;
import io.kvlite.bench.db.Opening;
import io.kvlite.bench.db.Store;
import io.kvlite.bench.db.Trial;
import io.kvlite.bench.db.Writer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * One of a series of kills of a process that writes at full speed, and the fork that opens the
 * database afterwards.
 *
 * @param updates the length of the other workloads, of which the puts before a kill are a part
 * @param number counts from 1
 */
record Kill(Trial trial, int updates, int number) {
  /** Takes a trial, the updates, the number of the kill that has happened, and that of the last. */
  public static void main(String[] args) throws Exception {
    List<String> arguments = new ArrayList<>(List.of(args));
    Trial trial = Trial.take(arguments);
    int updates = Integer.parseInt(arguments.remove(0));
    int number = Integer.parseInt(arguments.remove(0));
    int last = Integer.parseInt(arguments.remove(0));

    Opening opening = Opening.of(trial, trial.working());
    new Kill(trial, updates, number).verify(opening.session());
    Fork.report(Figure.time(Workload.OPEN_AFTER_KILL.toString(), opening.nanos()));
    if (number < last) {
      new Kill(trial, updates, number + 1).writeUntilKilled(opening.session());
    } else {
      await();
    }
  }

  /** Spares a database that is about to be deleted its drain. */
  static void await() throws IOException {
    Fork.askToBeKilled();
    System.in.read();
  }

  void writeUntilKilled(Store.Session session) throws Exception {
    Driver.Step step = new Writer(trial.data(), session).puts(0, 1, version());
    Driver.time(step, acknowledged());
    Fork.askToBeKilled();
    Driver.time(step, trial.data().rows());
    System.in.read(); // Should the rows run out first.
  }

  private void verify(Store.Session session) throws Exception {
    new Writer(trial.data(), session).verify(acknowledged(), false, version());
  }

  /** The puts that are sure to precede the kill. They differ, so each finds the store elsewhere. */
  private int acknowledged() {
    return updates / 20 * (1 + number);
  }

  /** Negative, and so unlike the few steps up from 0 that random overwrites take. */
  private byte version() {
    return (byte) -number;
  }
}
