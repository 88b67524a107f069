package io.kvlite.bench.scale;

import io.kvlite.bench.Figure;
import io.kvlite.bench.Fork;
import io.kvlite.bench.db.Client;
import io.kvlite.bench.db.Distribution;
import io.kvlite.bench.db.Driver;
import io.kvlite.bench.db.Store;
import io.kvlite.bench.db.Trial;
import java.time.Duration;
import java.util.List;

/**
 * Workloads on a store that has work to catch up on. A burst of overwrites at full speed comes
 * first, and nothing is flushed from then on. The JVM ends by being killed.
 *
 * @param burst the number of those overwrites
 * @param pace the paced puts' rate, a second
 * @param paced how long they run
 */
record Backlog(Trial trial, int burst, double pace, Duration paced) {
  void run(List<Workload> chosen) throws Exception {
    trial.copyLoaded();
    Store.Session session = trial.open(trial.working(), false).session();
    var client = new Client(trial.data(), session, Distribution.UNIFORM, 0, 1);
    // The few gets are for the JIT compiler.
    Driver.time(() -> client.update() + (client.chance(2) ? client.get() : 0), burst);
    if (chosen.contains(Workload.GET_AFTER_WRITES)) {
      getsAfterWrites(client);
    }
    if (chosen.contains(Workload.PACED_PUT)) {
      pacedPuts(client);
    }
    if (chosen.contains(Workload.OPEN_AFTER_KILL)) {
      new Kill(trial, burst, 1).writeUntilKilled(session);
    } else {
      Kill.await();
    }
  }

  /** One operation in a thousand is a put, so that no store can take itself for idle. */
  private void getsAfterWrites(Client client) throws Exception {
    var step =
        new Driver.Step() {
          private long gets;

          @Override
          public int run() throws Exception {
            if (++gets % 1_000 == 0) {
              client.update();
            }
            return client.get();
          }
        };
    Fork.report(Reads.rate(Workload.GET_AFTER_WRITES, Driver.run(List.of(step), trial.window())));
  }

  /** A lead-in comes first, since a store may still be holding back the burst. */
  private void pacedPuts(Client client) throws Exception {
    Pacer.run(client::update, pace, paced.dividedBy(10));
    Pacer.Outcome outcome = Pacer.run(client::update, pace, paced);
    Fork.report(Figure.time("paced-put longest put", outcome.longest()));
    Fork.report(Figure.time("paced-put longest lag", outcome.lag()));
    Fork.report(Figure.rate("paced-put rate", outcome.steps(), outcome.nanos()));
  }
}
