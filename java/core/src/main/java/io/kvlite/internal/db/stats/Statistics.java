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

  // These are counted once a change has been made, and so must not allocate as a LongAdder may.

  public final AtomicLong puts = new AtomicLong();
  public final AtomicLong deletes = new AtomicLong();
  public final AtomicLong flushes = new AtomicLong();
  public final AtomicLong reclaimed = new AtomicLong();
}
