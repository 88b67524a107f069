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
