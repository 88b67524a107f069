package io.kvlite.db;

import static io.kvlite.db.Fixtures.assertFails;
import static io.kvlite.db.Fixtures.await;
import static io.kvlite.db.Fixtures.crashImage;
import static io.kvlite.db.Fixtures.inParallel;
import static io.kvlite.db.Status.Type.CORRUPTION;
import static io.kvlite.db.Status.Type.INVALID_ARGUMENT;
import static io.kvlite.db.Status.Type.NOT_FOUND;
import static io.kvlite.db.Status.Type.NOT_SUPPORTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.kvlite.db.Fixtures.TestClock;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is particular to named tables. {@link TablesModelTest} has their reads and writes. */
class TablesTest {
  @TempDir Path dir;

  private static Table<String, String> table(DB<?, ?> db, String name) {
    return db.table(name, Codec.STRING, Codec.STRING);
  }

  private List<String> sql(String statements) {
    return Fixtures.sql(dir.resolve("data.sqlite"), statements);
  }

  @Test
  void theClosedFileHasEachByItsNameAndInItsTypes() {
    try (DB<String, String> db = Fixtures.open(dir)) {
      db.table("stock", Codec.STRING, Codec.LONG).put("pen", 10L);
      db.table("notes", Codec.DOUBLE, Codec.STRING).put(0.5, "x".repeat(5000));
    }
    assertThat(sql("SELECT key, value + 1, typeof(value) FROM stock"))
        .containsExactly("pen", "11", "integer");
    assertThat(sql("SELECT key, length(value) FROM notes")).containsExactly("0.5", "5000");
    assertThat(sql("SELECT count(*) FROM entries")).containsExactly("0");
    assertThat(DB.describe(dir).tables())
        .map(String::valueOf)
        .containsExactly("notes: double keys, string values", "stock: string keys, long values");
  }

  @Test
  void aDatabaseWithoutTablesHasNoTraceOfThem() {
    try (DB<String, String> db = Fixtures.open(dir)) {
      db.put("k", "v");
      assertThat(db.tables()).isEmpty();
      assertThat(db.name()).isEmpty();
    }
    assertThat(sql("SELECT name FROM sqlite_schema WHERE name LIKE 'kvlite%'")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a\"; DROP TABLE kv; --", "it's", "select", "数据 😀", " ", "%s #", "a\nb"})
  void anyNameStaysText(String name) {
    try (DB<String, String> db = Fixtures.open(dir)) {
      table(db, name).put("k", name);
    }
    assertThat(sql("SELECT value FROM \"" + name.replace("\"", "\"\"") + '"'))
        .containsExactly(name);
    try (DB<String, String> db = Fixtures.open(dir)) {
      assertThat(table(db, name).name()).isEqualTo(name);
      assertThat(table(db, name).get("k")).contains(name);
      assertThat(db.dropTable(name)).isTrue();
      assertThat(db.check()).isEmpty();
    }
  }

  @Test
  void aNameThatWouldClashIsRefused() {
    Fixtures.open(dir).close();
    sql("CREATE TABLE mine(x)");
    try (DB<String, String> db = Fixtures.open(dir)) {
      table(db, "orders");
      for (String name :
          List.of("KV", "meta", "entries", "kvlite_x", "SQLite_x", "pragma_x", "kvl_puts")) {
        assertFails(INVALID_ARGUMENT, () -> table(db, name)).hasMessageContaining("reserved");
      }
      assertFails(INVALID_ARGUMENT, () -> table(db, "Orders")).hasMessageContaining("\"orders\"");
      assertFails(INVALID_ARGUMENT, () -> table(db, "mine")).hasMessageContaining("clash");
      for (String name : List.of("", "x".repeat(201), "a\0b", "\ud800")) {
        assertFails(INVALID_ARGUMENT, () -> table(db, name)).hasMessageContaining("table's name");
      }
      assertThat(db.tables()).map(TableDescription::name).containsExactly("orders");
    }
  }

  @Test
  void otherCodecsAreRefusedByName() {
    try (DB<String, String> db = Fixtures.open(dir)) {
      db.table("stock", Codec.STRING, Codec.LONG);
    }
    try (DB<String, String> db = Fixtures.open(Options.defaults().readOnly(true), dir)) {
      assertFails(INVALID_ARGUMENT, () -> table(db, "stock"))
          .hasMessageContainingAll("\"stock\"", "\"long\" for values");
      assertFails(NOT_FOUND, () -> table(db, "other")).hasMessageContaining("\"other\"");
      assertFails(NOT_SUPPORTED, () -> db.dropTable("stock"));
    }
  }

