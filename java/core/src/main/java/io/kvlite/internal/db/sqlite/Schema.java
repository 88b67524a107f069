package io.kvlite.internal.db.sqlite;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The tables of a data file (docs/file-format.md), and what other programs may have done to them.
 */
public final class Schema {
  private static final String OPEN = "open the database";

  private static final String META =
      "CREATE TABLE meta(name TEXT PRIMARY KEY, value) WITHOUT ROWID";
  private static final String LARGE = "CREATE TABLE large(key PRIMARY KEY, value)";
  private static final String LIST =
      """
      CREATE TABLE kvlite_tables(number INTEGER PRIMARY KEY, name TEXT,
        key_codec TEXT, value_codec TEXT, key_kind INTEGER, value_kind INTEGER)""";
  private static final String NAMED_LARGE =
      "CREATE TABLE kvlite_large(number INTEGER, key, value, PRIMARY KEY(number, key))";

  /** What the first named table brings with it. */
  static final String NAMED_TABLES_CREATION = LIST + ";" + NAMED_LARGE + ";";

  static final String CREATION =
      String.join(";", META, rowsTable("kv"), LARGE)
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
      SELECT count(*) || ' keys have lost their large value' FROM %1$s WHERE value IS NULL
        AND key NOT IN (SELECT key FROM %2$s) HAVING count(*) > 0;
      SELECT count(*) || ' large values have no key' FROM %2$s AS l WHERE NOT EXISTS
        (SELECT 1 FROM %1$s AS t WHERE t.key = l.key AND t.value IS NULL) HAVING count(*) > 0;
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

  /**
   * The conflict clauses leave an insert no way to abort by itself. One that could would first copy
   * every page that it changes to a statement journal.
   */
  static String rowsTable(String name) {
    return "CREATE TABLE "
        + name
        + """
        (key NOT NULL ON CONFLICT ROLLBACK PRIMARY KEY ON CONFLICT REPLACE,
          value, expiry INTEGER) WITHOUT ROWID""";
  }

  /** The SQL that created each of kvlite's own tables in a file, by their names. */
  private static Map<String, String> ownTables(TableConnection table) {
    Map<String, String> own = new TreeMap<>();
    own.putAll(Map.of("meta", META, "kv", rowsTable("kv"), "large", LARGE));
    if (NamedTable.lastNumber(table) > 0) {
      own.putAll(Map.of("kvlite_tables", LIST, "kvlite_large", NAMED_LARGE));
      NamedTable.readAll(table).forEach(each -> own.put(each.sqlName(), rowsTable(each.sqlName())));
    }
    return own;
  }

  /** The SQL that created each table in a file, by their names. */
  private static Map<String, String> allTables(TableConnection table) {
    List<String> cells =
        table.run(OPEN, "SELECT name, sql FROM sqlite_schema WHERE type = 'table'");
    Map<String, String> all = new HashMap<>();
    for (int i = 0; i < cells.size(); i += 2) {
      all.put(cells.get(i), cells.get(i + 1));
    }
    return all;
  }

  /** Refuses a file that has lost a part of its named tables, which would pass for being empty. */
  static void requireComplete(TableConnection table, Failures failures) {
    Set<String> missing = ownTables(table).keySet();
    missing.removeAll(allTables(table).keySet());
    if (!missing.isEmpty()) {
      throw failures.damaged("its table " + missing.iterator().next() + " is missing");
    }
  }

  /** Refuses, by name, whatever in the schema could make a commit fail or lose a row. */
  static void requireWritable(TableConnection table, boolean kvsqlite, Failures failures) {
    Map<String, String> own = kvsqlite ? Map.of("KVTable", "") : ownTables(table);
    Map<String, String> actual = allTables(table);
    // Most tables have no extras, and need none of the slower queries.
    List<String> withExtras =
        table.run(
            OPEN,
            "SELECT DISTINCT lower(tbl_name) FROM sqlite_schema"
                + " WHERE type IN ('trigger', 'index') AND sql NOT NULL");
    own.forEach(
        (name, sql) -> {
          List<String> obstacles =
              withExtras.contains(name.toLowerCase(Locale.ROOT))
                  ? table.run(OPEN, OBSTACLES.formatted(name, EXPIRY_INDEX))
                  : List.of();
          if (!obstacles.isEmpty()) {
            throw refusal(
                failures,
                "%s on its table %s could refuse or change a write; drop it"
                    .formatted(obstacles.get(0), name));
          }
          if (!kvsqlite && !essence(actual.getOrDefault(name, "")).equalsIgnoreCase(essence(sql))) {
            throw refusal(failures, "its table " + name + " has been altered; undo that");
          }
        });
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
    StringBuilder queries = new StringBuilder("PRAGMA integrity_check(20);");
    if (!kvsqlite) {
      queries.append(CONSISTENCY.formatted("kv", "large"));
      for (NamedTable each : NamedTable.readAll(table)) {
        String large = "(SELECT key FROM kvlite_large WHERE number = " + each.number() + ")";
        queries.append(CONSISTENCY.formatted(each.sqlName(), large));
      }
    }
    return findings(table, queries.toString());
  }

  /** The same, less a user's own tables, which may need functions that our SQLite lacks. */
  static List<String> checkOwnTables(TableConnection table) {
    return findings(
        table,
        Stream.concat(Stream.of("sqlite_schema"), ownTables(table).keySet().stream())
            .map(name -> "PRAGMA integrity_check(" + name + ");")
            .collect(Collectors.joining()));
  }

  private static List<String> findings(TableConnection table, String queries) {
    return table.run("check", queries).stream().filter(finding -> !finding.equals("ok")).toList();
  }
}
