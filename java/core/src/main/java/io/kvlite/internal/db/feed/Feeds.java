package io.kvlite.internal.db.feed;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.read.ReadPath;
import io.kvlite.internal.db.read.SnapshotView;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.KeyRanges;
import io.kvlite.internal.db.row.RowIterator;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A database's feeds. A write costs one volatile read here while there are none, and never fails
 * for one's sake. Subscribing, staging and ending a write need the write lock.
 */
public final class Feeds {
  /** Each write is compared with the range of each. */
  public static final int MAX = 1024;

  private static final Feed[] NONE = {};

  final ReadPath reads;
  private final InstantSource clock;
  private final Failures failures;
  private final Consumer<Runnable> betweenWrites;
  private final Runnable wake;
  private volatile Feed[] open = NONE;

  /** Those that the write in hand has been staged with. */
  private Feed[] staging = NONE;

  /** False while it is certain that no row has an expiry. */
  private boolean anyExpiry;

  /**
   * Makes an empty list.
   *
   * @param betweenWrites runs something under the write lock, unless that is long in coming
   * @param wake has the background thread call {@link #reportExpiries}
   */
  public Feeds(
      ReadPath reads,
      InstantSource clock,
      Failures failures,
      boolean anyExpiry,
      Consumer<Runnable> betweenWrites,
      Runnable wake) {
    this.reads = reads;
    this.clock = clock;
    this.failures = failures;
    this.anyExpiry = anyExpiry;
    this.betweenWrites = betweenWrites;
    this.wake = wake;
  }

  /** Begins to keep about so many bytes of the changes in a range, and expiries after a time. */
  public synchronized Feed subscribe(Bounds range, long capacity, long time) {
    forgetEnded();
    if (open.length == MAX) {
      throw failures.of(
          StorageException.Kind.IN_USE, MAX + " change feeds are open, which is the limit");
    }
    Feed[] more = Arrays.copyOf(open, open.length + 1);
    more[open.length] = new Feed(this, range, capacity, anyExpiry ? time + 1 : Edit.NEVER);
    open = more;
    return more[more.length - 1];
  }

  synchronized void forgetEnded() {
    if (!Arrays.stream(open).allMatch(Feeds::isOpen)) {
      open = Arrays.stream(open).filter(Feeds::isOpen).toArray(Feed[]::new);
    }
  }

  private static boolean isOpen(Feed feed) {
    return feed.state() == Feed.FeedState.OPEN;
  }

  /** Stages a write that is about to be applied: some ranges are deleted, and then edits made. */
  public void stage(KeyRanges deleted, Edits edits) {
    anyExpiry |= edits.earliestExpiry() != Edit.NEVER;
    if (open.length > 0) {
      stageEach(deleted, range -> edits.rows());
    }
  }

  /** Stages a write whose rows can be had by range. */
  public void stage(Function<Bounds, RowIterator> rows) {
    anyExpiry = true;
    stageEach(KeyRanges.NONE, rows);
  }

  private void stageEach(KeyRanges deleted, Function<Bounds, RowIterator> rows) {
    staging = open;
    for (Feed each : staging) {
      try {
        if (isOpen(each)) {
          stageDeletion(each, deleted);
          each.stage(rows.apply(each.range), false);
        }
      } catch (RuntimeException | Error e) {
        each.cannotStage();
        failures.warn("a change feed will miss a write", e);
      }
    }
  }

  private void stageDeletion(Feed to, KeyRanges deleted) {
    if (!deleted.isEmpty()) {
      // With the keys whose expiry it has yet to hear of, since now it never will.
      try (SnapshotView view = reads.viewAt(Math.min(now(), to.expiries.earliest() - 1))) {
        to.stage(deleted.within(to.range).rows(false, part -> view.rows(part, false, true)), true);
      }
    }
  }

  /** Publishes or drops what has been staged. It allocates nothing. */
  public void endWrite(boolean applied) {
    if (staging.length > 0) {
      for (Feed each : staging) {
        each.endWrite(applied);
      }
      staging = NONE;
    }
  }

  /** The latest expiry whose rows may be freed, since all who should have heard of them. */
  public long reportedThrough() {
    long earliest = Edit.NEVER;
    for (Feed each : open) {
      earliest = isOpen(each) ? Math.min(earliest, each.expiries.earliest()) : earliest;
    }
    return earliest - 1;
  }

  /** A step for the background thread, which returns whether more is to be done. */
  public boolean reportExpiries() {
    boolean more = false;
    for (Feed each : open) {
      if (isOpen(each)) {
        more |= each.expiries.step();
      } else {
        forgetEnded();
      }
    }
    return more;
  }

  /** Ends the feeds within a range. It allocates nothing, if that is every key. */
  public void closeWithin(Bounds range) {
    for (Feed each : open) {
      if (range.equals(Bounds.ALL) || range.overlaps(each.range)) {
        each.end(Feed.FeedState.CLOSED);
      }
    }
  }

  long now() {
    return clock.millis();
  }

  void betweenWrites(Runnable work) {
    betweenWrites.accept(work);
  }

  void wakeBackground() {
    wake.run();
  }
}
