package io.kvlite.db;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.codec.RecordClass;
import io.kvlite.internal.db.row.Bounds;
import java.util.Arrays;
import java.util.List;

/**
 * Which keys to read, and in which direction. Immutable, if its keys are left as they are.
 *
 * <pre>{@code
 * Range.prefix("user:").and(Range.after(lastSeen))
 * Range.between(10L, 20L).reversed()
 * Range.ofRecord(OrderKey.class, "ann").reversed()
 * }</pre>
 *
 * @param <K> the type of the keys
 */
public final class Range<K> {
  private interface Limit<K> {
    Bounds narrow(Bounds bounds, KeySpace<K> keys);
  }

  private final Limit<K> limit;
  final boolean reverse;

  private Range(Limit<K> limit, boolean reverse) {
    this.limit = limit;
    this.reverse = reverse;
  }

  /** Every key. */
  public static <K> Range<K> all() {
    return new Range<>((bounds, keys) -> bounds, false);
  }

  /** This key and those after it. */
  public static <K> Range<K> from(K key) {
    return of(key, (bounds, keys) -> bounds.intersect(keys.at(key).through(Bounds.ALL)));
  }

  /** The keys after this one. */
  public static <K> Range<K> after(K key) {
    return of(key, (bounds, keys) -> beyond(bounds, keys.at(key), false));
  }

  /** This key and those before it. */
  public static <K> Range<K> through(K key) {
    return of(key, (bounds, keys) -> bounds.intersect(Bounds.ALL.through(keys.at(key))));
  }

  /** The keys before this one. */
  public static <K> Range<K> before(K key) {
    return of(key, (bounds, keys) -> beyond(bounds, keys.at(key), true));
  }

  /** The keys from one, inclusive, to another, exclusive. Empty unless they are in that order. */
  public static <K> Range<K> between(K from, K before) {
    return from(from).and(before(before));
  }

  /** The keys whose bytes start with this one's. Numeric keys and records refuse it. */
  public static <K> Range<K> prefix(K prefix) {
    return of(prefix, (bounds, keys) -> bounds.intersect(keys.withPrefix(prefix)));
  }

  /**
   * The keys of {@link Codec#ofRecord} that have these leading components. The last may be a range
   * instead of a value. It then bounds its component, and gives the direction.
   *
   * <pre>{@code
   * record OrderKey(String customer, long number) {}
   *
   * Range.ofRecord(OrderKey.class, "ann")
   * Range.ofRecord(OrderKey.class, "ann", Range.between(10, 20))
   * Range.ofRecord(OrderKey.class, Range.prefix("a"))
   * }</pre>
   *
   * @throws IllegalArgumentException if there are too many values, or one does not have its
   *     component's type; any whole number will do for another that can hold it
   */
  public static <R extends Record> Range<R> ofRecord(Class<R> type, Object... leading) {
    RecordClass<R> records = RecordClass.of(requireNonNull(type, "type"));
    List<Object> fixed = Arrays.asList(requireNonNull(leading, "leading"));
    for (int i = 0; i < leading.length; i++) {
      requireNonNull(leading[i], "leading[" + i + "]");
      if (leading[i] instanceof Range && i < leading.length - 1) {
        throw new IllegalArgumentException("only the last of the components can be a range");
      }
    }
    Range<?> next = all();
    if (leading.length > 0 && leading[leading.length - 1] instanceof Range<?> last) {
      records.requireComponents(leading.length);
      next = last;
      fixed = fixed.subList(0, leading.length - 1);
    }
    Bounds chosen = next.ofComponent(records, fixed);
    return new Range<>(
        (bounds, keys) -> bounds.intersect(keys.records(records, chosen)), next.reverse);
  }

  private Bounds ofComponent(RecordClass<?> records, List<Object> fixed) {
    Bounds all = fixed.isEmpty() ? Bounds.ALL : Bounds.ALL.withPrefix(records.encodeLeading(fixed));
    return limit.narrow(all, new KeySpace.OfComponent<>(records, fixed));
  }

  private static Bounds beyond(Bounds bounds, Bounds place, boolean below) {
    Bounds part = bounds.beyond(place, below);
    byte[] edge = requireNonNull(place.low());
    return part == null ? new Bounds(edge, false, edge, false) : part;
  }

  static <K> Range<K> within(Bounds chosen) {
    return new Range<>((bounds, keys) -> bounds.intersect(chosen), false);
  }

  private static <K> Range<K> of(K key, Limit<K> limit) {
    requireNonNull(key, "key");
    return new Range<>(limit, false);
  }

  /** The keys that are in both ranges, in this range's direction. */
  public Range<K> and(Range<K> other) {
    Limit<K> second = other.limit;
    return new Range<>((all, keys) -> second.narrow(limit.narrow(all, keys), keys), reverse);
  }

  /** The same keys in the opposite order. */
  public Range<K> reversed() {
    return new Range<>(limit, !reverse);
  }

  Bounds bounds(Coding<K, ?> coding) {
    return limit.narrow(Bounds.ALL, new KeySpace.OfTable<>(coding));
  }
}
