package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.store.KVStore;
import io.kvlite.store.KVStoreOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Locks hold against the sqlite3 shell and against sqlite-jdbc in this JVM, and theirs hold too.
 */
class OtherSqliteTest {
  @TempDir Path dir;

  private static Child.Result shell(Path file, String sql) throws Exception {
    Needs.program("sqlite3");
    return Child.run(List.of("sqlite3", file.toString(), sql));
  }

  private static Connection jdbc(Path file) throws SQLException {
    return DriverManager.getConnection("jdbc:sqlite:" + file + "?busy_timeout=0");
  }

  private static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static void executeOnce(Path file, String sql) throws SQLException {
    try (Connection connection = jdbc(file)) {
      execute(connection, sql);
    }
  }

  /** As a backup program would. */
  private void readEveryFile() throws IOException {
    try (Stream<Path> files = Files.list(dir)) {
      for (Path file : files.toList()) {
        Files.newInputStream(file).close();
      }
    }
  }

  @Test
  void anOpenDatabaseKeepsOthersOutAfterABackup() throws Exception {
    Path file = dir.resolve("data.sqlite");
    try (var db = DB.open(Options.defaults(), dir, Codec.STRING, Codec.STRING)) {
      db.put("k", "v");
      db.flush();
      readEveryFile();
      assertThat(shell(file, "SELECT * FROM sqlite_schema").err()).contains("locked");
      assertThatThrownBy(() -> executeOnce(file, "SELECT * FROM sqlite_schema"))
          .hasMessageContaining("locked");
    }
    Options readOnly = Options.defaults().readOnly(true);
    try (var db = DB.open(readOnly, dir, Codec.STRING, Codec.STRING)) {
      assertThat(db.get("k")).contains("v");
      readEveryFile();
      assertThat(shell(file, "SELECT count(*) FROM entries").out()).isEqualTo("1\n");
      assertThat(shell(file, "CREATE TABLE theirs(x)").err()).contains("locked");
    }
  }

  @Test
  void aStoreKeepsItsLogAfterABackup() throws Exception {
    Path file = dir.resolve("store");
    try (var store = new KVStore(file)) {
      readEveryFile();
      assertThat(shell(file, "SELECT count(*) FROM kvstore").out()).isEqualTo("0\n");
      store.insertKey("k", 1);
      assertThat(shell(file, "SELECT key FROM kvstore").out()).isEqualTo("k\n");
    }
  }

  @Test
  void aStoreTakesTurnsWithJdbc() throws Exception {
    Path file = dir.resolve("store");
    String insert = "INSERT INTO kvstore(key, value) VALUES('theirs', 1)";
    try (var store = new KVStore(file, KVStoreOptions.defaults().busyTimeout(Duration.ZERO))) {
      store.startTransaction();
      assertThatThrownBy(() -> executeOnce(file, insert)).hasMessageContaining("locked");
      store.commitTransaction();
      try (Connection theirs = jdbc(file)) {
        execute(theirs, "BEGIN");
        execute(theirs, insert);
        assertThatThrownBy(() -> store.insertKey("ours", 1)).hasMessageContaining("locked");
        execute(theirs, "COMMIT");
      }
      store.insertKey("ours", 1);
      assertThat(store.filterKeys("%")).containsExactly("ours", "theirs");
    }
  }

  @Test
  void closingAStoreLeavesJdbcItsLocks() throws Exception {
    Path file = dir.resolve("store");
    new KVStore(file).close();
    try (Connection theirs = jdbc(file)) {
      execute(theirs, "BEGIN IMMEDIATE");
      new KVStore(file).close();
      assertThat(shell(file, "DELETE FROM kvstore").err()).contains("locked");
      assertThat(dir.resolve("store-wal")).exists();
    }
  }
}
