package io.kvlite.internal.db.read;

import io.kvlite.internal.db.memtable.Memtables;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.KeyRanges;
import io.kvlite.internal.db.row.RowIterator;
import java.lang.ref.Reference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Leaves the deleted and the expired rows out of a view's scans, and keeps {@link DeadRanges} of
 * them. Safe for any number of threads.
 */
final class LiveRows {
  /**
   * A scan looks for a dead range at the first of a series of dead rows, and then once in so many.
   */
  private static final int STRIDE = 8;

  private static final int WORTH_KEEPING = 24;

  /** Null where writes pass through no memtable, so that no knowledge could be kept up to date. */
  private final @Nullable DeadRanges shared;

  private final Memtables memtables;
  private final long epoch;
  private final long sequence;
  private final long now;

  /** Never later than this view. Threads that race here lose only a shortcut. */
  private volatile DeadRanges.Known known;

  LiveRows(
      @Nullable DeadRanges shared,
      DeadRanges.Known known,
      Memtables memtables,
      long epoch,
      long sequence,
      long now) {
    this.shared = shared;
    this.known = known;
    this.memtables = memtables;
    this.epoch = epoch;
    this.sequence = sequence;
    this.now = now;
  }

  /**
   * The live rows of a range.
   *
   * @param open gives all the rows of any part of it
   * @param guard runs before every move, and is kept reachable until its end
   */
  RowIterator over(
      Function<Bounds, RowIterator> open, Bounds bounds, boolean reverse, Runnable guard) {
    return new LiveIterator(open, bounds, reverse, guard);
  }

  private DeadRanges.Known current() {
    DeadRanges.Known before = known;
    if (before.epoch() == epoch && before.sequence() == sequence && before.since() <= now) {
      return before;
    }
    DeadRanges.Known nothing = DeadRanges.Known.nothing(epoch, sequence);
    DeadRanges.Known after =
        before.since() > now ? nothing : before.asOf(epoch, sequence, memtables);
    known = after;
    if (shared != null
        && !before.ranges().isEmpty()
        && sequence - before.sequence() > WORTH_KEEPING) {
      shared.add(nothing, memtables); // So that the next reader has fewer edits to go through.
    }
    return after;
  }

  private void keep(Bounds dead, long since) {
    if (shared != null) {
      DeadRanges.Known found = new DeadRanges.Known(epoch, sequence, since, KeyRanges.of(dead));
      known = current().plus(found);
      shared.add(found, memtables);
    }
  }

  private final class LiveIterator extends RowIterator {
    private final Function<Bounds, RowIterator> open;
    private final Bounds bounds;
    private final boolean reverse;
    private final Runnable guard;
    private RowIterator all;

    LiveIterator(
        Function<Bounds, RowIterator> open, Bounds bounds, boolean reverse, Runnable guard) {
      this.open = open;
      this.bounds = bounds;
      this.reverse = reverse;
      this.guard = guard;
      all = open.apply(bounds);
    }

    @Override
    public boolean next() {
      try {
        guard.run();
        return all.next() && (all.expiry() > now || passDead()) && standAt(all);
      } finally {
        Reference.reachabilityFence(guard);
      }
    }

    /** Moves from a dead row to the next live one, and returns whether there is one. */
    private boolean passDead() {
      Bounds onward = Bounds.ALL.onwardFrom(all.key(), true, reverse);
      Bounds reached = onward;
      long since = Edit.DELETED;
      long passed = 0;
      boolean more;
      do {
        since = Math.max(since, all.expiry());
        Bounds dead = null;
        if (passed++ % STRIDE == 0) {
          byte[] key = all.key();
          DeadRanges.Known shortcuts = current();
          dead = shortcuts.ranges().around(key);
          reached = dead != null ? dead : new Bounds(key, true, key, true);
          since = dead != null ? Math.max(since, shortcuts.since()) : since;
        }
        passed += dead == null ? 0 : 2 * STRIDE - 2;
        more = dead == null ? all.next() : jump(dead);
      } while (more && all.expiry() <= now);
      if (passed > WORTH_KEEPING) {
        keep(reverse ? reached.through(onward) : onward.through(reached), since);
      }
      return more;
    }

    private boolean jump(Bounds dead) {
      Bounds rest = bounds.beyond(dead, reverse);
      if (rest == null) {
        return false;
      }
      all = open.apply(rest);
      return all.next();
    }
  }
}
