package io.kvlite.bench.scale;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.Objects;

/**
 * How far the reachable objects have grown since this was made. Each sample is a full collection.
 */
final class LiveHeap {
  private final long baseline = collect();
  private long peak;

  void sample() {
    peak = Math.max(peak, collect() - baseline);
  }

  long peak() {
    return peak;
  }

  /** The usage at the end of the collection leaves out what other threads have allocated since. */
  private static long collect() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .map(MemoryPoolMXBean::getCollectionUsage)
        .filter(Objects::nonNull)
        .mapToLong(MemoryUsage::getUsed)
        .sum();
  }
}
