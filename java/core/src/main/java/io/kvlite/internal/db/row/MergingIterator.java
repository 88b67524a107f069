package io.kvlite.internal.db.row;

import java.util.List;

/** Two ordered sources as one. Where both have a key, the newer one's row hides the other. */
public final class MergingIterator extends RowIterator {
  private final RowIterator newer;
  private final RowIterator older;
  private final boolean reverse;
  private boolean hasNewer;
  private boolean hasOlder;

  /** Which source is current: negative for the newer, positive for the older, zero for both. */
  private int order;

  public MergingIterator(RowIterator newer, RowIterator older, boolean reverse) {
    this.newer = newer;
    this.older = older;
    this.reverse = reverse;
  }

  /** Any number of sources as one, newest first, as a balanced tree of merges. */
  public static RowIterator of(List<RowIterator> sources, boolean reverse) {
    int half = sources.size() / 2;
    return half == 0
        ? sources.get(0)
        : new MergingIterator(
            of(sources.subList(0, half), reverse),
            of(sources.subList(half, sources.size()), reverse),
            reverse);
  }

  @Override
  public boolean next() {
    if (order <= 0) {
      hasNewer = newer.next();
    }
    if (order >= 0) {
      hasOlder = older.next();
    }
    if (hasNewer && hasOlder) {
      order = Edit.compareKeys(newer.array, newer.at, older.array, older.at);
      order = reverse ? -order : order;
    } else if (hasNewer || hasOlder) {
      order = hasNewer ? -1 : 1;
    } else {
      return false;
    }
    return standAt(order <= 0 ? newer : older);
  }
}
