package io.kvlite.internal.db;

import java.util.concurrent.atomic.LongAdder;

/** What a database has done since it was opened. */
public final class Statistics {
  public final LongAdder gets = new LongAdder();
  public final LongAdder scans = new LongAdder();
  final LongAdder puts = new LongAdder();
  final LongAdder deletes = new LongAdder();
  final LongAdder merges = new LongAdder();
  final LongAdder reclaimed = new LongAdder();

  Statistics() {}
}
