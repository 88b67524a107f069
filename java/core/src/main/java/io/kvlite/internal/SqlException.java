package io.kvlite.internal;

/** A failure in SQLite. Each subsystem translates it to its own exported exception. */
public final class SqlException extends RuntimeException {
  public static final int PERM = 3;
  public static final int ABORT = 4;
  public static final int BUSY = 5;
  public static final int NOMEM = 7;
  public static final int READONLY = 8;
  public static final int IOERR = 10;
  public static final int CORRUPT = 11;
  public static final int FULL = 13;
  public static final int CANTOPEN = 14;
  public static final int TOOBIG = 18;
  public static final int MISMATCH = 20;
  public static final int NOTADB = 26;

  private static final long serialVersionUID = 1;

  private final int code;

  SqlException(int code, String message) {
    super(message);
    this.code = code;
  }

  /** SQLite's extended result code. */
  public int code() {
    return code;
  }

  /** SQLite's primary result code, to compare with this class's constants. */
  public int primaryCode() {
    return code & 0xff;
  }
}
