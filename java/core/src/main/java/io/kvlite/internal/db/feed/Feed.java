package io.kvlite.internal.db.feed;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.RowIterator;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The changes in a range, on their way from the writers to one reader, in bounded memory. A write
 * is staged before it is applied, and published afterwards, which cannot fail.
 *
 * <p>Whoever holds the write lock stages and publishes, one thread polls, and any may close.
 */
public final class Feed implements AutoCloseable {
  /** What a batch takes on the heap besides its edits. */
  private static final int OVERHEAD = 96;

  /** How soon a reader that waits for an expiry reminds the background thread again. */
  private static final long REMINDER_MILLIS = 50;

  /** Whether changes still come, or why not. */
  public enum FeedState {
    OPEN,
    FELL_BEHIND,
    CLOSED
  }

  /** The edits of one write, or deletes of keys that have expired. */
  public static final class FeedBatch {
    public final Edits edits = new Edits();
    public final boolean expiries;
    private volatile @Nullable FeedBatch next;

    FeedBatch(boolean expiries) {
      this.expiries = expiries;
    }

    private long weight() {
      return OVERHEAD + (long) edits.array().length;
    }
  }

  final Bounds range;
  final long capacity;
  final ExpiryScan expiries;
  private final Feeds owner;
  private final AtomicLong queued = new AtomicLong();
  private final AtomicReference<FeedState> state = new AtomicReference<>(FeedState.OPEN);
  private volatile @Nullable Thread reader;

  /** The batch that the reader took last, which leads to the others. Null after the end. */
  private volatile @Nullable FeedBatch taken = new FeedBatch(false);

  private @Nullable FeedBatch newest = taken;
  private @Nullable FeedBatch staged;
  private boolean stagedTooMuch;

  /** No key of the range that is still to be reported expires before {@code firstExpiry}. */
  Feed(Feeds owner, Bounds range, long capacity, long firstExpiry) {
    this.owner = owner;
    this.range = range;
    this.capacity = capacity;
    expiries = new ExpiryScan(this, owner, firstExpiry);
  }

  /**
   * Adds those of some rows that are in the range to the write in hand: as they are, or deleted.
   */
  void stage(RowIterator rows, boolean deleted) {
    while (!stagedTooMuch && rows.next()) {
      if (range.contains(rows.array, rows.at)) {
        stageRow(rows, deleted);
      }
    }
  }

  private void stageRow(RowIterator row, boolean deleted) {
    FeedBatch batch = staged == null ? new FeedBatch(false) : staged;
    staged = batch;
    long expiry = row.expiry();
    if (queued.get() + OVERHEAD + batch.edits.size() + row.size() > capacity) {
      cannotStage();
    } else if (deleted || (expiry != Edit.NEVER && expiry <= owner.now())) {
      batch.edits.delete(row.key());
    } else {
      batch.edits.add(row.array, row.at);
      expiries.expect(expiry);
    }
  }

  /** If the write in hand is applied, the reader will have missed it. */
  void cannotStage() {
    staged = null;
    stagedTooMuch = true;
  }

  /** Ends the write in hand. It allocates nothing. */
  void endWrite(boolean applied) {
    if (applied && stagedTooMuch) {
      end(FeedState.FELL_BEHIND);
    } else if (applied && staged != null) {
      publish(staged);
    }
    staged = null;
    stagedTooMuch = false;
  }

  void publish(FeedBatch batch) {
    FeedBatch last = newest;
    if (last != null && state() == FeedState.OPEN) {
      queued.addAndGet(batch.weight());
      last.next = batch;
      newest = batch;
      LockSupport.unpark(reader);
    }
  }

  boolean isHalfFull() {
    return queued.get() > capacity / 2;
  }

  public FeedState state() {
    return requireNonNull(state.get());
  }

  /** The next batch; null if none came in so many nanoseconds, or none will. */
  public @Nullable FeedBatch poll(long patience) throws InterruptedException {
    FeedBatch batch = take();
    if (batch != null) {
      return batch;
    }
    long began = System.nanoTime();
    reader = Thread.currentThread();
    try {
      for (batch = take(); batch == null && state() == FeedState.OPEN; batch = take()) {
        long untilExpiry = remindOfExpiries();
        long left = patience - (System.nanoTime() - began);
        if (left <= 0) {
          break;
        }
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        LockSupport.parkNanos(this, Math.min(left, untilExpiry));
      }
      return batch;
    } finally {
      reader = null;
    }
  }

  private @Nullable FeedBatch take() {
    FeedBatch last = taken;
    FeedBatch batch = last == null || state() != FeedState.OPEN ? null : last.next;
    if (batch != null) {
      taken = batch;
      queued.addAndGet(-batch.weight());
    }
    return batch;
  }

  /** Spares an expiry the wait for the next second. Returns the nanoseconds until it may again. */
  private long remindOfExpiries() {
    long due = expiries.earliest();
    long millis = due == Edit.NEVER ? Long.MAX_VALUE : due - owner.now();
    if (millis <= 0) {
      owner.wakeBackground();
    }
    return TimeUnit.MILLISECONDS.toNanos(millis <= 0 ? REMINDER_MILLIS : millis);
  }

  /** Lets go of what the reader has not taken. The first reason stays. */
  public void end(FeedState reason) {
    state.compareAndSet(FeedState.OPEN, reason);
    taken = null;
    LockSupport.unpark(reader);
  }

  @Override
  public void close() {
    state.set(FeedState.CLOSED);
    end(FeedState.CLOSED);
    owner.forgetEnded();
  }
}
