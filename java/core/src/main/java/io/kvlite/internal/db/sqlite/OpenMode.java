package io.kvlite.internal.db.sqlite;

import org.jspecify.annotations.Nullable;

/** The options that say how a {@link DataFile} is found and opened. */
public record OpenMode(
    boolean createIfMissing,
    boolean errorIfExists,
    boolean readOnly,
    boolean mmap,
    @Nullable String owner) {
  /** For a database that must exist already. */
  public static OpenMode existing(boolean readOnly) {
    return new OpenMode(false, false, readOnly, true, null);
  }
}
