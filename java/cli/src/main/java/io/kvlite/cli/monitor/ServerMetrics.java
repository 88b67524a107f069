package io.kvlite.cli.monitor;

import io.kvlite.db.Metrics;
import io.kvlite.db.Stats;
import io.kvlite.server.endpoint.Endpoint;
import io.kvlite.server.stats.CommandStats.CallTotals;
import io.kvlite.server.stats.Figure;
import io.kvlite.server.stats.ServerFigures;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Duration;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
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
      ServerFigures figures = endpoint.figures();
      figures.numbers().forEach(metrics::figure);
      metrics.commands(figures);
      metrics.database(endpoint.backend().stats());
      metrics.engine(endpoint.backend().metrics());
      endpoint.backend().replication().forEach(metrics::replication);
    }
    return metrics.all.build();
  }

  /** It keeps its name in INFO, unless Prometheus's conventions ask for another. */
  private void figure(Figure figure, long value) {
    String name =
        switch (figure) {
          case MAXCLIENTS -> "max_clients";
          case MEM_CLIENTS_NORMAL -> "client_memory_bytes";
          case MAXMEMORY_CLIENTS -> "client_memory_limit_bytes";
          default -> figure.field().replaceFirst("^total_", "");
        };
    if (figure.cumulative) {
      counter(name, value, figure.meaning + ".");
    } else {
      gauge(name, value, figure.meaning + ".");
    }
  }

  private void commands(ServerFigures figures) {
    Map<String, CallTotals> used = figures.commands();
    counters("command_calls", "command", used, CallTotals::calls, "Calls that ran.");
    counters("command_failures", "command", used, CallTotals::failed, "Calls that gave an error.");
    counters("command_rejections", "command", used, CallTotals::rejected, "Calls that never ran.");
    counters("command_seconds", "command", used, totals -> totals.nanos() / 1e9, "Time in calls.");
    counters("errors", "code", figures.errors(), count -> count, "Error replies.");
  }

  private void database(Stats stats) {
    gauge("data_bytes", stats.dataBytes(), "The size of the SQLite database.");
    gauge("data_free_bytes", stats.freeBytes(), "The part of the database in empty pages.");
    gauge("wal_bytes", stats.walBytes(), "The size of SQLite's write-ahead log.");
    gauge("write_buffer_bytes", stats.bufferedBytes(), "The heap that unflushed writes take.");
    gauge("oldest_reader_seconds", seconds(stats.oldestReader()), "The age of the oldest view.");
    counter("flushes", stats.merges(), "Flushes of the write buffer.");
  }

  private void engine(Metrics engine) {
    gauge("runs", engine.runs(), "Sorted files that wait to be folded into SQLite.");
    gauge("run_bytes", engine.runBytes(), "The size of the runs.");
    counter("folds", engine.folds(), "Commits that moved a slice of the runs into SQLite.");
    counter("run_merges", engine.runMerges(), "Merges of several runs into one.");
    counter("write_stalls", engine.stalls(), "Waits of writes for flushes and folds.");
    counter("write_stall_seconds", seconds(engine.stallTime()), "The time of those waits.");
    counter("filter_hits", engine.filterHits(), "Reads that a Bloom filter spared.");
    counter("filter_misses", engine.filterMisses(), "Reads that a Bloom filter did not spare.");
    var written =
        Map.of(
            "log", engine.logBytesWritten(),
            "run", engine.runBytesWritten(),
            "sqlite", engine.sqliteBytesWritten());
    counters("written_bytes", "file", written, bytes -> bytes, "Bytes written to files.");
  }

  /** Takes a line of INFO's Replication section. */
  private void replication(String line) {
    String[] field = line.split(":", 2);
    BiConsumer<String, String> add = (name, help) -> gauge(name, Long.valueOf(field[1]), help);
    switch (field[0]) {
      case "kvlite_members" -> add.accept("cluster_members", "The cluster's nodes.");
      case "kvlite_members_up" -> add.accept("cluster_members_up", "Nodes that answer this one.");
      case "kvlite_is_leader" -> add.accept("cluster_leader", "Whether this node leads.");
      case "kvlite_term" -> add.accept("cluster_term", "Raft's term.");
      case "kvlite_commit_index" -> add.accept("cluster_commit_index", "The last committed entry.");
      case "kvlite_applied_index" -> add.accept("cluster_applied_index", "The last applied entry.");
      case "kvlite_feature_level" -> add.accept("cluster_feature_level", "The feature level.");
      case "kvlite_clock_offset_ms" ->
          gauge(
              "cluster_clock_offset_seconds",
              Long.parseLong(field[1]) / 1e3,
              "How far this node's clock is ahead of the cluster's.");
      default -> {}
    }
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

  private <T> void counters(
      String name, String label, Map<String, T> each, Function<T, Number> value, String help) {
    var family = CounterSnapshot.builder().name(PREFIX + name).help(help);
    each.forEach(
        (key, source) ->
            family.dataPoint(
                CounterDataPointSnapshot.builder()
                    .labels(Labels.of(label, key))
                    .value(value.apply(source).doubleValue())
                    .build()));
    all.metricSnapshot(family.build());
  }

  private static double seconds(Duration time) {
    return time.toNanos() / 1e9;
  }
}
