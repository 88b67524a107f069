package io.kvlite.db;

import io.kvlite.internal.db.run.RunSet;
import io.kvlite.internal.db.stats.Statistics;
import java.time.Duration;

/**
 * What a database's engine has done since it was opened, and what it has yet to do; see {@link
 * DB#metrics}. {@link Stats} has the sizes and the calls. The parts are read one after another, not
 * at one instant. Immutable.
 */
public final class Metrics {
  private final int runs;
  private final long runBytes;
  private final long folds;
  private final long runMerges;
  private final long stalls;
  private final Duration stallTime;
  private final long logBytesWritten;
  private final long runBytesWritten;
  private final long sqliteBytesWritten;
  private final long filterHits;
  private final long filterMisses;

  Metrics(Statistics counts, RunSet pending) {
    runs = pending.runs().size();
    runBytes = pending.runs().stream().mapToLong(each -> each.run().size()).sum();
    folds = counts.folds.get();
    runMerges = counts.runMerges.get();
    stalls = counts.stalls.get();
    stallTime = Duration.ofNanos(counts.stallNanos.get());
    logBytesWritten = counts.logBytes.get();
    runBytesWritten = counts.runBytes.get();
    sqliteBytesWritten = counts.sqliteBytes.get();
    filterHits = counts.filterHits.sum();
    filterMisses = counts.filterMisses.sum();
  }

  /** The sorted files that wait to be folded into SQLite. A get asks the filter of each. */
  public int runs() {
    return runs;
  }

  /** The size of those files. */
  public long runBytes() {
    return runBytes;
  }

  /** Commits that moved a slice of the runs into SQLite. */
  public long folds() {
    return folds;
  }

  /** Merges of several runs into one. */
  public long runMerges() {
    return runMerges;
  }

  /** Times that a write waited for flushes and folds to keep up. */
  public long stalls() {
    return stalls;
  }

  /** How long those waits took together. */
  public Duration stallTime() {
    return stallTime;
  }

  /** Bytes of edits written to logs, which is about the size of what was put. */
  public long logBytesWritten() {
    return logBytesWritten;
  }

  /** Bytes written to runs. */
  public long runBytesWritten() {
    return runBytesWritten;
  }

  /**
   * Bytes written to SQLite's write-ahead log, as of a second ago. Checkpoints write up to as many
   * again.
   */
  public long sqliteBytesWritten() {
    return sqliteBytesWritten;
  }

  /** Times that a Bloom filter spared a get its read of a run or of SQLite. */
  public long filterHits() {
    return filterHits;
  }

  /** Times that a filter could not rule the key out, mostly because it was there. */
  public long filterMisses() {
    return filterMisses;
  }

  @Override
  public String toString() {
    return "Metrics[runs="
        + runs
        + ", runBytes="
        + runBytes
        + ", folds="
        + folds
        + ", runMerges="
        + runMerges
        + ", stalls="
        + stalls
        + ", stallTime="
        + stallTime
        + ", logBytesWritten="
        + logBytesWritten
        + ", runBytesWritten="
        + runBytesWritten
        + ", sqliteBytesWritten="
        + sqliteBytesWritten
        + ", filterHits="
        + filterHits
        + ", filterMisses="
        + filterMisses
        + "]";
  }
}
