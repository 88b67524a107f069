package io.kvlite.internal.db.sqlite;

import io.kvlite.internal.SqlConnection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A row of {@code kvlite_tables}, and the SQL that makes and removes what it stands for
 * (docs/file-format.md). The rows are in a SQLite table that is named by the number, so that only
 * the view for other programs has the user's name.
 *
 * @param number from 1 up, and never used again
 */
public record NamedTable(int number, String name, String keyCodec, String valueCodec) {
  /** In the order of their numbers. */
  public static List<NamedTable> readAll(TableConnection table) {
    if (table.run("read", "SELECT 1 FROM sqlite_schema WHERE name = 'kvlite_tables'").isEmpty()) {
      return List.of();
    }
    List<String> cells =
        table.run(
            "read",
            "SELECT number, name, key_codec, value_codec FROM kvlite_tables ORDER BY number");
    List<NamedTable> all = new ArrayList<>();
    for (int i = 0; i < cells.size(); i += 4) {
      int number = Integer.parseInt(cells.get(i));
      all.add(new NamedTable(number, cells.get(i + 1), cells.get(i + 2), cells.get(i + 3)));
    }
    return all;
  }

  /** The highest number that any table has had. */
  public static int lastNumber(TableConnection table) {
    return (int)
        table.number(
            "read",
            "SELECT coalesce(max(CAST(value AS INTEGER)), 0) FROM meta WHERE name = 'last_table'");
  }

  /** The name of whatever in the file SQL could not tell from this table, if anything. */
  public Optional<String> namesake(TableConnection table) {
    String query = "SELECT name FROM sqlite_schema WHERE name = %s COLLATE NOCASE";
    return table.run("read", query.formatted(SqlConnection.literal(name))).stream().findFirst();
  }

  String sqlName() {
    return "kvlite_table_" + number;
  }

  private String quotedName() {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  /** Adds this table, which must have the highest number so far, inside a transaction. */
  public void create(TableConnection table, Catalog catalog) {
    String shared = lastNumber(table) == 0 ? Schema.NAMED_TABLES_CREATION : "";
    String own =
        """
        %1$s;
        CREATE VIEW %2$s(key, value, expiry) AS SELECT key, coalesce(value,
          (SELECT value FROM kvlite_large AS l WHERE l.number = %3$s AND l.key = t.key)), expiry
          FROM %4$s AS t;
        INSERT INTO kvlite_tables VALUES (%3$s, %5$s, %6$s, %7$s, %8$s, %9$s);
        REPLACE INTO meta VALUES ('last_table', '%3$s');
        """
            .formatted(
                Schema.rowsTable(sqlName()),
                quotedName(),
                number,
                sqlName(),
                SqlConnection.literal(name),
                SqlConnection.literal(keyCodec),
                SqlConnection.literal(valueCodec),
                ColumnType.of(keyCodec).code,
                catalog.kindOfValues(valueCodec).code);
    table.run("create a table", shared + own);
  }

  /** Records these codecs' names for a table that exists, inside a transaction. */
  public void recordCodecs(TableConnection table) {
    table.run(
        "record the codecs",
        "UPDATE kvlite_tables SET key_codec = %s, value_codec = %s WHERE number = %s"
            .formatted(SqlConnection.literal(keyCodec), SqlConnection.literal(valueCodec), number));
  }

  /** Removes this table and its rows, inside a transaction. */
  public void drop(TableConnection table) {
    String drop = "drop a table";
    // A user may have put something else in the view's place.
    String isView = "SELECT 1 FROM sqlite_schema WHERE type = 'view' AND name = ";
    if (!table.run(drop, isView + SqlConnection.literal(name)).isEmpty()) {
      table.run(drop, "DROP VIEW " + quotedName());
    }
    table.run(
        drop,
        """
        DROP TABLE %1$s;
        DELETE FROM kvlite_large WHERE number = %2$s;
        DELETE FROM kvlite_tables WHERE number = %2$s;
        """
            .formatted(sqlName(), number));
  }
}
