package io.kvlite.internal.db.read;

import io.kvlite.internal.db.row.Row;
import org.jspecify.annotations.Nullable;

/** Something to read from: the database as it is, a snapshot of it, or a transaction. */
public interface ReadSource {
  /** The live row of a key. Its value is in {@code into} if it fits there. */
  @Nullable Row get(byte[] key, byte @Nullable [] into);

  /** A view that stays as it is, for the caller to close. */
  SnapshotView view();
}
