package io.kvlite.server.collection;

import java.util.Arrays;

/**
 * A B+ tree whose links count what lies below them, so that a rank is found as fast as a key. The
 * root is in the collection's header, and every other page is a row.
 *
 * <p>A page is a {@link PackedList}: of items in a leaf, and of links above. A link is a count, a
 * page's number and a lower bound of that page's items. The bound of a page's first link is never
 * read. Pages are small, since a change rewrites one at each level.
 *
 * <p>In a <i>sorted</i> tree the items are in byte order, and each counts as one. In another they
 * are in the caller's order, and each begins with the number that it counts as.
 */
final class CountedTree {
  private static final int PAGE_SIZE = 768;
  private static final int LINK_PAGE = Long.BYTES;
  private static final int LINK_BOUND = 2 * Long.BYTES;
  private static final int MOST_LEVELS = 64;

  /** Takes an item and the rank at which it begins, and returns whether to go on. */
  interface ItemVisitor {
    boolean visit(byte[] item, long rank);
  }

  private final CollectionRows rows;
  private final boolean sorted;
  private PackedList root = PackedList.of();
  private int height;
  private long lastPage;
  private long count;

  /** Opens what {@link #encode} gave, from an offset in some bytes. No bytes are an empty tree. */
  CountedTree(CollectionRows rows, boolean sorted, byte[] body, int offset) {
    this.rows = rows;
    this.sorted = sorted;
    if (body.length > 0) {
      long shape = Packing.getLong(body, offset);
      height = (int) (shape % MOST_LEVELS);
      lastPage = shape / MOST_LEVELS;
      root = new PackedList(Packing.rest(body, offset + Long.BYTES));
      count = count(root, height);
    }
  }

  byte[] encode() {
    return Packing.pack(root.bytes(), lastPage * MOST_LEVELS + height);
  }

  long count() {
    return count;
  }

  /** Whether it has outgrown its root. */
  boolean hasPages() {
    return height > 0;
  }

  /** The item that covers a rank, or the end if the rank is the count. */
  Place at(long rank) {
    Place place = new Place();
    PackedList page = root;
    for (int level = height; level >= 0; level--) {
      int last = level == 0 ? page.size() : page.size() - 1;
      int index = 0;
      for (; index < last && place.rank + count(page, level, index) <= rank; index++) {
        place.rank += count(page, level, index);
      }
      page = place.enter(level, page, index);
    }
    return place;
  }

  /** Where a key is in a sorted tree, or would go. */
  Place find(byte[] key) {
    Place place = new Place();
    PackedList page = root;
    for (int level = height; level >= 0; level--) {
      int index = level == 0 ? search(page, 0, 0, key, 0) : search(page, 1, LINK_BOUND, key, 1) - 1;
      place.rank += countBefore(page, level, index);
      page = place.enter(level, page, index);
    }
    return place;
  }

