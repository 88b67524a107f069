package io.kvlite.internal.db.error;

import org.jspecify.annotations.Nullable;

/**
 * A failure that the engine foresaw, and that has left its state in order. The exported API
 * translates it to a {@code DBException}.
 */
public final class StorageException extends RuntimeException {
  /** The kinds of {@code Status.Type}, under the same names. */
  public enum Kind {
    NOT_FOUND,
    INVALID_ARGUMENT,
    IO_ERROR,
    CORRUPTION,
    IN_USE,
    NOT_SUPPORTED,
    UNKNOWN_ERROR
  }

  private static final long serialVersionUID = 1;

  public final Kind kind;

  /** What kvlite could not do. */
  public final String summary;

  /** The words of SQLite or the operating system, if they had a part in it. */
  public final String detail;

  /** SQLite's extended result code, an errno, or 0. */
  public final int code;

  StorageException(Kind kind, String summary, String detail, int code, @Nullable Throwable cause) {
    super(detail.isEmpty() ? summary : summary + ": " + detail, cause);
    this.kind = kind;
    this.summary = summary;
    this.detail = detail;
    this.code = code;
  }

  /** The same failure, to be thrown to another caller. */
  public StorageException again() {
    return new StorageException(kind, summary, detail, code, this);
  }
}
