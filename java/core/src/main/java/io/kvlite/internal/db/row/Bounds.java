package io.kvlite.internal.db.row;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A range of keys. A null bound is no bound. */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
public record Bounds(
    byte @Nullable [] low, boolean lowInclusive, byte @Nullable [] high, boolean highInclusive) {
  public static final Bounds ALL = new Bounds(null, false, null, false);

  /** The part of this range from a key up. */
  public Bounds above(byte[] key, boolean inclusive) {
    int order = low == null ? 1 : Arrays.compareUnsigned(key, low);
    boolean narrower = order > 0 || (order == 0 && !inclusive);
    return narrower ? new Bounds(key, inclusive, high, highInclusive) : this;
  }

  /** The part of this range from a key down. */
  public Bounds below(byte[] key, boolean inclusive) {
    int order = high == null ? -1 : Arrays.compareUnsigned(key, high);
    boolean narrower = order < 0 || (order == 0 && !inclusive);
    return narrower ? new Bounds(low, lowInclusive, key, inclusive) : this;
  }

  /** The part of this range that a scan has yet to read when it comes to a key. */
  public Bounds onwardFrom(byte[] key, boolean inclusive, boolean reverse) {
    return reverse ? below(key, inclusive) : above(key, inclusive);
  }

  public Bounds intersect(Bounds other) {
    Bounds part = other.low == null ? this : above(other.low, other.lowInclusive);
    return other.high == null ? part : part.below(other.high, other.highInclusive);
  }

  public boolean isSameAs(Bounds other) {
    return flags() == other.flags()
        && Arrays.equals(low, other.low)
        && Arrays.equals(high, other.high);
  }

  public boolean overlaps(Bounds other) {
    return !intersect(other).isEmpty();
  }

  /** The part of this range that lies below another, or else above it; null if there is none. */
  public @Nullable Bounds beyond(Bounds other, boolean below) {
    byte[] edge = below ? other.low : other.high;
    if (edge == null) {
      return null;
    }
    Bounds part = onwardFrom(edge, !(below ? other.lowInclusive : other.highInclusive), below);
    return part.isEmpty() ? null : part;
  }

  /** From the start of this range to the end of another. */
  public Bounds through(Bounds later) {
    return new Bounds(low, lowInclusive, later.high, later.highInclusive);
  }

  public boolean isEmpty() {
    int order = low == null || high == null ? -1 : Arrays.compareUnsigned(low, high);
    return order > 0 || (order == 0 && !(lowInclusive && highInclusive));
  }

  public boolean contains(byte[] key) {
    return !endsBefore(key)
        && (low == null || Arrays.compareUnsigned(low, key) < (lowInclusive ? 1 : 0));
  }

  /** Whether it has the key of an {@link Edit}. It allocates nothing. */
  public boolean contains(byte[] edits, int at) {
    return (low == null || Edit.compareKey(edits, at, low) >= (lowInclusive ? 0 : 1))
        && (high == null || Edit.compareKey(edits, at, high) < (highInclusive ? 1 : 0));
  }

  boolean endsBefore(byte[] key) {
    return high != null && Arrays.compareUnsigned(high, key) < (highInclusive ? 0 : 1);
  }

  /** The part of this range whose keys start with a prefix. */
  public Bounds withPrefix(byte[] prefix) {
    Bounds from = above(prefix, true);
    for (int last = prefix.length - 1; last >= 0; last--) {
      if (prefix[last] != (byte) 0xff) {
        byte[] beyond = Arrays.copyOf(prefix, last + 1);
        beyond[last]++;
        return from.below(beyond, false);
      }
    }
    return from;
  }

  /** The KVL_LOW and KVL_HIGH flags of kvlite/table.h. */
  public int flags() {
    return (low == null ? 0 : lowInclusive ? 1 : 2) | (high == null ? 0 : highInclusive ? 4 : 8);
  }
}
