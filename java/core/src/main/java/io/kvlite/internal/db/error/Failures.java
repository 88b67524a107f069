package io.kvlite.internal.db.error;

import io.kvlite.internal.Library;
import io.kvlite.internal.SqlException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import org.jspecify.annotations.Nullable;

/** Turns whatever goes wrong with one database into a {@link StorageException} that names it. */
public record Failures(String database) {
  public static final System.Logger LOG = System.getLogger("io.kvlite.db");

  public static final int READONLY_ROLLBACK = SqlException.READONLY | 3 << 8;
  private static final int IOERR_DATA = SqlException.IOERR | 32 << 8;
  private static final int READONLY_DIRECTORY = SqlException.READONLY | 6 << 8;

  /** A caller's mistake, which is no fault of any database. */
  public static StorageException invalid(String cause) {
    return new StorageException(StorageException.Kind.INVALID_ARGUMENT, cause, "", 0, null);
  }

  public StorageException of(StorageException.Kind type, String cause) {
    return of(type, cause, "", 0, null);
  }

  public StorageException damaged(String how) {
    return of(StorageException.Kind.CORRUPTION, "the database is damaged: " + how);
  }

  public StorageException inUse() {
    return of(StorageException.Kind.IN_USE, "the database is in use, in this process or another");
  }

  public StorageException of(String operation, SqlException e) {
    if (e.code() == IOERR_DATA) {
      String what = "the database is damaged: a page does not match its checksum";
      return of(StorageException.Kind.CORRUPTION, what, "", e.code(), null);
    }
    StorageException.Kind type =
        switch (e.primaryCode()) {
          case SqlException.CORRUPT, SqlException.NOTADB, SqlException.MISMATCH ->
              StorageException.Kind.CORRUPTION;
          case SqlException.BUSY -> StorageException.Kind.IN_USE;
          case SqlException.TOOBIG -> StorageException.Kind.INVALID_ARGUMENT;
          case SqlException.IOERR,
              SqlException.FULL,
              SqlException.CANTOPEN,
              SqlException.PERM,
              SqlException.READONLY ->
              StorageException.Kind.IO_ERROR;
          default -> StorageException.Kind.UNKNOWN_ERROR;
        };
    String what =
        switch (e.code()) {
          case SqlException.BUSY -> "the database is in use";
          case READONLY_DIRECTORY -> "no permission to write in the database's directory";
          case READONLY_ROLLBACK ->
              "after this crash, the database must be opened for writing once";
          default -> "cannot " + operation;
        };
    return of(type, what, String.valueOf(e.getMessage()), e.code(), null);
  }

  public StorageException of(String operation, int errno) {
    return of(
        StorageException.Kind.IO_ERROR,
        "cannot " + operation,
        Library.strerror(errno),
        errno,
        null);
  }

  public StorageException of(String operation, IOException e) {
    String cause =
        e instanceof AccessDeniedException
            ? "Permission denied"
            : e instanceof FileSystemException file && file.getReason() != null
                ? file.getReason()
                : e.toString();
    return of(StorageException.Kind.IO_ERROR, "cannot " + operation, cause, 0, e);
  }

  /** Logs a failure that no caller will hear of. It never throws, even on a full heap. */
  public void warn(String what, Throwable failure) {
    try {
      LOG.log(System.Logger.Level.WARNING, database + ": " + what, failure);
    } catch (RuntimeException | Error unloggable) {
      // There is no one left to tell.
    }
  }

  /** An earlier failure, for another caller whom it fails too. */
  public StorageException repeat(String operation, Throwable earlier) {
    return earlier instanceof StorageException foreseen
        ? foreseen.again()
        : of(
            StorageException.Kind.UNKNOWN_ERROR,
            "cannot " + operation + " after " + earlier,
            "",
            0,
            earlier);
  }

  StorageException refusesWrites(Throwable earlier) {
    String what = "the database refuses writes until it is reopened, because ";
    if (earlier instanceof StorageException foreseen) {
      String why =
          foreseen.summary.substring(
              foreseen.summary.startsWith(database) ? database.length() + 2 : 0);
      return of(foreseen.kind, what + why, foreseen.detail, foreseen.code, earlier);
    }
    return of(
        StorageException.Kind.UNKNOWN_ERROR,
        what + "a change was cut short by " + earlier,
        "",
        0,
        earlier);
  }

  /** Stored bytes that a codec would not take. */
  public StorageException undecodable(String codec, RuntimeException e) {
    String what = "codec \"" + codec + "\" cannot decode what is stored";
    return of(StorageException.Kind.CORRUPTION, what, String.valueOf(e.getMessage()), 0, e);
  }

  private StorageException of(
      StorageException.Kind type, String what, String detail, int code, @Nullable Throwable e) {
    return new StorageException(type, database + ": " + what, detail, code, e);
  }

  public IllegalStateException closed() {
    return new IllegalStateException(database + " is closed");
  }
}
