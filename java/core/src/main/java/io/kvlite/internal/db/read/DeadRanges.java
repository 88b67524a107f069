package io.kvlite.internal.db.read;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.memtable.Memtables;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.KeyRanges;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Ranges in which scans found only deleted and expired rows, so that later scans can jump them.
 * Without this, finding the head of a queue would cost more with each entry that has been taken.
 *
 * <p>Writers know nothing of it. The knowledge holds as of one edit, and whoever uses it later
 * first goes through the edits since. Safe for any number of threads.
 */
public final class DeadRanges {
  private static final int MOST_RANGES = 512;

  /** After so many puts into dead ranges, they are being refilled, and are dropped, not split. */
  private static final int MOST_SPLITS = 64;

  /**
   * The most ranges that lie between two puts. A range that is refilled in order leaves one a key.
   */
  private static final int MOST_GAPS = 32;

  /**
   * What is known as of one edit.
   *
   * @param epoch see {@link RunSet#epoch}
   * @param sequence the first edit that it has not taken into account
   * @param since the time by which every row in the ranges has expired
   */
  record Known(long epoch, long sequence, long since, KeyRanges ranges) {
    static Known nothing(long epoch, long sequence) {
      return new Known(epoch, sequence, Edit.DELETED, KeyRanges.NONE);
    }

    /** What still holds as of a later edit: nothing, unless the memtables have all in between. */
    Known asOf(long laterEpoch, long end, Memtables memtables) {
      KeyRanges left = epoch == laterEpoch ? ranges : KeyRanges.NONE;
      int splits = 0;
      for (long next = sequence; next < end && !left.isEmpty(); next++) {
        Memtable memtable = memtables.holding(next);
        if (memtable == null) {
          return nothing(laterEpoch, end);
        }
        int edit = (int) (next - memtable.firstSequence);
        byte[] array = memtable.array(edit);
        int at = memtable.offset(edit);
        if (Edit.expiry(array, at) != Edit.DELETED) {
          byte[] key = Edit.key(array, at);
          Bounds hit = left.around(key);
          if (hit != null) {
            left = left.minus(++splits > MOST_SPLITS ? hit : new Bounds(key, true, key, true));
          }
        }
      }
      if (splits > 0 && left.filter(DeadRanges::isGap).size() > MOST_GAPS) {
        left = left.filter(range -> !isGap(range));
      }
      return left.isEmpty() ? nothing(laterEpoch, end) : new Known(epoch, end, since, left);
    }

    /** Both must hold as of the same edit. */
    Known plus(Known other) {
      KeyRanges all = ranges.plus(other.ranges);
      while (all.size() > MOST_RANGES) {
        all = all.minus(all.list().get(ThreadLocalRandom.current().nextInt(all.size())));
      }
      return new Known(epoch, sequence, Math.max(since, other.since), all);
    }
  }

  private final AtomicReference<Known> known = new AtomicReference<>(Known.nothing(0, 0));

  /** A scan's ranges end at dead keys, and only a put makes an end exclusive. */
  private static boolean isGap(Bounds range) {
    return !range.lowInclusive() && !range.highInclusive();
  }

  /** It is no later than any state of the database that is read after this call. */
  Known known() {
    return requireNonNull(known.get());
  }

  /** Adds what a reader has found, as of whichever is later, its view or the present knowledge. */
  void add(Known found, Memtables memtables) {
    known.updateAndGet(
        old -> {
          if (old.epoch > found.epoch) {
            return old;
          }
          if (old.epoch < found.epoch || old.ranges.isEmpty()) {
            return found;
          }
          long end = Math.max(old.sequence, found.sequence);
          return old.asOf(old.epoch, end, memtables).plus(found.asOf(old.epoch, end, memtables));
        });
  }

  /** Goes through a frozen memtable's edits, which are about to be out of reach. */
  public void catchUp(Layers layers) {
    Memtables memtables = layers.memtables;
    if (!known().ranges.isEmpty()) {
      add(Known.nothing(layers.runs.epoch(), memtables.active().firstSequence), memtables);
    }
  }
}
