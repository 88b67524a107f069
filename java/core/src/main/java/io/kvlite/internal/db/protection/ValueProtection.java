package io.kvlite.internal.db.protection;

import io.kvlite.internal.db.row.Edit;
import java.util.Arrays;

/** Binds a stored value to its key and expiry, so that a change to any of them is noticed. */
public interface ValueProtection {
  /** The bytes to store. */
  byte[] seal(byte[] key, long expiry, byte[] value);

  /**
   * The value that {@link #seal} was given, or a {@link StorageException} that says it is damaged.
   */
  byte[] open(byte[] key, long expiry, byte[] stored);

  /** What a seal covers besides the value. */
  static byte[] context(byte[] key, long expiry) {
    byte[] context = Arrays.copyOf(key, key.length + Long.BYTES);
    Edit.LONG.set(context, key.length, expiry);
    return context;
  }
}
