package io.kvlite.db;

import static io.kvlite.db.Fixtures.assertFails;
import static io.kvlite.db.Fixtures.await;
import static io.kvlite.db.Fixtures.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.db.Fixtures.TestClock;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongConsumer;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Expiry, compaction, backup and statistics. */
class UpkeepTest {
  private static final Expiry IN_A_MINUTE = Expiry.after(Duration.ofMinutes(1));

  @TempDir Path dir;

  private final TestClock clock = new TestClock();
  private final Options options = Options.defaults().clock(clock);

  @Test
  void expiredKeysAreReclaimedInTheBackgroundAfterAReopenAndInABackup() throws Exception {
    try (DB<String, String> db = open(options, dir.resolve("db"))) {
      for (int i = 0; i < 2500; i++) {
        db.put("key " + i, "v".repeat(i % 2 == 0 ? 100 : 2000), IN_A_MINUTE);
      }
      db.put("key 0", "rewritten for good");
      db.backup(dir.resolve("copy"));
    }
    clock.advance(Duration.ofMinutes(1));
    for (String name : List.of("db", "copy")) {
      try (DB<String, String> db = open(options, dir.resolve(name))) {
        assertThat(Fixtures.content(db)).containsOnlyKeys("key 0");
        await("all is reclaimed", () -> db.stats().reclaimed() == 2499);
        assertThat(db.stats().freeBytes()).isGreaterThan(2_000_000);
        assertThat(db.check()).isEmpty();
      }
    }
  }

  @Test
  void aKeyLivesUntilItsMillisecondAndInsideATransactionThatBeganBefore() {
    try (DB<String, String> db = open(options, dir)) {
      db.put("k", "v", IN_A_MINUTE);
      db.put("far", "v", Expiry.after(Duration.ofSeconds(Long.MAX_VALUE)));
      db.put("past", "v", Expiry.at(Instant.MIN));
      db.flush();
      clock.advance(Duration.ofMillis(59_999));
      List<String> seen =
          db.transaction(
              transaction -> {
                clock.advance(Duration.ofMillis(1));
                assertThat(db.get("k")).isEmpty();
                return Fixtures.keys(transaction, Range.all());
              });
      assertThat(seen).containsExactly("far", "k");
    }
    assertThatIllegalArgumentException().isThrownBy(() -> Expiry.after(Duration.ZERO));
  }

  @Test
  void aFewExpiredKeysInALargeTableWaitForASweepThatIsWorthIt() throws Exception {
    try (DB<String, String> db = open(options, dir)) {
      for (int i = 0; i < 20_000; i++) {
        db.put(
            "key " + (100_000 + i),
            "v".repeat(100),
            i < 512 || i % 1000 == 0 ? IN_A_MINUTE : Expiry.NEVER);
      }
      db.flush();
      clock.advance(Duration.ofMinutes(1));
      await("the dense stretch is swept", () -> db.stats().reclaimed() > 0);
      assertThat(db.stats().reclaimed()).isEqualTo(512);
      clock.advance(Duration.ofMinutes(1));
      await("the rest is swept", () -> db.stats().reclaimed() == 512 + 19);
    }
  }

  @Test
  void compactGivesSpaceBack() throws IOException {
    try (DB<Integer, byte[]> db = DB.open(options, dir, Codec.INT, Codec.BYTES)) {
      byte[] large = Fixtures.bytes(50 << 20, 1);
      db.put(1, large);
      db.flush();
      assertThat(Arrays.equals(db.get(1).orElseThrow(), large)).isTrue();
      db.put(2, new byte[2 << 20], IN_A_MINUTE);
      db.del(1);
      clock.advance(Duration.ofHours(1));
      db.compact();
      assertThat(Fixtures.files(dir).values().stream().mapToInt(String::length).sum())
          .isLessThan(1 << 20);
    }
  }

  @Test
  void aBackupReportsProgressAndNeverOverwritesOrHalfFinishes() {
    Path copy = dir.resolve("copy");
    try (DB<String, String> db = open(dir.resolve("db"))) {
      IntStream.range(0, 10_000).forEach(i -> db.put("key " + i, "v".repeat(100)));
      LongConsumer cancel =
          keys -> {
            throw new ArithmeticException();
          };
      assertThatThrownBy(() -> db.backup(copy, cancel)).isInstanceOf(ArithmeticException.class);
      assertFails(Status.Type.NOT_FOUND, () -> DB.describe(copy));

      List<Long> progress = new ArrayList<>();
      db.backup(copy, progress::add);
      assertThat(progress).hasSizeGreaterThan(2).isSorted().endsWith(10_000L);
      assertFails(Status.Type.INVALID_ARGUMENT, () -> db.backup(copy))
          .hasMessage(copy + ": the backup's target already exists");
    }
  }

  @Test
  void statisticsCountWhatHappened() {
    try (DB<String, String> db = open(options, dir)) {
      db.write(new WriteBatch<String, String>().put("a", "1").put("b", "2").del("c"));
      db.getAll(List.of("a", "b", "c"));
      assertThat(db.stats().bufferedBytes()).isPositive();
      db.flush();
      try (Snapshot<String, String> snapshot = db.snapshot();
          Cursor<String, String> cursor = db.cursor()) {
        assertThat(snapshot.contains("a") && cursor.next()).isTrue();
        clock.advance(Duration.ofSeconds(5));
        Stats stats = db.stats();
        assertThat(stats.walBytes()).isPositive();
        assertThat(stats)
            .isEqualTo(
                new Stats(
                    5 * 8192,
                    0,
                    stats.walBytes(),
                    0,
                    4,
                    2,
                    1,
                    1,
                    1,
                    0,
                    1,
                    1,
                    Duration.ofSeconds(5)));
      }
    }
  }

  @Test
  void aForgottenSnapshotShowsInTheLog() throws InterruptedException {
    List<String> lines = new CopyOnWriteArrayList<>();
    Logger log = Logger.getLogger("io.kvlite.db");
    Handler handler =
        new StreamHandler() {
          @Override
          public synchronized void publish(LogRecord record) {
            lines.add(new SimpleFormatter().formatMessage(record));
          }
        };
    log.addHandler(handler);
    try (DB<String, String> db = open(options, dir)) {
      List<Snapshot<String, String>> forgotten = new ArrayList<>(List.of(db.snapshot()));
      clock.advance(Duration.ofHours(1));
      String old = dir + ": a snapshot has been open since 2023-11-14T22:13:20Z";
      await("its age is logged", () -> lines.stream().anyMatch(line -> line.startsWith(old)));
      assertThat(forgotten.remove(0).count()).isZero();
      await(
          "the cleaner closes it",
          () -> {
            System.gc();
            return db.stats().openSnapshots() == 0;
          });
      await("that is logged", () -> lines.contains(dir + ": a snapshot was never closed"));
    } finally {
      log.removeHandler(handler);
    }
  }
}
