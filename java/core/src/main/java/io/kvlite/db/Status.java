package io.kvlite.db;

import java.io.Serializable;

/**
 * Why an operation failed. Immutable.
 *
 * @param type the kind of failure, for programs
 * @param driverText what kvlite could not do, beginning with the database's path where one is to
 *     blame
 * @param databaseText the words of SQLite or the operating system; empty if they had no part in it
 * @param nativeCode SQLite's extended result code or an errno, as {@code databaseText} has it; or 0
 */
public record Status(Type type, String driverText, String databaseText, int nativeCode)
    implements Serializable {
  /** The kinds of failure. Later releases may add more. */
  public enum Type {
    /** There is no database at the path, and it was not to be created. */
    NOT_FOUND,
    /** A key, value, codec, option or encryption key is wrong, or past a limit. */
    INVALID_ARGUMENT,
    /** The operating system refused or failed: no permission, no space, a bad disk. */
    IO_ERROR,
    /** A file is damaged, or is not a database. */
    CORRUPTION,
    /** The database is open elsewhere, or the call would wait for ever for others that use it. */
    IN_USE,
    /** The database is read-only, has a newer format, or is of a kind that lacks the feature. */
    NOT_SUPPORTED,
    /** None of the others. */
    UNKNOWN_ERROR
  }

  /** Both texts, as one message. */
  @Override
  public String toString() {
    return databaseText.isEmpty() ? driverText : driverText + ": " + databaseText;
  }
}
