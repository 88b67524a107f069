package io.kvlite.bench.scale;

import io.kvlite.bench.Figure;
import io.kvlite.bench.Fork;
import io.kvlite.bench.db.Client;
import io.kvlite.bench.db.Distribution;
import io.kvlite.bench.db.Driver;
import io.kvlite.bench.db.Store;
import io.kvlite.bench.db.Trial;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** Random gets on the loaded database at rest, with all, some and none of it in memory. */
record Reads(Trial trial) {
  private static final int MOST_COLD_GETS = 3_000;
  private static final String OVER_BUDGET =
      "Eviction did not hold the page cache to its budget, which favours this store.";

  void run(List<Workload> chosen) throws Exception {
    Store store = trial.open(trial.loaded(), false);
    Client client = client(store);
    client.fullScan(); // Fills the caches, and checks that the load lost no row.
    warmUp(client::get);
    if (chosen.contains(Workload.GET)) {
      Fork.report(rate(Workload.GET, repeat(client::get, trial.window())));
    }
    if (chosen.contains(Workload.GET_MISSING)) {
      // Long, because kvlite builds its filter of the table only once gets have been missing.
      repeat(client::getMissing, trial.window().multipliedBy(2));
      Fork.report(rate(Workload.GET_MISSING, repeat(client::getMissing, trial.window())));
    }
    try (var cache = new PageCache(trial.loaded())) {
      if (chosen.contains(Workload.GET_BEYOND_MEMORY)) {
        beyondMemory(client, cache);
      }
      store.drain();
    }
    if (chosen.contains(Workload.GET_COLD)) {
      cold();
    }
  }

  private void beyondMemory(Client client, PageCache cache) throws Exception {
    Workload name = Workload.GET_BEYOND_MEMORY;
    long budget = trial.data().bytes() / 4;
    var limit = new CacheLimit(cache, budget);
    repeat(client::get, trial.window()); // Brings back the indexes that the limit first evicted.
    long before = Proc.bytesRead();
    Driver.Outcome outcome = repeat(client::get, trial.window());
    Fork.report(readPerGet(name, before, outcome.operations()));
    long cached = limit.lift();
    Fork.report(rate(name, outcome).withNote(cached > budget * 5 / 4 ? OVER_BUDGET : ""));
    Fork.report(Figure.size(name + " cached at the end", cached));
    Fork.report(Figure.size(name + " budget", budget));
  }

  private void cold() throws Exception {
    Workload name = Workload.GET_COLD;
    try (var cache = new PageCache(trial.loaded())) {
      cache.evict(Long.MAX_VALUE);
      if (cache.cachedBytes() > trial.data().bytes() / 100) {
        throw new IOException(trial.loaded() + " stays in memory: is it on tmpfs, or in use?");
      }
    }
    long before = Proc.bytesRead();
    Store store = trial.open(trial.loaded(), false);
    Client client = client(store);
    Fork.report(Figure.size(name + " read by the open", Proc.bytesRead() - before));

    // So few that they seldom find a page that another has read.
    int gets = Math.min(MOST_COLD_GETS, trial.data().rows() / 1_000);
    before = Proc.bytesRead();
    long nanos = Driver.time(client::get, gets);
    Fork.report(readPerGet(name, before, gets));
    Fork.report(Figure.rate(name.toString(), gets, nanos));
    store.drain();
  }

  private Client client(Store store) throws Exception {
    return new Client(trial.data(), store.session(), Distribution.UNIFORM, 0, 1);
  }

  private void warmUp(Driver.Step step) throws Exception {
    repeat(step, trial.window().dividedBy(3));
  }

  private static Driver.Outcome repeat(Driver.Step step, Duration length) throws Exception {
    return Driver.run(List.of(step), length);
  }

  static Figure rate(Workload workload, Driver.Outcome outcome) {
    return Figure.rate(workload.toString(), outcome.operations(), outcome.nanos());
  }

  private static Figure readPerGet(Workload workload, long before, long gets) throws IOException {
    double kib = (Proc.bytesRead() - before) / 1024.0;
    return new Figure(workload + " read per get", kib / gets, "KiB");
  }
}
