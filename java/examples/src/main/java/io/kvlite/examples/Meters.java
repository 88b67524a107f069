package io.kvlite.examples;

import io.kvlite.db.DB;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.TimeUnit;

/** Feeds a database's statistics and its engine's metrics to Micrometer. */
public final class Meters {
  private Meters() {}

  public static void register(DB<?, ?> db, MeterRegistry registry) {
    Gauge.builder("kvlite.data.bytes", db, d -> d.stats().dataBytes()).register(registry);
    Gauge.builder("kvlite.wal.bytes", db, d -> d.stats().walBytes()).register(registry);
    Gauge.builder("kvlite.snapshots", db, d -> d.stats().openSnapshots()).register(registry);
    FunctionCounter.builder("kvlite.gets", db, d -> d.stats().gets()).register(registry);
    FunctionCounter.builder("kvlite.puts", db, d -> d.stats().puts()).register(registry);

    Gauge.builder("kvlite.runs", db, d -> d.metrics().runs()).register(registry);
    FunctionCounter.builder("kvlite.log.bytes", db, d -> d.metrics().logBytesWritten())
        .register(registry);
    FunctionCounter.builder("kvlite.filter.hits", db, d -> d.metrics().filterHits())
        .register(registry);
    FunctionTimer.builder(
            "kvlite.stalls",
            db,
            d -> d.metrics().stalls(),
            d -> d.metrics().stallTime().toNanos(),
            TimeUnit.NANOSECONDS)
        .register(registry);
  }
}
