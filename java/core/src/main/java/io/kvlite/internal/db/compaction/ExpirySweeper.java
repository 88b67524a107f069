package io.kvlite.internal.db.compaction;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.RowIterator;
import io.kvlite.internal.db.sqlite.TableConnection;
import io.kvlite.internal.db.sqlite.TableIterator;
import io.kvlite.internal.db.sqlite.TableWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Frees the space of expired rows by walking the table in key order, so that a page is rewritten
 * once for all its dead rows. An index by time would rewrite a page for each, and slow every write.
 *
 * <p>The larger the table, the rarer the sweeps, and the longer a few scattered rows are left.
 */
public final class ExpirySweeper {
  private static final int ROWS_A_STEP = 1 << 15;

  /** A stretch of so many rows, a few pages, is cleared if one in {@link #DENSE} has expired. */
  private static final int STRETCH = 256;

  private static final int DENSE = 8;

  /** Sweeps of a table that is not growing read no more than this, on average. */
  private static final long READ_BYTES_A_MILLI = 8 << 10;

  /** Scattered rows wait until to rewrite the whole table for them would average no more. */
  private static final long REWRITE_BYTES_A_MILLI = 256;

  private final TableWriter writer;
  private final LongSupplier time;
  private final AtomicLong reclaimed;
  private final ReentrantLock lock = new ReentrantLock(true);

  /** What the sweep under way has yet to read. */
  @GuardedBy("lock")
  private @Nullable Bounds unread;

  @GuardedBy("lock")
  private long earliestLeft;

  @GuardedBy("lock")
  private long lastEnded;

  @GuardedBy("lock")
  private long lastTableSize;

  /**
   * The time must not be later than that of any reader that has yet to fix its view of the table.
   */
  public ExpirySweeper(TableWriter writer, LongSupplier time, AtomicLong reclaimed) {
    this.writer = writer;
    this.time = time;
    this.reclaimed = reclaimed;
  }

  /** Does a step of a sweep if one is due, and returns whether more is to be done. */
  public boolean step() {
    if (writer.nextExpiry() == Edit.NEVER) {
      return false;
    }
    long now = time.getAsLong();
    if (!lock.tryLock()) {
      return false;
    }
    try {
      long tableSize = writer.use(TableConnection::usedBytes);
      boolean rested =
          System.nanoTime() - lastEnded
              >= TimeUnit.MILLISECONDS.toNanos(lastTableSize / READ_BYTES_A_MILLI);
      boolean grown = tableSize >= lastTableSize + lastTableSize / 4;
      if (unread == null && writer.nextExpiry() <= now && (rested || grown)) {
        begin();
      }
      return advance(now, tableSize / REWRITE_BYTES_A_MILLI);
    } finally {
      lock.unlock();
    }
  }

  /** Frees every row that has expired. */
  public void sweepAll() {
    long now = time.getAsLong();
    lock.lock();
    try {
      begin();
      while (advance(now, 0)) {
        // Each step leaves other writers a turn.
      }
    } finally {
      lock.unlock();
    }
  }

  @GuardedBy("lock")
  private void begin() {
    writer.sweepBegins();
    earliestLeft = Edit.NEVER;
    unread = Bounds.ALL;
  }

  @GuardedBy("lock")
  private boolean advance(long now, long grace) {
    Bounds range = unread;
    if (range == null) {
      return false;
    }
    // Reading and deleting with no commit in between, which might give a key a new value.
    Slice slice = writer.use(unused -> clear(range, now, grace));
    earliestLeft = Math.min(earliestLeft, slice.earliestLeft);
    unread = slice.rest;
    if (unread == null) {
      writer.sweepEnded(earliestLeft);
      lastEnded = System.nanoTime();
      lastTableSize = writer.use(TableConnection::usedBytes);
    }
    writer.checkpoint(false);
    return unread != null;
  }

  private record Slice(@Nullable Bounds rest, long earliestLeft) {}

  private Slice clear(Bounds range, long now, long grace) {
    RowIterator rows = new TableIterator(writer, range, false, true);
    Edits deletes = new Edits();
    List<byte[]> expired = new ArrayList<>();
    long earliest = Edit.NEVER;
    boolean more = true;
    for (int read = 0; more && read < ROWS_A_STEP && deletes.size() < 1 << 20; read += STRETCH) {
      long oldest = Edit.NEVER;
      int count = 0;
      for (expired.clear(); count < STRETCH && (more = rows.next()); count++) {
        if (rows.expiry() <= now) {
          expired.add(rows.key());
          oldest = Math.min(oldest, rows.expiry());
        } else {
          earliest = Math.min(earliest, rows.expiry());
        }
      }
      if (!expired.isEmpty() && expired.size() * DENSE < count && oldest + grace > now) {
        earliest = Math.min(earliest, oldest + grace);
      } else {
        expired.forEach(deletes::delete);
      }
    }
    Slice slice = new Slice(more ? range.above(rows.key(), false) : null, earliest);
    if (deletes.count() > 0) {
      writer.commit(false, unused -> writer.apply(deletes));
      reclaimed.addAndGet(deletes.count());
    }
    return slice;
  }
}
