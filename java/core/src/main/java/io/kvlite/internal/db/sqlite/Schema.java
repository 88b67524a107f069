package io.kvlite.internal.db.sqlite;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The tables of a data file (docs/file-format.md), and what other programs may have done to them.
 */
public final class Schema {
  private static final String OPEN = "open the database";

  /**
   * The conflict clauses leave an insert no way to abort by itself. One that could would first copy
   * every page that it changes to a statement journal.
   */
  private static final List<String> TABLES =
      List.of(
          "CREATE TABLE meta(name TEXT PRIMARY KEY, value) WITHOUT ROWID",
          """
          CREATE TABLE kv(key NOT NULL ON CONFLICT ROLLBACK PRIMARY KEY ON CONFLICT REPLACE,
            value, expiry INTEGER) WITHOUT ROWID""",
          "CREATE TABLE large(key PRIMARY KEY, value)");

  private static final List<String> NAMES = List.of("meta", "kv", "large");

  static final String CREATION =
      String.join(";", TABLES)
          + """
          ;CREATE VIEW entries(key, value, expiry) AS SELECT key,
            coalesce(value, (SELECT value FROM large WHERE large.key = kv.key)), expiry FROM kv;
          """;

  /** Format 1 had it from the first expiring write on. */
  private static final String EXPIRY_INDEX =
      "CREATE INDEX expiring ON kv(expiry) WHERE expiry IS NOT NULL";

  /** Queries for what SQLite's own check cannot know to be wrong. */
  private static final String CONSISTENCY =
      """
      SELECT count(*) || ' keys have lost their large value' FROM kv
        WHERE value IS NULL AND key NOT IN (SELECT key FROM large) HAVING count(*) > 0;
      SELECT count(*) || ' large values have no key' FROM large WHERE NOT EXISTS
        (SELECT 1 FROM kv WHERE kv.key = large.key AND kv.value IS NULL) HAVING count(*) > 0;
      """;

  /** What could refuse or replace a row long after its write was acknowledged. */
  private static final String OBSTACLES =
      """
      SELECT 'the trigger "' || name || '"' FROM sqlite_schema
        WHERE type = 'trigger' AND tbl_name = '%1$s' COLLATE NOCASE;
      SELECT 'the index "' || list.name || '"' FROM pragma_index_list('%1$s') AS list
        WHERE origin = 'c' AND NOT EXISTS (SELECT 1 FROM sqlite_schema WHERE name = list.name AND sql = '%2$s')
        AND ("unique" OR partial OR EXISTS (SELECT 1 FROM pragma_index_xinfo(list.name)
          WHERE cid = -2 OR upper(coll) NOT IN ('BINARY', 'NOCASE', 'RTRIM')));
      """;

  private Schema() {}

  /** Refuses, by name, whatever in the schema could make a commit fail or lose a row. */
  static void requireWritable(TableConnection table, boolean kvsqlite, Failures failures) {
    // Most files have nothing but our tables, and need none of the slower queries.
    boolean anyExtra =
        !table
            .run(
                OPEN,
                "SELECT 1 FROM sqlite_schema WHERE type IN ('trigger', 'index') AND sql NOT NULL")
            .isEmpty();
    for (String name : kvsqlite ? List.of("KVTable") : NAMES) {
      List<String> obstacles =
          anyExtra ? table.run(OPEN, OBSTACLES.formatted(name, EXPIRY_INDEX)) : List.of();
      if (!obstacles.isEmpty()) {
        throw refusal(
            failures,
            obstacles.get(0)
                + " on its table "
                + name
                + " could refuse or change a write; drop it");
      }
      if (!kvsqlite && !isAsCreated(table, name)) {
        throw refusal(failures, "its table " + name + " has been altered; undo that");
      }
    }
  }

  private static boolean isAsCreated(TableConnection table, String name) {
    String query = "SELECT sql FROM sqlite_schema WHERE type = 'table' AND name = '" + name + "'";
    return essence(String.join("", table.run(OPEN, query)))
        .equalsIgnoreCase(essence(TABLES.get(NAMES.indexOf(name))));
  }

  /** Without the blanks and quotes that tools change when they copy a definition. */
  private static String essence(String sql) {
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < sql.length(); i++) {
      if (sql.charAt(i) > ' ' && sql.charAt(i) != '"') {
        kept.append(sql.charAt(i));
      }
    }
    return kept.toString();
  }

  private static StorageException refusal(Failures failures, String cause) {
    return failures.of(
        StorageException.Kind.NOT_SUPPORTED,
        "the database cannot be written: " + cause + ", or open the database read-only");
  }

  static boolean hasExpiryIndex(TableConnection table) {
    return !table
        .run(OPEN, "SELECT 1 FROM sqlite_schema WHERE sql = '" + EXPIRY_INDEX + "'")
        .isEmpty();
  }

  /** What is wrong with the file's structure. */
  public static List<String> check(TableConnection table, boolean kvsqlite) {
    return findings(table, "PRAGMA integrity_check(20);" + (kvsqlite ? "" : CONSISTENCY));
  }

  /** The same, less a user's own tables, which may need functions that our SQLite lacks. */
  static List<String> checkOwnTables(TableConnection table) {
    return findings(
        table,
        Stream.concat(Stream.of("sqlite_schema"), NAMES.stream())
            .map(name -> "PRAGMA integrity_check(" + name + ");")
            .collect(Collectors.joining()));
  }

  private static List<String> findings(TableConnection table, String queries) {
    return table.run("check", queries).stream().filter(finding -> !finding.equals("ok")).toList();
  }
}
