package io.kvlite.db;

import static io.kvlite.db.Fixtures.assertFails;
import static io.kvlite.db.Fixtures.await;
import static io.kvlite.db.Fixtures.files;
import static io.kvlite.db.Fixtures.inParallel;
import static io.kvlite.db.Fixtures.open;
import static io.kvlite.db.Fixtures.runs;
import static io.kvlite.db.Fixtures.sql;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What lies between the write buffer and SQLite: when runs come and go, and what they cost. */
class RunsTest {
  private static final Options SMALL = Options.defaults().writeBufferSize(64 << 10);
  private static final int ROWS = 20_000;

  @TempDir Path dir;

  private static String key(int number) {
    return "key " + number * 7919L % ROWS;
  }

  private static void fill(DB<String, String> db, int rows, String value) {
    IntStream.range(0, rows).forEach(i -> db.put(key(i), value));
  }

  /** A table of old values, under runs with new values for a tenth of the keys. */
  private DB<String, String> withRuns() {
    try (DB<String, String> db = open(dir)) {
      fill(db, ROWS, "old".repeat(30));
    }
    DB<String, String> db = open(SMALL, dir);
    fill(db, ROWS / 10, "new");
    assertThat(runs(dir)).isNotEmpty();
    return db;
  }

  private List<String> newValuesInSqlite() {
    return sql(dir.resolve("data.sqlite"), "SELECT count(*) FROM entries WHERE value = 'new'");
  }

  private static long newValues(ReadView<String, String> view) {
    return view.scan().stream().filter(entry -> entry.getValue().equals("new")).count();
  }

  @Test
  void aQuickCloseLeavesTheRunsAndAPlainOneLeavesSqliteAlone() throws IOException {
    withRuns().closeQuickly();
    assertThat(files(dir).keySet()).allMatch(name -> name.matches("data.sqlite|\\d+\\.run"));
    assertThat(newValuesInSqlite()).isNotEqualTo(List.of("2000"));
    try (DB<String, String> db = open(SMALL.readOnly(true), dir)) {
      assertThat(newValues(db)).isEqualTo(2000);
    }
    open(dir).close();
    assertThat(files(dir)).containsOnlyKeys("data.sqlite");
    assertThat(newValuesInSqlite()).containsExactly("2000");
  }

  @Test
  void aDatabaseWithNoBufferWritesOverTheRunsThatItFinds() {
    withRuns().closeQuickly();
    try (DB<String, String> db = open(Options.defaults().writeBufferSize(0), dir)) {
      db.put(key(1999), "newer");
      assertThat(db.get(key(1999))).contains("newer");
      assertThat(newValues(db)).isEqualTo(1999);
    }
  }

  @Test
  void runsAreFoldedWhenWritersAreQuietAndASnapshotStillReadsThem() throws Exception {
    try (DB<String, String> db = withRuns();
        Snapshot<String, String> snapshot = db.snapshot()) {
      fill(db, ROWS / 2, "newer");
      await("the runs are folded", () -> runs(dir).isEmpty());
      assertThat(newValues(snapshot)).isEqualTo(2000);
    }
  }

  @Test
  void steadyWritesKeepTheRunsFewAndSmallerThanTheTable() {
    int most = 0;
    try (DB<String, String> db = withRuns()) {
      // A look may miss the moment before a merge, so it writes on until one has not.
      int end = 3 * ROWS;
      for (int i = 0; i < end; i++) {
        end += i == end - 1 && most < 32 && end < 30 * ROWS ? ROWS : 0;
        db.put(key(i), Integer.toString(i).repeat(10));
        if (i % 250 == 0) {
          List<Path> runs = runs(dir);
          most = Math.max(most, runs.size());
          assertThat(runs.stream().mapToLong(run -> run.toFile().length()).sum())
              .isLessThan(db.stats().dataBytes());
        }
      }
      assertThat(most).as("enough runs for merges").isBetween(32, 66);
      for (int i = end - ROWS; i < end; i++) {
        assertThat(db.get(key(i))).contains(Integer.toString(i).repeat(10));
      }
    }
  }

  @Test
  void aLargeRangeGoesAtOnceAndItsPurgeSparesLaterWrites() throws Exception {
    int keys = 300_000;
    try (DB<Integer, Integer> db = DB.open(Options.defaults(), dir, Codec.INT, Codec.INT)) {
      IntStream.range(0, keys).forEach(key -> db.put(key, key));
      db.flush();
      inParallel(
          2,
          thread -> {
            if (thread == 0) {
              db.delRange(Range.all());
              return;
            }
            while (db.contains(0)) {
              Thread.onSpinWait();
            }
            assertThat(db.contains(keys - 1)).isFalse();
            assertThat(db.count()).isZero();
            db.put(keys - 1, -1);
            db.flush();
          });
      assertThat(Fixtures.content(db)).isEqualTo(Map.of(keys - 1, -1));
      assertThat(db.stats().deletes()).isEqualTo(keys);
    }
  }

