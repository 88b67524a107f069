package io.kvlite.server.collection;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A sorted set: a {@link CountedTree} whose items are a score and then a name. A small one is just
 * the tree's root, in which a name is found by looking at them all.
 */
public final class ScoredSet extends MemberMap {
  private final CountedTree order;

  public ScoredSet(CollectionRows rows, byte[] body) {
    super(KeyType.ZSET, rows, body);
    order = new CountedTree(rows, true, body, Long.BYTES);
  }

  /** A number whose unsigned order is that of the scores. The two zeros are one. */
  private static long ordinal(double score) {
    long bits = Double.doubleToLongBits(score + 0.0);
    return bits < 0 ? ~bits : bits ^ Long.MIN_VALUE;
  }

  /** The score of a member with a value. */
  public static double scoreOf(byte[] value) {
    long ordinal = Packing.getLong(value, 0);
    return Double.longBitsToDouble(ordinal < 0 ? ordinal ^ Long.MIN_VALUE : ~ordinal);
  }

  @Override
  public byte[] body() {
    return Packing.pack(order.encode(), salt());
  }

  @Override
  public long size() {
    return order.count();
  }

  @Override
  public byte @Nullable [] get(byte[] name) {
    return index == null ? findInRoot(name) : index.get(index.keyOf(name));
  }

  private byte @Nullable [] findInRoot(byte[] name) {
    CountedTree.Place first = order.at(0);
    for (int i = 0; i < first.remaining(); i++) {
      byte[] item = first.item(i);
      if (Arrays.equals(item, Long.BYTES, item.length, name, 0, name.length)) {
        return Arrays.copyOf(item, Long.BYTES);
      }
    }
    return null;
  }

  /**
   * Gives a member a score, which must be a number.
   *
   * @param old what {@link #get} gives for it
   */
  public void put(byte[] name, byte @Nullable [] old, double score) {
    if (old != null) {
      placeOf(name, old).splice(1);
    }
    byte[] item = Packing.pack(name, ordinal(score));
    order.find(item).splice(0, item);
    if (index != null) {
      index.put(index.keyOf(name), new Member(name, Arrays.copyOf(item, Long.BYTES)));
    } else if (order.hasPages()) {
      buildIndex();
    }
  }

  @Override
  public boolean remove(byte[] name) {
    byte[] value = get(name);
    if (value != null) {
      placeOf(name, value).splice(1);
      unindex(name);
    }
    return value != null;
  }

  /** Removes the members from one rank up to another. */
  public void remove(long from, long before) {
    if (before - from == size()) {
      abandon();
      return;
    }
    for (long left = before - from; left > 0; ) {
      CountedTree.Place place = order.at(from);
      int count = (int) Math.min(left, place.remaining());
      if (count == 0) {
        throw CollectionRows.missing();
      }
      for (int i = 0; i < count; i++) {
        unindex(Packing.rest(place.item(i), Long.BYTES));
      }
      place.splice(count);
      left -= count;
    }
  }

  private void unindex(byte[] name) {
    if (index != null) {
      rows.table.delete(index.keyOf(name));
    }
  }

  /** How many members come before one, or -1 if there is no such member. */
  public long rank(byte[] name) {
    byte[] value = get(name);
    return value == null ? -1 : placeOf(name, value).rank();
  }

  /** How many members have a lower score, or with {@code orEqual} no higher one. */
  public long countBelow(double score, boolean orEqual) {
    return order.find(Packing.pack(ordinal(score) + (orEqual ? 1 : 0))).rank();
  }

  /** Likewise for a name. It has a meaning only if the names are in order, as with one score. */
  public long countBelow(byte[] name, boolean orEqual) {
    if (size() == 0) {
      return 0;
    }
    // No name lies between a name and itself with a zero byte added.
    byte[] bound = orEqual ? Arrays.copyOf(name, name.length + 1) : name;
    long lowest = Packing.getLong(order.at(0).item(0), 0);
    if (lowest == Packing.getLong(order.at(size() - 1).item(0), 0)) {
      return order.find(Packing.pack(bound, lowest)).rank();
    }
    long low = 0;
    for (long high = size(); low < high; ) {
      long middle = (low + high) >>> 1;
      if (Arrays.compareUnsigned(Packing.rest(order.at(middle).item(0), Long.BYTES), bound) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public void forEach(Predicate<Member> visitor) {
    forEach(0, size(), false, visitor);
  }

  /** Visits the members from one rank up to another, until told to stop. */
  public void forEach(long from, long before, boolean reverse, Predicate<Member> visitor) {
    order.forEach(
        from,
        before,
        reverse,
        (item, rank) ->
            visitor.test(
                new Member(Packing.rest(item, Long.BYTES), Arrays.copyOf(item, Long.BYTES))));
  }

  private CountedTree.Place placeOf(byte[] name, byte[] value) {
    byte[] item = Packing.pack(name, Packing.getLong(value, 0));
    CountedTree.Place place = order.find(item);
    if (place.remaining() == 0 || !Arrays.equals(place.item(0), item)) {
      throw CollectionRows.missing();
    }
    return place;
  }
}
