package io.kvlite.db;

import static io.kvlite.db.Fixtures.assertFails;
import static io.kvlite.db.Fixtures.await;
import static io.kvlite.db.Fixtures.crashImage;
import static io.kvlite.db.Fixtures.open;
import static io.kvlite.db.Fixtures.sql;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damage to the data file, and edits by other programs, which must not be taken for each other. */
class PageChecksumTest {
  private static final int PAGE = 8192;
  private static final int ROWS = 600;

  @TempDir Path dir;

  private Path data;

  private static String key(int number) {
    return "key%06d;".formatted(number);
  }

  private static void fill(DB<String, String> db) {
    IntStream.range(0, ROWS).forEach(i -> db.put(key(i), "value%06d;".formatted(i).repeat(20)));
  }

  @BeforeEach
  void locate() {
    data = dir.resolve("data.sqlite");
  }

  private void create() {
    try (DB<String, String> db = open(dir)) {
      fill(db);
      db.put("large", "L".repeat(30_000));
    }
  }

  private void createFormat1(Options options) {
    sql(
        data,
        Fixtures.FORMAT_1
            + (options.checksums() ? "INSERT INTO meta VALUES ('checksums', 'crc32c')" : ""));
    try (DB<String, String> db = open(options, dir)) {
      fill(db);
    }
  }

  private void flipIn(String text) throws IOException {
    int at = Files.readString(data, ISO_8859_1).indexOf(text);
    Fixtures.overwrite(data, at, (byte) (text.charAt(0) ^ 2));
  }

  private void assertDamageIsFound() {
    for (boolean mmap : new boolean[] {true, false}) {
      assertFails(
              Status.Type.CORRUPTION,
              () -> {
                try (DB<String, String> db =
                    open(Options.defaults().readOnly(true).mmap(mmap), dir)) {
                  Fixtures.content(db);
                }
              })
          .hasMessageContaining("checksum");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"value000300", "key000300", "LLLLLLLL", "CREATE VIEW", "string"})
  void aFlippedBitIsFound(String where) throws IOException {
    create();
    flipIn(where);
    assertDamageIsFound();
  }

  @Test
  void aPageOfZeroesOrInTheWrongPlaceIsFound() throws IOException {
    create();
    byte[] good = Files.readAllBytes(data);
    int page = new String(good, ISO_8859_1).lastIndexOf("LLLLLLLL") / PAGE * PAGE;
    Fixtures.overwrite(data, page, new byte[PAGE]);
    assertDamageIsFound();
    Fixtures.overwrite(data, page, Arrays.copyOfRange(good, page - PAGE, page));
    assertDamageIsFound();
  }

  @Test
  void checkReadsAgainThePagesThatWereFoundGoodBefore() throws IOException {
    create();
    try (DB<String, String> db = open(dir)) {
      assertThat(db.check()).isEmpty();
      flipIn("value000300");
      assertThat(db.check()).isNotEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "PRAGMA journal_mode = WAL;", "PRAGMA page_size = 4096; VACUUM;"})
  void aFileThatAnotherProgramEditedOpensAndIsProtectedAgain(String before) throws IOException {
    create();
    sql(data, before + "UPDATE kv SET value = 'edited' WHERE key = 'key000300;'");
    for (boolean readOnly : new boolean[] {true, false}) {
      try (DB<String, String> db = open(Options.defaults().readOnly(readOnly), dir)) {
        assertThat(db.get(key(300))).contains("edited");
        assertThat(db.check()).isEmpty();
      }
    }
    assertThat(Fixtures.files(dir)).containsOnlyKeys("data.sqlite");
    flipIn("edited");
    assertDamageIsFound();
  }

  @Test
  void anEditedFileWhoseTreeIsBrokenIsNotWritten() throws IOException {
    create();
    sql(data, "DELETE FROM kv WHERE key = 'key000001;'");
    flipIn("key000300");
    assertFails(Status.Type.CORRUPTION, () -> open(dir));
  }

