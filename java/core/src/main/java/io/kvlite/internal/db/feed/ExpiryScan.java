package io.kvlite.internal.db.feed;

import io.kvlite.internal.db.read.SnapshotView;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.row.RowIterator;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Finds the keys of a feed that have expired. Nothing is written when a key expires, and nothing is
 * kept in order of time, so it reads the range's keys whenever one of them is due. That takes no
 * memory, and a tenth of a thread at most.
 *
 * <p>The background thread takes the steps. The times change under the write lock.
 */
final class ExpiryScan {
  private static final int ROWS_A_STEP = 1 << 15;
  private static final int KEYS_A_BATCH = 256;
  private static final int REST_PER_WORK = 9;

  /** The sweeper waits for this scan, and the scan for its reader, but no longer than this. */
  private static final long LONGEST_WAIT = TimeUnit.MINUTES.toNanos(1);

  private final Feed feed;
  private final Feeds owner;

  /** The earliest expiry that is left for the next pass. */
  private volatile long next;

  /** The pass under way reports the expiries from this time on. */
  private volatile long from = Edit.NEVER;

  private long through;
  private @Nullable Bounds unread;
  private long work;
  private long restUntil = System.nanoTime();
  private long lastProgress;

  ExpiryScan(Feed feed, Feeds owner, long firstExpiry) {
    this.feed = feed;
    this.owner = owner;
    next = firstExpiry;
  }

  void expect(long expiry) {
    if (expiry < next) {
      next = expiry;
    }
  }

  /** The earliest expiry that may be unreported. For any thread. */
  long earliest() {
    // A time moves from either field to the other, and is never in neither.
    long before = from;
    return Math.min(Math.min(before, next), from);
  }

  /** Does a step if one is due, and returns whether more is to be done. */
  boolean step() {
    long began = System.nanoTime();
    Bounds range = unread;
    if (range == null) {
      boolean due = next != Edit.NEVER && next <= owner.now() && began - restUntil >= 0;
      if (due) {
        owner.betweenWrites(this::begin);
      }
      return due;
    }
    if (feed.isHalfFull()) {
      if (began - lastProgress > LONGEST_WAIT) {
        feed.end(Feed.FeedState.FELL_BEHIND);
      }
      return false;
    }
    advance(range);
    lastProgress = System.nanoTime();
    work += lastProgress - began;
    restUntil = lastProgress + REST_PER_WORK * work;
    return unread != null;
  }

  private void begin() {
    through = owner.now();
    from = next;
    next = Edit.NEVER;
    unread = feed.range;
    work = 0;
    lastProgress = System.nanoTime();
  }

  private void advance(Bounds range) {
    Edits expired = new Edits();
    long later = Edit.NEVER;
    Bounds rest = null;
    try (SnapshotView view = owner.reads.viewAt(from - 1)) {
      RowIterator rows = view.rows(range, false, true);
      for (int read = 1; rest == null && rows.next(); read++) {
        if (rows.expiry() <= through) {
          expired.put(rows.key(), Row.NO_VALUE, rows.expiry());
        } else {
          later = Math.min(later, rows.expiry());
        }
        if (read == ROWS_A_STEP
            || expired.count() == KEYS_A_BATCH
            || expired.size() > feed.capacity / 8) {
          rest = range.above(rows.key(), false);
        }
      }
    }
    long earliestLeft = later;
    Bounds left = rest;
    owner.betweenWrites(() -> report(expired, earliestLeft, left));
  }

  private void report(Edits expired, long earliestLeft, @Nullable Bounds rest) {
    Feed.FeedBatch batch = new Feed.FeedBatch(true);
    for (RowIterator rows = expired.rows(); rows.next(); ) {
      byte[] key = rows.key();
      // Otherwise it has been written since, and the reader has heard of that.
      if (owner.reads.latest(key, Row.NO_VALUE).expiry() == rows.expiry()) {
        batch.edits.delete(key);
      }
    }
    if (batch.edits.count() > 0) {
      feed.publish(batch);
    }
    expect(earliestLeft);
    unread = rest;
    from = rest == null ? Edit.NEVER : from;
  }
}
