package io.kvlite.internal.db.sqlite;

import io.kvlite.internal.SqlConnection;
import io.kvlite.internal.codec.RecordShape;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.row.Edit;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a database says of itself in its table {@code meta} (docs/file-format.md).
 *
 * @param wrappedKey the data key, if values are encrypted
 * @param checksums whether values end in a checksum, which encrypted ones do not need
 * @param kvsqlite whether this is KVSQLite's file, which records none of this: its codecs are those
 *     that fit its first row, and are empty if it has no row
 */
public record Catalog(
    String keyCodec,
    String valueCodec,
    @Nullable String wrappedKey,
    boolean checksums,
    boolean kvsqlite) {
  private static final int FORMAT = 2;
  private static final String OPEN = "open the database";

  ColumnType keyKind() {
    return ColumnType.of(keyCodec);
  }

  ColumnType valueKind() {
    return kindOfValues(valueCodec);
  }

  ColumnType kindOfValues(String codec) {
    return wrappedKey == null && !checksums ? ColumnType.of(codec) : ColumnType.BLOB;
  }

  public Catalog withWrappedKey(String key) {
    return new Catalog(keyCodec, valueCodec, key, checksums, kvsqlite);
  }

  public Catalog withCodecsOf(Catalog other) {
    return new Catalog(other.keyCodec, other.valueCodec, wrappedKey, checksums, kvsqlite);
  }

  public Catalog asKvsqlite(boolean is) {
    return new Catalog(keyCodec, valueCodec, wrappedKey, checksums, is);
  }

  /** The SQL that makes an empty file this database. It leaves a transaction to be committed. */
  public String creation() {
    // Twice SQLite's usual page: folds make half the system calls, and gets are as fast.
    return "PRAGMA page_size = 8192; BEGIN;"
        + "PRAGMA application_id = %s; PRAGMA user_version = %s;"
            .formatted(DatabaseDirectory.APPLICATION_ID, FORMAT)
        + Schema.CREATION
        + settingCodecs()
        + setting("merged_log", "0")
        + (checksums ? setting("checksums", "crc32c") : "")
        + (wrappedKey == null ? "" : settingWrappedKey(wrappedKey));
  }

  public String settingCodecs() {
    return setting("key_codec", keyCodec) + setting("value_codec", valueCodec);
  }

  /** The SQL that records the runs, and the last log whose content is in them or in the table. */
  public static String settingRuns(byte[] manifest, long mergedLog) {
    return setting("merged_log", Long.toString(mergedLog))
        + (manifest.length == 0
            ? "DELETE FROM meta WHERE name = 'runs';"
            : "REPLACE INTO meta VALUES ('runs', x'" + HexFormat.of().formatHex(manifest) + "');");
  }

  public static String settingNextExpiry(long time) {
    return time == Edit.NEVER
        ? "DELETE FROM meta WHERE name = 'next_expiry';"
        : setting("next_expiry", Long.toString(time));
  }

  public static String settingWrappedKey(String wrappedKey) {
    return setting("wrapped_key", wrappedKey);
  }

  private static String setting(String name, String value) {
    return "REPLACE INTO meta VALUES ('" + name + "', " + SqlConnection.literal(value) + ");";
  }

  /** The SQL that brings the file to the present format; empty if it has that. */
  static String upgrade(TableConnection table) {
    return table.number(OPEN, "PRAGMA user_version") == FORMAT
        ? ""
        : (Schema.hasExpiryIndex(table) ? "DROP INDEX expiring;" : "")
            + "PRAGMA user_version = "
            + FORMAT;
  }

  static long nextExpiry(TableConnection table) {
    String earliest =
        Schema.hasExpiryIndex(table)
            ? "SELECT min(expiry) FROM kv WHERE expiry IS NOT NULL"
            : "SELECT value FROM meta WHERE name = 'next_expiry'";
    return table.number(
        OPEN, "SELECT coalesce(CAST((" + earliest + ") AS INTEGER), " + Edit.NEVER + ")");
  }

  /** The manifest of the runs; empty if there are none. */
  public static byte[] runs(TableConnection table) {
    return HexFormat.of()
        .parseHex(
            String.join("", table.run(OPEN, "SELECT hex(value) FROM meta WHERE name = 'runs'")));
  }

  /** The number of the last write log whose content is in the table or in the runs. */
  public static long mergedLog(TableConnection table) {
    return table.number(
        OPEN,
        "SELECT coalesce(max(CAST(value AS INTEGER)), 0) FROM meta WHERE name = 'merged_log'");
  }

  public static Catalog read(TableConnection table, Failures failures) {
    if (table.number(OPEN, "PRAGMA application_id") != DatabaseDirectory.APPLICATION_ID) {
      throw failures.of(
          StorageException.Kind.CORRUPTION, DatabaseDirectory.DATA + " is not a kvlite database");
    }
    long format = table.number(OPEN, "PRAGMA user_version");
    if (format > FORMAT) {
      throw failures.of(
          StorageException.Kind.NOT_SUPPORTED,
          "the database has format %s, which is newer than this kvlite's format %s"
              .formatted(format, FORMAT));
    }
    if (format < 1 || tables(table, "'meta', 'kv', 'large'") != 3) {
      throw failures.damaged("its format version or one of its tables is missing");
    }
    List<String> cells = table.run(OPEN, "SELECT name, value FROM meta WHERE name != 'runs'");
    Map<String, String> meta = new HashMap<>();
    for (int i = 0; i < cells.size(); i += 2) {
      meta.put(cells.get(i), cells.get(i + 1));
    }
    String keyCodec = meta.get("key_codec");
    String valueCodec = meta.get("value_codec");
    if (keyCodec == null || valueCodec == null || !meta.containsKey("merged_log")) {
      throw failures.damaged("a row of its meta table is missing");
    }
    if (meta.containsKey("last_table")) {
      Schema.requireComplete(table, failures);
    }
    return new Catalog(
        keyCodec, valueCodec, meta.get("wrapped_key"), meta.containsKey("checksums"), false);
  }

  static Catalog readKvsqlite(TableConnection table, Failures failures) {
    if (tables(table, "'KVTable'") == 0) {
      boolean ours =
          table.number(OPEN, "PRAGMA application_id") == DatabaseDirectory.APPLICATION_ID;
      throw failures.of(
          StorageException.Kind.INVALID_ARGUMENT,
          ours
              ? "this file is a part of a database: open the directory that holds it as "
                  + DatabaseDirectory.DATA
              : "this file is not a database of kvlite or KVSQLite");
    }
    List<String> types =
        table.run(OPEN, "SELECT typeof(key), typeof(value) FROM KVTable ORDER BY key DESC LIMIT 1");
    return types.isEmpty()
        ? new Catalog("", "", null, false, true)
        : new Catalog(codecFor(types.get(0)), codecFor(types.get(1)), null, false, true);
  }

  private static long tables(TableConnection table, String names) {
    return table.number(
        OPEN,
        "SELECT count(*) FROM sqlite_schema WHERE type = 'table' AND name IN (" + names + ")");
  }

  private static String codecFor(String sqlType) {
    return switch (sqlType) {
      case "text" -> "string";
      case "integer" -> "long";
      case "real" -> "double";
      case "blob" -> "bytes";
      default -> "";
    };
  }

  /** Refuses an opener whose codecs or encryption are not this database's. */
  public void require(Catalog wanted, Failures failures) {
    if (!fits(keyCodec, wanted.keyCodec) || !fits(valueCodec, wanted.valueCodec)) {
      throw failures.of(
          StorageException.Kind.INVALID_ARGUMENT,
          "the database has the codecs \"%s\" for keys and \"%s\" for values, not \"%s\" and \"%s\""
              .formatted(keyCodec, valueCodec, wanted.keyCodec, wanted.valueCodec));
    }
    if (wrappedKey != null && wanted.wrappedKey == null) {
      throw failures.of(
          StorageException.Kind.INVALID_ARGUMENT,
          "the database is encrypted, and no key was given");
    }
    if (wanted.checksums && !checksums) {
      throw failures.of(
          StorageException.Kind.NOT_SUPPORTED,
          kvsqlite
              ? "a KVSQLite file cannot hold checksums"
              : "the database was created without checksums");
    }
    if (wrappedKey == null && wanted.wrappedKey != null) {
      throw kvsqlite
          ? failures.of(
              StorageException.Kind.NOT_SUPPORTED, "a KVSQLite file cannot hold encrypted values")
          : failures.of(
              StorageException.Kind.INVALID_ARGUMENT,
              "a key was given, but the database is not encrypted");
    }
  }

  private boolean fits(String stored, String wanted) {
    return kvsqlite
        ? stored.isEmpty() || ColumnType.of(stored) == ColumnType.of(wanted)
        : RecordShape.canRead(wanted, stored);
  }
}
