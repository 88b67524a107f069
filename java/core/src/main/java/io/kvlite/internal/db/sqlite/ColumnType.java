package io.kvlite.internal.db.sqlite;

/** What SQLite stores for a codec's bytes; {@code kvl_kind} in C. */
public enum ColumnType {
  BLOB(0),
  TEXT(1),
  INTEGER(2),
  REAL(3);

  public final int code;

  ColumnType(int code) {
    this.code = code;
  }

  /** The built-in codecs get the type that SQL would use; users' codecs are blobs. */
  public static ColumnType of(String codec) {
    return switch (codec) {
      case "string" -> TEXT;
      case "int", "long" -> INTEGER;
      case "double" -> REAL;
      default -> BLOB;
    };
  }

  public boolean isNumber() {
    return this == INTEGER || this == REAL;
  }
}