  @Test
  void aKvsqliteFileHasNone() {
    try (var db = Backend.KVSQLITE.open(dir.resolve("file"), Codec.STRING, Codec.STRING)) {
      assertFails(NOT_SUPPORTED, () -> table(db, "t")).hasMessageContaining("KVSQLite");
      assertThat(db.tables()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DIRECTORY", "ENCRYPTED", "UNBUFFERED"})
  void noKeyOfTheDefaultTablePassesForAnothers(Backend backend) throws IOException {
    HexFormat hex = HexFormat.of();
    List<String> keys = List.of("", "00", "fe", "feff", "ff", "ff00000000", "ff00000001", "ffff");
    try (var db = backend.open(dir.resolve("db"), Codec.BYTES, Codec.STRING)) {
      Table<byte[], String> named = db.table("t", Codec.BYTES, Codec.STRING);
      keys.forEach(key -> db.put(hex.parseHex(key), "default " + key));
      keys.forEach(key -> named.put(hex.parseHex(key), "named " + key));
      Path killed = crashImage(dir.resolve("db"), dir.resolve("killed"));
      db.flush();
      try (var recovered = backend.open(killed, Codec.BYTES, Codec.STRING)) {
        for (var each : List.of(db, recovered)) {
          for (var table : List.of(each, each.table("t", Codec.BYTES, Codec.STRING))) {
            String owner = table.name().isEmpty() ? "default " : "named ";
            assertThat(table.scan().stream().map(e -> hex.formatHex(e.getKey()) + e.getValue()))
                .isEqualTo(keys.stream().map(key -> key + owner + key).toList());
            assertThat(table.count(Range.prefix(hex.parseHex("fe")))).isEqualTo(2);
            assertThat(table.count(Range.prefix(hex.parseHex("ff")).reversed())).isEqualTo(4);
            assertThat(table.count(Range.before(new byte[0]))).isZero();
            assertThat(table.count(Range.through(new byte[0]))).isEqualTo(1);
          }
        }
      }
    }
  }

  @Test
  void aDroppedTableStaysGoneThoughItsRowsWereStillInTheLog() throws IOException {
    try (DB<String, String> db = Fixtures.open(dir.resolve("db"))) {
      Table<String, String> old = table(db, "t");
      old.put("flushed", "x".repeat(5000));
      db.flush();
      old.put("logged", "v");
      assertThat(db.dropTable("t")).isTrue();
      assertThat(db.dropTable("t")).isFalse();
      table(db, "t").put("new", "v");
      for (Runnable use :
          List.<Runnable>of(
              () -> old.get("logged"),
              () -> old.put("k", "v"),
              old::scan,
              old::snapshot,
              () -> db.atomically(transaction -> transaction.in(old)))) {
        assertThatIllegalStateException().isThrownBy(use::run).withMessageContaining("dropped");
      }
      crashImage(dir.resolve("db"), dir);
    }
    try (DB<String, String> db = Fixtures.open(dir)) {
      assertThat(Fixtures.content(table(db, "t"))).containsOnlyKeys("new");
      assertThat(db.check()).isEmpty();
    }
    assertThat(sql("SELECT count(*) FROM kvlite_large")).containsExactly("0");
  }

  @Test
  void readersOfOtherTablesNeverNoticeOneComingOrGoing() throws Exception {
    try (DB<String, String> db = Fixtures.open(dir)) {
      Table<String, String> steady = table(db, "steady");
      steady.put("k", "v");
      db.flush();
      AtomicBoolean done = new AtomicBoolean();
      inParallel(
          3,
          thread -> {
            while (thread > 0 && !done.get()) {
              assertThat(thread == 1 ? steady.get("k") : steady.first().map(Map.Entry::getValue))
                  .contains("v");
            }
            try {
              for (int i = 0; thread == 0 && i < 20; i++) {
                table(db, "passing").put("k", "other");
                db.flush();
                db.dropTable("passing");
              }
            } finally {
              done.set(true);
            }
          });
    }
  }

  @Test
  void aTableCanBeMadeInsideATransaction() {
    try (DB<String, String> db = Fixtures.open(dir)) {
      db.atomically(
          transaction -> {
            assertThat(transaction.count()).isZero();
            Transaction<String, String> made = transaction.in(table(db, "t"));
            made.put("k", "v");
            assertThat(made.count()).isEqualTo(1);
          });
      assertThat(table(db, "t").get("k")).contains("v");
    }
  }

  @Test
  void anotherDatabasesTableIsRefused() {
    try (DB<String, String> db = Fixtures.open(dir);
        DB<String, String> other = Fixtures.open(DB.IN_MEMORY);
        Snapshot<String, String> snapshot = db.snapshot()) {
      WriteBatch<String, String> batch = new WriteBatch<String, String>().put("k", "v");
      batch.in(other).put("k", "v");
      assertThatIllegalArgumentException().isThrownBy(() -> db.write(batch));
      assertThatIllegalArgumentException().isThrownBy(() -> other.write(batch.in(other)));
      assertThatIllegalArgumentException().isThrownBy(() -> snapshot.in(other));
      assertThatIllegalArgumentException().isThrownBy(() -> db.atomically(tx -> tx.in(other)));
      assertThat(db.count() + other.count()).isZero();
    }
  }

  @Test
  void anEncryptedValueIsBoundToItsTable() {
    Options options = Options.defaults().encryptionKey(Fixtures.KEY);
    try (DB<String, String> db = Fixtures.open(options, dir)) {
      table(db, "a").put("k", "a secret");
      table(db, "b");
    }
    assertThat(sql("SELECT instr(value, 'secret') FROM a")).containsExactly("0");
    sql("INSERT INTO kvlite_table_2 SELECT * FROM kvlite_table_1");
    try (DB<String, String> db = Fixtures.open(options, dir)) {
      assertThat(db.check()).singleElement().asString().contains("moved");
      assertThat(table(db, "a").get("k")).contains("a secret");
      assertFails(CORRUPTION, () -> table(db, "b").get("k"));
    }
  }

  @Test
  void whatTheShellDoesToATableIsNamed() {
    try (DB<String, String> db = Fixtures.open(dir)) {
      table(db, "t").put("k", "x".repeat(5000));
    }
    sql("DELETE FROM kvlite_large");
    try (DB<String, String> db = Fixtures.open(dir)) {
      assertThat(db.check()).contains("1 keys have lost their large value");
    }
    sql("CREATE UNIQUE INDEX one ON kvlite_table_1(value)");
    assertFails(NOT_SUPPORTED, () -> Fixtures.open(dir)).hasMessageContaining("\"one\"");
    sql("DROP TABLE kvlite_table_1");
    assertFails(CORRUPTION, () -> Fixtures.open(Options.defaults().readOnly(true), dir))
        .hasMessageContaining("kvlite_table_1 is missing");
  }

  @Test
  void expiredRowsAreFreedInEveryTable() {
    TestClock clock = new TestClock();
    try (DB<String, String> db = Fixtures.open(Options.defaults().clock(clock), dir)) {
      Table<String, String> table = table(db, "t");
      Expiry soon = Expiry.after(Duration.ofSeconds(1));
      assertThat(table.putIfAbsent("a", "v", soon)).isTrue();
      assertThat(table.putIfAbsent("a", "w", Expiry.NEVER)).isFalse();
      table.put("b", "v");
      assertThat(table.update("b", soon, old -> old.map(v -> v + "w"))).contains("vw");
      clock.advance(Duration.ofSeconds(1));
      db.compact();
      assertThat(db.stats().reclaimed()).isEqualTo(2);
    }
    assertThat(sql("SELECT count(*) FROM t")).containsExactly("0");
  }

  @Test
  void aThousandShareOneBufferAndOneThread() {
    try (DB<String, String> db = Fixtures.open(dir)) {
      List<Table<String, String>> all =
          IntStream.range(0, 1000).mapToObj(i -> table(db, "t" + i)).toList();
      all.forEach(table -> table.put("k", table.name()));
      assertThat(db.stats().bufferedBytes()).isLessThan(200_000);
      assertThat(Thread.getAllStackTraces().keySet())
          .filteredOn(thread -> thread.getName().contains(dir.toString()))
          .hasSize(1);
    }
    for (boolean mmap : List.of(true, false)) {
      try (DB<String, String> db = Fixtures.open(Options.defaults().mmap(mmap), dir)) {
        assertThat(db.tables())
            .hasSize(1000)
            .allSatisfy(each -> assertThat(table(db, each.name()).get("k")).contains(each.name()));
      }
    }
  }

  @Test
  void metricsFollowTheEngine() throws InterruptedException {
    try (DB<String, String> db = Fixtures.open(Backend.TINY_BUFFER.options, dir)) {
      assertThat(db.metrics().logBytesWritten() + db.metrics().runBytesWritten()).isZero();
      db.put("key", "value");
      assertThat(db.metrics().logBytesWritten()).isEqualTo(16);
      Random random = new Random(1);
      // Only many gets of absent keys are sure to meet a filter, a run's or else the table's.
      await(
          "a filter has been asked",
          () -> {
            for (int i = 0; i < 2000; i++) {
              db.put("k" + random.nextInt(), "v".repeat(20));
              db.get("k" + random.nextInt() + "?");
            }
            return db.metrics().filterHits() > 0 && db.metrics().runBytesWritten() > 0;
          });
      db.flush();
      Metrics metrics = db.metrics();
      assertThat(metrics.runs() + metrics.runBytes()).isZero();
      assertThat(metrics.folds()).isPositive();
      assertThat(metrics.sqliteBytesWritten()).isGreaterThan(db.stats().dataBytes() / 2);
    }
  }
}
