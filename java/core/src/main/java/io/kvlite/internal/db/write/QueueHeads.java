package io.kvlite.internal.db.write;

import io.kvlite.internal.db.read.ReadPath;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.KeyRanges;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@link QueueHead} of each range that has lately been taken from. They are only a shortcut, so
 * at any doubt they are dropped. It needs the write lock.
 */
final class QueueHeads {
  private static final int MOST = 16;

  /** Every write has to look at every head, so they go after so many writes without a use. */
  private static final int LONGEST_IDLE = 1 << 14;

  private final ReadPath reads;

  /** The most recently used is last. */
  private final List<QueueHead> heads = new ArrayList<>(MOST);

  private long latestTime = Long.MIN_VALUE;
  private int idleWrites;

  QueueHeads(ReadPath reads) {
    this.reads = reads;
  }

  /** The first live row of a range, as an {@link Edit}. */
  byte @Nullable [] first(Bounds range, boolean reverse, long now) {
    if (now < latestTime) {
      clear(); // Rows that had expired are live again.
    }
    latestTime = now;
    idleWrites = 0;
    QueueHead head = take(range, reverse);
    byte[] first = head.first(reads, now);
    if (!head.isOversized()) {
      heads.add(head);
    }
    return first;
  }

  /** Out of the list, so that a failure leaves no half-changed head in it. */
  private QueueHead take(Bounds range, boolean reverse) {
    for (int i = heads.size() - 1; i >= 0; i--) {
      if (heads.get(i).isOf(range, reverse)) {
        return heads.remove(i);
      }
    }
    if (heads.size() == MOST) {
      heads.remove(0);
    }
    return new QueueHead(range, reverse);
  }

  /** Takes in a write that has been applied. It never throws. */
  void follow(KeyRanges deleted, Edits edits) {
    if (heads.isEmpty()) {
      return;
    }
    try {
      if (!deleted.isEmpty() || ++idleWrites > LONGEST_IDLE) {
        clear();
      }
      for (int i = 0; i < heads.size(); i++) {
        heads.get(i).follow(edits);
      }
    } catch (RuntimeException | Error noRoom) {
      clear();
    }
  }

  void clear() {
    heads.clear();
  }
}
