package io.kvlite.internal.db.stats;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** What a database has done since it was opened. Safe for any number of threads. */
public final class Statistics {
  /** What a database holds at one time: bytes, and open views. */
  public record Sizes(
      long data,
      long free,
      long wal,
      long buffered,
      int cursors,
      int snapshots,
      Duration oldestView) {}

  public final LongAdder gets = new LongAdder();
  public final LongAdder scans = new LongAdder();

  /** Lookups that a Bloom filter answered, and those that it had to pass on. */
  public final LongAdder filterHits = new LongAdder();

  public final LongAdder filterMisses = new LongAdder();

  // These are counted once a change has been made, and so must not allocate as a LongAdder may.

  public final AtomicLong puts = new AtomicLong();
  public final AtomicLong deletes = new AtomicLong();
  public final AtomicLong flushes = new AtomicLong();
  public final AtomicLong reclaimed = new AtomicLong();
  public final AtomicLong folds = new AtomicLong();
  public final AtomicLong runMerges = new AtomicLong();
  public final AtomicLong stalls = new AtomicLong();
  public final AtomicLong stallNanos = new AtomicLong();
  public final AtomicLong logBytes = new AtomicLong();
  public final AtomicLong runBytes = new AtomicLong();
  public final AtomicLong sqliteBytes = new AtomicLong();

  /** Counts a writer's wait for the background work, which began at a {@code nanoTime}. */
  public void stalledSince(long began) {
    stalls.incrementAndGet();
    stallNanos.addAndGet(System.nanoTime() - began);
  }
}
