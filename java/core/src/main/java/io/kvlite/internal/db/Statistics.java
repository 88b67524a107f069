package io.kvlite.internal.db;

import java.time.Duration;
import java.util.concurrent.atomic.LongAdder;

/** What a database has done since it was opened. */
public final class Statistics {
  public final LongAdder gets = new LongAdder();
  public final LongAdder scans = new LongAdder();
  public final LongAdder puts = new LongAdder();
  public final LongAdder deletes = new LongAdder();
  public final LongAdder merges = new LongAdder();
  public final LongAdder reclaimed = new LongAdder();

  /** What a database holds at one time: bytes, and open views. */
  public record Sizes(
      long data,
      long free,
      long wal,
      long buffered,
      int cursors,
      int snapshots,
      Duration oldestView) {}

  Statistics() {}
}
