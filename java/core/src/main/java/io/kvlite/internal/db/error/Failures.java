package io.kvlite.internal.db.error;

import io.kvlite.db.DBException;
import io.kvlite.db.Status;
import io.kvlite.internal.Library;
import io.kvlite.internal.SqlException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import org.jspecify.annotations.Nullable;

/** Turns whatever goes wrong with one database into a {@link DBException} that names it. */
public record Failures(String database) {
  public static final System.Logger LOG = System.getLogger("io.kvlite.db");

  public static final int READONLY_ROLLBACK = SqlException.READONLY | 3 << 8;
  private static final int READONLY_DIRECTORY = SqlException.READONLY | 6 << 8;

  /** A caller's mistake, which is no fault of any database. */
  public static DBException invalid(String cause) {
    return new DBException(new Status(Status.Type.INVALID_ARGUMENT, cause, "", 0), null);
  }

  public DBException of(Status.Type type, String cause) {
    return of(type, cause, "", 0, null);
  }

  public DBException damaged(String how) {
    return of(Status.Type.CORRUPTION, "the database is damaged: " + how);
  }

  public DBException inUse() {
    return of(Status.Type.IN_USE, "the database is in use, in this process or another");
  }

  public DBException of(String operation, SqlException e) {
    Status.Type type =
        switch (e.primaryCode()) {
          case SqlException.CORRUPT, SqlException.NOTADB, SqlException.MISMATCH ->
              Status.Type.CORRUPTION;
          case SqlException.BUSY -> Status.Type.IN_USE;
          case SqlException.TOOBIG -> Status.Type.INVALID_ARGUMENT;
          case SqlException.IOERR,
              SqlException.FULL,
              SqlException.CANTOPEN,
              SqlException.PERM,
              SqlException.READONLY ->
              Status.Type.IO_ERROR;
          default -> Status.Type.UNKNOWN_ERROR;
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

  public DBException of(String operation, int errno) {
    return of(Status.Type.IO_ERROR, "cannot " + operation, Library.strerror(errno), errno, null);
  }

  public DBException of(String operation, IOException e) {
    String cause =
        e instanceof AccessDeniedException
            ? "Permission denied"
            : e instanceof FileSystemException file && file.getReason() != null
                ? file.getReason()
                : e.toString();
    return of(Status.Type.IO_ERROR, "cannot " + operation, cause, 0, e);
  }

  /** Stored bytes that a codec would not take. */
  public DBException undecodable(String codec, RuntimeException e) {
    String what = "codec \"" + codec + "\" cannot decode what is stored";
    return of(Status.Type.CORRUPTION, what, String.valueOf(e.getMessage()), 0, e);
  }

  private DBException of(
      Status.Type type, String what, String detail, int code, @Nullable Exception e) {
    return new DBException(new Status(type, database + ": " + what, detail, code), e);
  }

  public IllegalStateException closed() {
    return new IllegalStateException(database + " is closed");
  }
}
