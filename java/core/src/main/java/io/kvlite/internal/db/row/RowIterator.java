package io.kvlite.internal.db.row;

/** Rows in key order, or in its reverse. It serves one thread. */
public abstract class RowIterator {
  /** The current row is the {@link Edit} here; it stays until the next call of {@link #next}. */
  public byte[] array = {};

  public int at;

  protected RowIterator() {}

  /** Moves to the next row. After false or an exception, it must not be called again. */
  public abstract boolean next();

  public final byte[] key() {
    return Edit.key(array, at);
  }

  public final byte[] value() {
    return Edit.value(array, at);
  }

  public final long expiry() {
    return Edit.expiry(array, at);
  }

  /** The bytes that the current row takes. */
  public final int size() {
    return Edit.end(array, at) - at;
  }

  /** Takes another's current row as this one's. */
  protected final boolean standAt(RowIterator other) {
    return standAt(other.array, other.at);
  }

  @SuppressWarnings("ReferenceEquality")
  protected final boolean standAt(byte[] edits, int edit) {
    // Storing a reference costs a collector's barrier, and the array seldom changes.
    if (array != edits) {
      array = edits;
    }
    at = edit;
    return true;
  }
}
