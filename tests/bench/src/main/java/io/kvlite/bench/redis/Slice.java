package io.kvlite.bench.redis;

import io.kvlite.bench.Figure;
import java.time.Duration;
import java.util.List;

/** One run of redis-benchmark, with its 99th percentile in milliseconds. */
public record Slice(int requests, double seconds, double p99, Duration serverCpu) {
  /** The rate and the CPU time of all the slices together, and the median of their percentiles. */
  public static List<Figure> figures(String workload, List<Slice> slices) {
    double requests = slices.stream().mapToDouble(Slice::requests).sum();
    double seconds = slices.stream().mapToDouble(Slice::seconds).sum();
    double micros = slices.stream().mapToDouble(slice -> slice.serverCpu.toNanos() / 1e3).sum();
    double[] p99 = slices.stream().mapToDouble(Slice::p99).sorted().toArray();
    return List.of(
        new Figure(workload, requests / seconds, "ops/s"),
        new Figure(workload + " p99", p99[p99.length / 2], "ms"),
        new Figure(workload + " server CPU", micros / requests, "µs/op"));
  }
}
