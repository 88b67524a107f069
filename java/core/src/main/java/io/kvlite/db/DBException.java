package io.kvlite.db;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import org.jspecify.annotations.Nullable;

/**
 * A database operation failed. A write that throws this has not been applied, unless it was a sync
 * of the disk that failed: such a write may still show, whole, now or after a crash. After an
 * {@link Error}, a database may refuse writes until it is reopened. Immutable.
 */
@SuppressWarnings("exports") // JSpecify is optional for users.
public final class DBException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why. */
  private final Status status;

  /** Makes an exception whose message is the status. */
  public DBException(Status status, @Nullable Throwable cause) {
    super(status.toString(), cause);
    this.status = status;
  }

  /** The engine's failure, as users get it. */
  static DBException of(StorageException failure) {
    Status.Type type = Status.Type.valueOf(failure.kind.name());
    Status status = new Status(type, failure.summary, failure.detail, failure.code);
    DBException translated = new DBException(status, failure.getCause());
    translated.setStackTrace(failure.getStackTrace());
    return translated;
  }

  /** A caller's mistake, which is no fault of any database. */
  static DBException invalid(String cause) {
    return of(Failures.invalid(cause));
  }

  /** What went wrong. */
  public Status status() {
    return status;
  }
}
