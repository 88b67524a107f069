package io.kvlite.bench.scale;

import io.kvlite.bench.db.Client;
import io.kvlite.bench.db.Data;
import io.kvlite.bench.db.Distribution;
import io.kvlite.bench.db.Driver;
import io.kvlite.bench.db.Store;
import io.kvlite.bench.db.Trial;
import java.util.List;

/**
 * Workloads that change a copy of the loaded database, and drain it.
 *
 * @param count the operations of each, but for the queues, which run for the trial's window
 */
record Updates(Trial trial, int count) {
  void run(List<Workload> chosen) throws Exception {
    if (chosen.contains(Workload.OVERWRITE)) {
      overwrite();
    }
    if (chosen.contains(Workload.YCSB_A)) {
      ycsbA();
    }
    if (chosen.contains(Workload.QUEUE)) {
      freshCopy();
      int first = Data.id(trial.data().rows());
      int end = queue("queue", first, Queue.Search.FROM_START);
      queue("queue-resumed", end, Queue.Search.FROM_LAST_HEAD);
    }
  }

  private void overwrite() throws Exception {
    freshCopy();
    Store store = trial.open(trial.working(), false);
    var client = new Client(trial.data(), store.session(), Distribution.UNIFORM, 0, 1);
    var meter = new WriteMeter("overwrite");
    Driver.time(client::update, count);
    meter.drain(store, count);
    meter.reportAmplification(new Data(count, trial.data().valueSize()));
    verify(client);
  }

  private void ycsbA() throws Exception {
    freshCopy();
    Store store = trial.open(trial.working(), false);
    var client = new Client(trial.data(), store.session(), Distribution.ZIPFIAN, 0, 1);
    var meter = new WriteMeter("ycsb-a");
    Driver.time(() -> client.chance(50) ? client.update() : client.get(), count);
    meter.drain(store, count);
    verify(client);
  }

  /** Returns the first id that the queue has not used. */
  private int queue(String name, int first, Queue.Search search) throws Exception {
    Store store = trial.open(trial.working(), false);
    var queue = new Queue(trial.data(), store.session(), first, search);
    var meter = new WriteMeter(name);
    meter.drain(store, Driver.run(List.of(queue), trial.window()).operations());
    return queue.tail();
  }

  private void freshCopy() throws Exception {
    trial.deleteWorking();
    trial.copyLoaded();
  }

  private void verify(Client client) throws Exception {
    Store reopened = trial.open(trial.working(), false);
    client.verify(reopened.session());
    reopened.drain();
  }
}
