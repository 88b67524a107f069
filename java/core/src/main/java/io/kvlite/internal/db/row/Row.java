package io.kvlite.internal.db.row;

import org.jspecify.annotations.Nullable;

/**
 * What a point read found.
 *
 * @param value holds the value in its first {@code size} bytes
 * @param expiry milliseconds since 1970, or {@link Edit#NEVER}
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
public record Row(byte[] value, int size, long expiry) {
  /** Passed as the array to read a value into, it asks for the expiry alone. */
  @SuppressWarnings("MutablePublicArray") // It is empty.
  public static final byte[] NO_VALUE = {};

  /** Deleted, expired or never written. */
  public static final Row ABSENT = new Row(new byte[0], 0, Edit.DELETED);

  /** Copies an edit's value: to {@code into} if it fits there, or else to an array of its size. */
  public static Row copy(byte[] array, int at, byte @Nullable [] into) {
    long expiry = Edit.expiry(array, at);
    if (expiry == Edit.DELETED) {
      return ABSENT;
    }
    int size = wantsNoValue(into) ? 0 : Edit.valueSize(array, at);
    byte[] value = room(size, into);
    System.arraycopy(array, Edit.keyEnd(array, at), value, 0, size);
    return new Row(value, size, expiry);
  }

  public static boolean wantsNoValue(byte @Nullable [] into) {
    return into == NO_VALUE;
  }

  public static byte[] room(int size, byte @Nullable [] into) {
    return into != null && into.length >= size ? into : new byte[size];
  }

  public @Nullable Row ifLiveAt(long now) {
    return expiry > now ? this : null;
  }
}
