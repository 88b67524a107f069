package io.kvlite.db;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.db.row.Bounds;

/**
 * Which keys to read, and in which direction. Immutable, if its keys are left as they are.
 *
 * <pre>{@code
 * Range.prefix("user:").and(Range.after(lastSeen))
 * Range.between(10L, 20L).reversed()
 * }</pre>
 *
 * @param <K> the type of the keys
 */
public final class Range<K> {
  private interface Limit<K> {
    Bounds narrow(Bounds bounds, Coding<K, ?> coding);
  }

  private final Limit<K> limit;
  final boolean reverse;

  private Range(Limit<K> limit, boolean reverse) {
    this.limit = limit;
    this.reverse = reverse;
  }

  /** Every key. */
  public static <K> Range<K> all() {
    return new Range<>((bounds, coding) -> bounds, false);
  }

  /** This key and those after it. */
  public static <K> Range<K> from(K key) {
    return of(key, (bounds, coding) -> bounds.above(coding.key(key).clone(), true));
  }

  /** The keys after this one. */
  public static <K> Range<K> after(K key) {
    return of(key, (bounds, coding) -> bounds.above(coding.key(key).clone(), false));
  }

  /** This key and those before it. */
  public static <K> Range<K> through(K key) {
    return of(key, (bounds, coding) -> bounds.below(coding.key(key).clone(), true));
  }

  /** The keys before this one. */
  public static <K> Range<K> before(K key) {
    return of(key, (bounds, coding) -> bounds.below(coding.key(key).clone(), false));
  }

  /** The keys from one, inclusive, to another, exclusive. Empty unless they are in that order. */
  public static <K> Range<K> between(K from, K before) {
    return from(from).and(before(before));
  }

  /** The keys whose bytes start with this one's. Numeric keys refuse it. */
  public static <K> Range<K> prefix(K prefix) {
    return of(prefix, (bounds, coding) -> bounds.withPrefix(coding.prefix(prefix).clone()));
  }

  private static <K> Range<K> of(K key, Limit<K> limit) {
    requireNonNull(key, "key");
    return new Range<>(limit, false);
  }

  /** The keys that are in both ranges, in this range's direction. */
  public Range<K> and(Range<K> other) {
    Limit<K> second = other.limit;
    return new Range<>((all, coding) -> second.narrow(limit.narrow(all, coding), coding), reverse);
  }

  /** The same keys in the opposite order. */
  public Range<K> reversed() {
    return new Range<>(limit, !reverse);
  }

  Bounds bounds(Coding<K, ?> coding) {
    return limit.narrow(Bounds.ALL, coding);
  }
}