  @Test
  void whatACrashLeftOpensAfterAnotherProgramHasCheckpointedIt() throws IOException {
    Path image = dir.resolve("image");
    try (DB<String, String> db = open(dir);
        Snapshot<String, String> holdsTheWal = db.snapshot()) {
      fill(db);
      db.flush();
      crashImage(dir, image);
      assertThat(holdsTheWal.count()).isZero();
    }
    assertThat(sql(image.resolve("data.sqlite"), "SELECT count(*) FROM kv")).containsExactly("600");
    try (DB<String, String> db = open(image)) {
      assertThat(Fixtures.content(db)).hasSize(ROWS);
    }
  }

  @Test
  void compactGivesChecksumsToAnOldFileUnderItsReaders() throws IOException {
    createFormat1(Options.defaults());
    assertThat(DB.describe(dir).pageChecksums()).isFalse();
    try (DB<String, String> db = open(dir)) {
      try (Snapshot<String, String> old = db.snapshot()) {
        db.compact();
        assertThat(Fixtures.content(old)).isEqualTo(Fixtures.content(db)).hasSize(ROWS);
      }
      db.put("after", "compact");
    }
    assertThat(DB.describe(dir).pageChecksums()).isTrue();
    try (DB<String, String> db = open(dir)) {
      assertThat(db.check()).isEmpty();
    }
    flipIn("value000300");
    assertDamageIsFound();
  }

  /** In an old file the key is all there is to go by, unless its value has a checksum. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDamagedKeyInAnOldFileEndsEveryRead(boolean checksums) throws IOException {
    createFormat1(Options.defaults().checksums(checksums));
    byte[] good = Files.readAllBytes(data);
    int reported = 0;
    for (int victim = 1; victim < 100; victim++) {
      Files.write(data, good);
      flipIn(key(victim));
      try (DB<String, String> db = open(Options.defaults().readOnly(true), dir)) {
        // The key may mislead a seek into passing rows by, which only page checksums can tell.
        List<String> keys = db.scan().keys().limit(5000).toList();
        assertThat(keys).isSorted().doesNotHaveDuplicates().allMatch(key -> key.startsWith("key"));
      } catch (DBException e) {
        assertThat(e.status().type()).isEqualTo(Status.Type.CORRUPTION);
        reported++;
      }
    }
    assertThat(reported).isGreaterThan(50);
  }

  @Test
  void withChecksumsAnOldFileGivesNoKeyThatWasNeverWritten() throws IOException {
    createFormat1(Options.defaults().checksums(true));
    int at = Files.readString(data, ISO_8859_1).indexOf(key(300));
    Fixtures.overwrite(data, at + 9, (byte) ':'); // It stays in order.
    try (DB<String, String> db = open(dir);
        Cursor<String, String> cursor = db.cursor()) {
      assertFails(Status.Type.CORRUPTION, () -> db.contains("key000300:"));
      assertFails(Status.Type.CORRUPTION, () -> db.scan().keys().forEach(any -> {}));
      assertFails(Status.Type.CORRUPTION, () -> db.asMap().keySet().forEach(any -> {}));
      assertFails(Status.Type.CORRUPTION, db::count);
      assertThat(cursor.seek("key000300")).isTrue();
      assertFails(Status.Type.CORRUPTION, cursor::key);
    }
  }

  @Test
  void anOldFileIsUpgradedByItsFirstCommitAndStillHasItsExpiriesSwept() throws Exception {
    sql(
        data,
        Fixtures.FORMAT_1 + "INSERT INTO kv VALUES ('a', 'v', 1800000000000), ('b', 'v', NULL)");
    String state =
        "PRAGMA user_version; SELECT count(*) FROM sqlite_schema WHERE name = 'expiring'";
    Fixtures.TestClock clock = new Fixtures.TestClock();
    Options options = Options.defaults().clock(clock);
    open(options, dir).close();
    assertThat(sql(data, state)).containsExactly("1", "1");
    try (DB<String, String> db = open(options, dir)) {
      db.put("c", "v");
    }
    assertThat(sql(data, state)).containsExactly("2", "0");
    clock.advance(Duration.ofDays(10_000));
    try (DB<String, String> db = open(options, dir)) {
      await("the expired key is swept", () -> db.stats().reclaimed() == 1);
    }
  }
}
