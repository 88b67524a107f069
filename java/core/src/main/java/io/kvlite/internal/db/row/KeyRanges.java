package io.kvlite.internal.db.row;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A set of keys, as ranges that are in order and do not touch. Immutable. */
public final class KeyRanges {
  public static final KeyRanges NONE = new KeyRanges(List.of());

  private final List<Bounds> ranges;

  private KeyRanges(List<Bounds> ranges) {
    this.ranges = ranges;
  }

  public static KeyRanges of(Bounds range) {
    return NONE.plus(range);
  }

  public List<Bounds> list() {
    return Collections.unmodifiableList(ranges);
  }

  public boolean isEmpty() {
    return ranges.isEmpty();
  }

  public int size() {
    return ranges.size();
  }

  /** The range that holds a key, if one does. */
  public @Nullable Bounds around(byte[] key) {
    int index = countBelow(key);
    return index < ranges.size() && ranges.get(index).contains(key) ? ranges.get(index) : null;
  }

  private int countBelow(byte[] key) {
    int low = 0;
    int high = ranges.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ranges.get(middle).endsBefore(key)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The keys that are also within some bounds. */
  public KeyRanges within(Bounds bounds) {
    List<Bounds> parts = new ArrayList<>(ranges.size());
    for (Bounds range : ranges) {
      Bounds part = range.intersect(bounds);
      if (!part.isEmpty()) {
        parts.add(part);
      }
    }
    return new KeyRanges(parts);
  }

  public KeyRanges filter(Predicate<Bounds> keep) {
    return new KeyRanges(ranges.stream().filter(keep).toList());
  }

  public KeyRanges minus(Bounds cut) {
    if (cut.isEmpty()) {
      return this;
    }
    List<Bounds> rest = beyond(cut, true);
    rest.addAll(beyond(cut, false));
    return new KeyRanges(rest);
  }

  public KeyRanges minus(KeyRanges cuts) {
    KeyRanges rest = this;
    for (Bounds cut : cuts.ranges) {
      rest = rest.minus(cut);
    }
    return rest;
  }

  public KeyRanges plus(Bounds range) {
    if (range.isEmpty()) {
      return this;
    }
    List<Bounds> all = beyond(range, true);
    append(all, range);
    beyond(range, false).forEach(later -> append(all, later));
    return new KeyRanges(all);
  }

  public KeyRanges plus(KeyRanges others) {
    KeyRanges sum = this;
    for (Bounds range : others.ranges) {
      sum = sum.plus(range);
    }
    return sum;
  }

  private List<Bounds> beyond(Bounds other, boolean below) {
    List<Bounds> parts = new ArrayList<>(ranges.size() + 1);
    for (Bounds range : ranges) {
      Bounds part = range.beyond(other, below);
      if (part != null) {
        parts.add(part);
      }
    }
    return parts;
  }

  private static void append(List<Bounds> sorted, Bounds next) {
    Bounds last = sorted.isEmpty() ? null : sorted.get(sorted.size() - 1);
    if (last != null
        && (last.highInclusive() || next.lowInclusive())
        && Arrays.equals(last.high(), next.low())) {
      sorted.set(sorted.size() - 1, last.through(next));
    } else {
      sorted.add(next);
    }
  }

  /** The rows of each range in turn. A range is opened only when the one before has ended. */
  public RowIterator rows(boolean reverse, Function<Bounds, RowIterator> open) {
    if (ranges.size() == 1) {
      return open.apply(ranges.get(0));
    }
    return new RowIterator() {
      private int opened;
      private @Nullable RowIterator current;

      @Override
      public boolean next() {
        while (current == null || !current.next()) {
          if (opened == ranges.size()) {
            return false;
          }
          current = open.apply(ranges.get(reverse ? ranges.size() - 1 - opened : opened));
          opened++;
        }
        return standAt(current);
      }
    };
  }
}
