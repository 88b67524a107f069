package io.kvlite.cli.monitor;

import io.kvlite.db.Stats;
import io.kvlite.server.endpoint.Endpoint;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A server's figures under their Prometheus names, which docs/operations.md lists. */
final class ServerMetrics {
  private static final String PREFIX = "kvlite_";

  private final MetricSnapshots.Builder all = MetricSnapshots.builder();

  private ServerMetrics() {}

  /** Without an endpoint, as it starts or stops, there is only the readiness. */
  static MetricSnapshots of(@Nullable Endpoint endpoint, boolean ready) {
    var metrics = new ServerMetrics();
    metrics.gauge("ready", ready ? 1 : 0, "Whether the server can serve commands.");
    if (endpoint != null) {
      metrics.database(endpoint.backend().stats());
    }
    return metrics.all.build();
  }

  private void database(Stats stats) {
    gauge("data_bytes", stats.dataBytes(), "The size of the SQLite database.");
    gauge("data_free_bytes", stats.freeBytes(), "The part of the database in empty pages.");
    gauge("wal_bytes", stats.walBytes(), "The size of SQLite's write-ahead log.");
    gauge("write_buffer_bytes", stats.bufferedBytes(), "The heap that unflushed writes take.");
    gauge("oldest_reader_seconds", seconds(stats.oldestReader()), "The age of the oldest view.");
    counter("flushes", stats.merges(), "Flushes of the write buffer.");
  }

  private void gauge(String name, Number value, String help) {
    var point = GaugeDataPointSnapshot.builder().value(value.doubleValue()).build();
    all.metricSnapshot(
        GaugeSnapshot.builder().name(PREFIX + name).help(help).dataPoint(point).build());
  }

  private void counter(String name, Number value, String help) {
    var point = CounterDataPointSnapshot.builder().value(value.doubleValue()).build();
    all.metricSnapshot(
        CounterSnapshot.builder().name(PREFIX + name).help(help).dataPoint(point).build());
  }

  private static double seconds(Duration time) {
    return time.toNanos() / 1e9;
  }
}