  /** The first index from {@code low} on whose item compares to a key as {@code least} or more. */
  private static int search(PackedList page, int low, int skipped, byte[] key, int least) {
    int high = page.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (page.compare(middle, skipped, key) < least) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Visits the items that cover the ranks from one up to another. The visitor must not write. */
  void forEach(long from, long before, boolean reverse, ItemVisitor visitor) {
    if (from < before) {
      walk(root, height, 0, from, before, reverse, visitor);
    }
  }

  private boolean walk(
      PackedList page,
      int level,
      long base,
      long from,
      long before,
      boolean reverse,
      ItemVisitor visitor) {
    long edge = reverse ? base + count(page, level) : base;
    for (int step = 0; step < page.size(); step++) {
      int index = reverse ? page.size() - 1 - step : step;
      long covered = count(page, level, index);
      long rank = reverse ? edge - covered : edge;
      edge = reverse ? rank : rank + covered;
      if (rank < before && rank + covered > from) {
        boolean more =
            level == 0
                ? visitor.visit(page.get(index), rank)
                : walk(child(page, index), level - 1, rank, from, before, reverse, visitor);
        if (!more) {
          return false;
        }
      }
    }
    return true;
  }

  /** A path from the root to an item, or to the gap after a leaf's last. One change spends it. */
  final class Place {
    private final PackedList[] pages = new PackedList[height + 1];
    private final int[] indexes = new int[height + 1];
    private long rank;

    private PackedList enter(int level, PackedList page, int index) {
      pages[level] = page;
      indexes[level] = index;
      return level == 0 ? page : child(page, index);
    }

    /** The rank at which the item begins. */
    long rank() {
      return rank;
    }

    /** How many items its leaf has from here on. */
    int remaining() {
      return pages[0].size() - indexes[0];
    }

    /** One of the {@link #remaining} items. */
    byte[] item(int ahead) {
      return pages[0].get(indexes[0] + ahead);
    }

    /** Puts items in place of some of the {@link #remaining}. */
    void splice(int removed, byte[]... items) {
      PackedList page = pages[0].splice(indexes[0], removed, items);
      long growth = count(page, 0) - count(pages[0], 0);
      for (int level = 0; level < height; level++) {
        boolean shrank = page.size() < pages[level].size();
        page = store(page, level, shrank, pages[level + 1], indexes[level + 1], growth);
      }
      count += growth;
      replaceRoot(page);
    }
  }

  private void replaceRoot(PackedList page) {
    root = page;
    if (isOverfull(root, height)) {
      root = split(root, height, PackedList.of(link(++lastPage, root, height, Packing.EMPTY)), 0);
      height++;
    }
    for (; height > 0 && root.size() <= 1; height--) {
      if (root.size() == 1) {
        byte[] key = keyOf(root, 0);
        root = new PackedList(rows.require(key));
        rows.table.delete(key);
      }
    }
  }

  /** Stores a changed page in the place of a parent's link, and returns the changed parent. */
  private PackedList store(
      PackedList page, int level, boolean shrank, PackedList parent, int index, long growth) {
    if (page.size() == 0) {
      rows.table.delete(keyOf(parent, index));
      return parent.splice(index, 1);
    }
    if (isOverfull(page, level)) {
      return split(page, level, parent, index);
    }
    if (shrank && page.bytes().length < PAGE_SIZE / 4 && parent.size() > 1) {
      int first = Math.max(0, index - 1);
      PackedList left = first == index ? page : child(parent, first);
      PackedList right = first == index ? child(parent, index + 1) : page;
      if (left.bytes().length + right.bytes().length <= PAGE_SIZE) {
        return merge(left, right, level, parent, first);
      }
    }
    rows.table.put(keyOf(parent, index), page.bytes());
    return parent.withLong(index, parent.getLong(index, 0) + growth);
  }

  /** Long items make long pages, but the halves of a page of links must still branch. */
  private static boolean isOverfull(PackedList page, int level) {
    return page.bytes().length > PAGE_SIZE && page.size() >= (level == 0 ? 2 : 4);
  }

  private PackedList split(PackedList page, int level, PackedList parent, int index) {
    int half = page.size() / 2;
    byte[] bound = level > 0 ? page.get(half, LINK_BOUND) : boundBetween(page, half);
    return parent.splice(
        index,
        1,
        write(pageOf(parent, index), page.slice(0, half), level, parent.get(index, LINK_BOUND)),
        write(++lastPage, page.slice(half, page.size()), level, bound));
  }

  /** The shortest start of an item that sorts after the item before it. */
  private byte[] boundBetween(PackedList leaf, int index) {
    if (!sorted) {
      return Packing.EMPTY;
    }
    byte[] item = leaf.get(index);
    return Arrays.copyOf(item, Arrays.mismatch(leaf.get(index - 1), item) + 1);
  }

  private PackedList merge(
      PackedList left, PackedList right, int level, PackedList parent, int index) {
    PackedList rest = right;
    if (level > 0) {
      // Its first link is first no more, and needs a true bound.
      byte[] bound = parent.get(index + 1, LINK_BOUND);
      rest = right.splice(0, 1, Packing.pack(bound, right.getLong(0, 0), pageOf(right, 0)));
    }
    rows.table.delete(keyOf(parent, index + 1));
    byte[] bound = parent.get(index, LINK_BOUND);
    return parent.splice(
        index, 2, write(pageOf(parent, index), left.followedBy(rest), level, bound));
  }

  /** Writes a page, and returns a link to it. */
  private byte[] write(long number, PackedList page, int level, byte[] bound) {
    rows.table.put(rows.key(CollectionRows.PAGE, number), page.bytes());
    return link(number, page, level, bound);
  }

  private byte[] link(long number, PackedList page, int level, byte[] bound) {
    return Packing.pack(bound, count(page, level), number);
  }

  private PackedList child(PackedList parent, int index) {
    return new PackedList(rows.require(keyOf(parent, index)));
  }

  private byte[] keyOf(PackedList parent, int index) {
    return rows.key(CollectionRows.PAGE, pageOf(parent, index));
  }

  private static long pageOf(PackedList parent, int index) {
    return parent.getLong(index, LINK_PAGE);
  }

  private long count(PackedList page, int level, int index) {
    return sorted && level == 0 ? 1 : page.getLong(index, 0);
  }

  private long count(PackedList page, int level) {
    return countBefore(page, level, page.size());
  }

  private long countBefore(PackedList page, int level, int index) {
    if (sorted && level == 0) {
      return index;
    }
    long sum = 0;
    for (int i = 0; i < index; i++) {
      sum += page.getLong(i, 0);
    }
    return sum;
  }
}