  @Test
  void aMissingOrForeignRunIsNamed() throws IOException {
    withRuns().closeQuickly();
    List<Path> runs = runs(dir);
    String name = runs.get(0).getFileName().toString();
    Files.copy(runs.get(1), runs.get(0), StandardCopyOption.REPLACE_EXISTING);
    assertFails(Status.Type.CORRUPTION, () -> open(dir)).hasMessageContaining(name + " is bad");
    Files.delete(runs.get(0));
    assertFails(Status.Type.CORRUPTION, () -> open(dir)).hasMessageContaining(name + " is missing");
  }

  @Test
  void runsThatAnotherProgramDeletesAreFoldedEvenByAQuickClose() throws IOException {
    DB<String, String> db = withRuns();
    for (Path run : runs(dir)) {
      Files.deleteIfExists(run);
    }
    db.closeQuickly();
    assertThat(newValuesInSqlite()).containsExactly("2000");
  }

  @Test
  void runsHoldNoEncryptedValueInTheClear() throws IOException {
    DB<String, String> db = open(SMALL.encryptionKey(Fixtures.KEY), dir);
    fill(db, 3000, "a secret value");
    db.closeQuickly();
    assertThat(runs(dir)).isNotEmpty();
    assertThat(files(dir).values()).noneMatch(bytes -> bytes.contains("a secret"));
  }

  @Test
  void longKeysAndValuesPassThroughRuns() {
    Map<String, String> expected = new TreeMap<>();
    try (DB<String, String> db = open(SMALL, dir);
        BulkLoad<String, String> load = db.bulkLoad()) {
      for (int i = 0; i < 150; i++) {
        expected.put("k".repeat(60_000) + i * 37 % 150, "v".repeat(i % 10 == 0 ? 300_000 : i));
      }
      expected.forEach(load::put);
      load.commit();
      assertThat(Fixtures.content(db).equals(expected)).isTrue();
      assertThat(db.count(Range.<String>all().reversed())).isEqualTo(150);
      expected.forEach((key, value) -> assertThat(db.get(key).orElseThrow()).hasSameSizeAs(value));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBulkLoadShowsOnlyWhenItIsCommitted(Backend backend) {
    try (DB<Integer, String> db = backend.open(dir.resolve("db"), Codec.INT, Codec.STRING)) {
      db.put(1, "before");
      BulkLoad<Integer, String> load = db.bulkLoad();
      try (load) {
        IntStream.range(0, 45_000).forEach(i -> load.put(i * 7 % 30_000, "load " + i));
        db.put(7, "meanwhile");
        assertThat(List.of(load.contains(14), db.contains(14), load.contains(-1)))
            .containsExactly(true, false, false);
        load.commit();
        load.put(-1, "never committed");
      }
      db.put(14, "after");
      assertThat(db.getAll(List.of(-1, 7, 14, 29_993)))
          .containsExactly(
              Optional.empty(),
              Optional.of("load 30001"),
              Optional.of("after"),
              Optional.of("load 29999"));
      assertThat(db.count()).isEqualTo(30_000);
      assertThatThrownBy(load::commit).hasMessage("the bulk load is closed");
    }
  }

  @Test
  void aBulkLoadKeepsFewFilesAndLeavesNoneWhenItsDatabaseCloses() throws IOException {
    DB<String, String> db = open(SMALL, dir);
    try (BulkLoad<String, String> load = db.bulkLoad()) {
      IntStream.range(0, 70_000).forEach(i -> load.put(key(i) + i, "value"));
      assertThat(runs(dir)).hasSizeBetween(2, 35);
      db.close();
      assertThatThrownBy(load::commit).hasMessageEndingWith("is closed");
    }
    assertThat(files(dir)).containsOnlyKeys("data.sqlite");
  }

  @Test
  void aLargeValueIsNotReadToFindItsKeyInAMemtableARunOrTheTable() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    DB<String, String> writer = open(dir);
    writer.put("large", "v".repeat(8 << 20));
    Consumer<DB<String, String>> probe =
        db -> {
          long before = threads.getCurrentThreadAllocatedBytes();
          boolean found = db.contains("large") && db.expiresAt("large").isEmpty();
          assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1 << 20);
          assertThat(found).isTrue();
        };
    probe.accept(writer);
    writer.closeQuickly();
    try (DB<String, String> db = open(dir)) {
      probe.accept(db);
      db.flush();
      probe.accept(db);
    }
  }

  @Test
  void theFilterOfTheTableHidesNoKeyThatIsWrittenWhileItIsBuiltOrUsed() throws Exception {
    try (DB<String, String> db = withRuns()) {
      AtomicInteger written = new AtomicInteger();
      inParallel(
          2,
          thread -> {
            for (int i = 0; thread == 0 && i < 30_000; i++) {
              db.put("later " + i, "v");
              written.set(i + 1);
            }
            for (int i = 0; written.get() < 30_000; i++) {
              assertThat(db.contains("absent " + i)).isFalse();
              int last = written.get();
              assertThat(last == 0 || db.contains("later " + i * 7919L % last)).isTrue();
            }
          });
      assertThat(IntStream.range(0, 30_000).allMatch(i -> db.contains("later " + i))).isTrue();
    }
  }
}
