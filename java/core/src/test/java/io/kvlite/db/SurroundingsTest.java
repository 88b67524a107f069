package io.kvlite.db;

import static io.kvlite.db.Fixtures.assertFails;
import static io.kvlite.db.Fixtures.await;
import static io.kvlite.db.Fixtures.crashImage;
import static io.kvlite.db.Fixtures.files;
import static io.kvlite.db.Fixtures.inParallel;
import static io.kvlite.db.Fixtures.open;
import static io.kvlite.db.Fixtures.sql;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What other programs, and the rest of an application, do around an open database. */
class SurroundingsTest {
  @TempDir Path dir;

  private Path path;
  private Path data;

  @BeforeEach
  void locate() {
    path = dir.resolve("db");
    data = path.resolve("data.sqlite");
  }

  private static void cut(Path file, long size) throws IOException {
    try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
      open.setLength(size);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1 << 20})
  void aReplacedDirectoryFailsSyncWritesAndIsLeftAlone(long buffer) throws IOException {
    DB<String, String> db = open(Options.defaults().writeBufferSize(buffer), path);
    db.put(WriteOptions.SYNC, "a", "1");
    db.backup(dir.resolve("backup"));
    Files.move(path, dir.resolve("moved"));
    Files.move(dir.resolve("backup"), path);
    try (DB<String, String> successor = open(path)) {
      successor.put(WriteOptions.SYNC, "b", "2");
      Map<String, String> before = files(path);
      assertFails(Status.Type.IO_ERROR, () -> db.put(WriteOptions.SYNC, "c", "3"))
          .hasMessageContaining("removed or replaced");
      assertFails(Status.Type.IO_ERROR, () -> db.put("d", "4"))
          .hasMessageContaining("refuses writes until it is reopened");
      assertFails(Status.Type.IO_ERROR, db::close);
      assertThat(files(path)).isEqualTo(before);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"data.sqlite", "data.sqlite-wal"})
  void aRemovedFileEndsEvenDefaultWrites(String name) throws Exception {
    DB<String, String> db = open(path);
    db.put("a", "1");
    Files.delete(path.resolve(name));
    await("writes are refused", () -> catchThrowable(() -> db.put("b", "2")) != null);
    assertFails(Status.Type.IO_ERROR, db::close).hasMessageContaining(name + " was removed");
  }

  @Test
  void aRemovedKvsqliteFileFailsSyncWrites() throws IOException {
    DB<String, String> db = Backend.KVSQLITE.open(path, Codec.STRING, Codec.STRING);
    Files.delete(path);
    assertFails(Status.Type.IO_ERROR, () -> db.put(WriteOptions.SYNC, "a", "1"));
    assertFails(Status.Type.IO_ERROR, db::close);
  }

  @Test
  void aRemovedLogFailsASyncAndIsThenMadeGood() throws IOException {
    try (DB<String, String> db = open(path)) {
      db.put("a", "1");
      Files.delete(path.resolve("00000001.log"));
      // Unless the background thread has noticed first, and there is nothing left to fail.
      Throwable refusal = catchThrowable(() -> db.put(WriteOptions.SYNC, "b", "2"));
      if (refusal != null) {
        assertThat(refusal).hasMessageContaining("00000001.log was removed");
        db.put(WriteOptions.SYNC, "b", "2");
      }
      try (DB<String, String> recovered = open(crashImage(path, dir.resolve("image")))) {
        assertThat(Fixtures.content(recovered)).containsOnlyKeys("a", "b");
      }
    }
  }

  @Test
  void aFaultInTheMappedLogFailsThatVeryWrite() throws IOException {
    List<String> acknowledged = new ArrayList<>();
    try (DB<String, String> db = open(path)) {
      db.put("first", "v");
      cut(path.resolve("00000001.log"), 4096);
      for (int i = 0; i < 100; i++) {
        String key = "key " + i;
        Throwable refusal = catchThrowable(() -> db.put(key, "v".repeat(100)));
        if (refusal == null) {
          acknowledged.add(key);
        } else {
          assertThat(refusal).isInstanceOf(DBException.class).hasMessageContaining("cut short");
        }
      }
      assertThat(acknowledged).hasSizeGreaterThanOrEqualTo(99);
      try (DB<String, String> recovered = open(crashImage(path, dir.resolve("image")))) {
        assertThat(Fixtures.keys(recovered, Range.prefix("key"))).hasSameElementsAs(acknowledged);
      }
    }
  }

  @Test
  void aDataFileThatIsCutShortUnderItsMappingFailsReads() throws IOException {
    try (DB<String, String> db = open(path)) {
      IntStream.range(0, 5000).forEach(i -> db.put("key " + i, "v".repeat(100)));
    }
    try (DB<String, String> db = open(Options.defaults().readOnly(true), path)) {
      assertThat(db.count()).isEqualTo(5000);
      cut(data, 8192);
      assertFails(Status.Type.IO_ERROR, () -> db.get("key 2500")).hasMessageContaining("cut short");
      assertFails(Status.Type.CORRUPTION, db::count);
    }
  }

  @Test
  void aDeletedLockFileLetsNoSecondOpenerIn() throws IOException {
    try (DB<String, String> db = open(path)) {
      Files.delete(path.resolve("lock"));
      assertFails(Status.Type.IN_USE, () -> open(path));
      db.put(WriteOptions.SYNC, "a", "1");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"db", "db/data.sqlite", "parent"})
  void aDanglingLinkIsNamedAndKept(String name) throws IOException {
    Path link = dir.resolve(name);
    Files.createDirectories(link.getParent());
    Files.createSymbolicLink(link, dir.resolve("unmounted/volume"));
    Path database = name.equals("parent") ? link.resolve("db") : path;
    assertFails(Status.Type.NOT_FOUND, () -> open(database))
        .hasMessageContaining(link + " is a symbolic link");
    try (DB<String, String> other = open(DB.IN_MEMORY)) {
      assertFails(Status.Type.NOT_FOUND, () -> other.backup(database));
    }
    assertThat(link).isSymbolicLink();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          CREATE UNIQUE INDEX mine ON kv(value)                                        | the index "mine"
          CREATE INDEX mine ON large(abs(value))                                       | the index "mine"
          CREATE TRIGGER mine AFTER DELETE ON KV BEGIN SELECT RAISE(ABORT, 'no'); END  | the trigger "mine"
          CREATE TRIGGER mine BEFORE INSERT ON meta BEGIN SELECT RAISE(IGNORE); END    | the trigger "mine"
          ALTER TABLE kv ADD COLUMN more CHECK (key != 'b')                            | its table kv
          """)
  void whatCouldUndoAWriteIsRefusedByNameAndCanBeRead(String change, String name) {
    try (DB<String, String> db = open(path)) {
      db.put("a", "1");
    }
    sql(data, change);
    assertFails(Status.Type.NOT_SUPPORTED, () -> open(path)).hasMessageContaining(name);
    try (DB<String, String> db = open(Options.defaults().readOnly(true), path)) {
      assertThat(db.get("a")).contains("1");
    }
  }

  @Test
  void aUniqueIndexInAKvsqliteFileIsRefused() {
    sql(
        path,
        "CREATE TABLE KVTable(key PRIMARY KEY, value); CREATE UNIQUE INDEX mine ON KVTable(value)");
    assertFails(Status.Type.NOT_SUPPORTED, () -> open(path)).hasMessageContaining("\"mine\"");
  }

  @Test
  void aUsersOwnTablesAndPlainIndexesAreKept() {
    open(path).close();
    sql(
        data,
        """
        CREATE INDEX expiring ON kv(value); CREATE TABLE runs(id UNIQUE REFERENCES kv(key));
        CREATE TRIGGER kv AFTER INSERT ON runs BEGIN SELECT 1; END; INSERT INTO runs VALUES (7)
        """);
    try (DB<String, String> db = open(Options.defaults().writeBufferSize(4096), path)) {
      IntStream.range(0, 500).forEach(i -> db.put("key " + i % 300, "same"));
      db.compact();
      assertThat(db.check()).isEmpty();
    }
    assertThat(
            sql(
                data,
                "SELECT count(*) FROM kv INDEXED BY expiring WHERE value = 'same'; SELECT id FROM runs"))
        .containsExactly("300", "7");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void transactionsThatWaitForEachOtherInACircleEndWithOneRefusal(int count) throws Exception {
    List<DB<String, String>> all = Stream.generate(() -> open(DB.IN_MEMORY)).limit(count).toList();
    CountDownLatch inside = new CountDownLatch(count);
    Collection<Throwable> refusals = new ConcurrentLinkedQueue<>();
    inParallel(
        count,
        thread -> {
          Function<Transaction<String, String>, Boolean> work =
              transaction -> {
                transaction.put("own", "1");
                inside.countDown();
                assertThat(catchThrowable(inside::await)).isNull();
                return all.get((thread + 1) % count).putIfAbsent("other", "1");
              };
          Optional.ofNullable(catchThrowable(() -> all.get(thread).transaction(work)))
              .ifPresent(refusals::add);
        });
    assertThat(refusals)
        .singleElement()
        .satisfies(e -> assertThat(e).hasMessageContaining("deadlock"));
    assertThat(all.stream().mapToLong(DB::count).sum()).isEqualTo(2L * (count - 1));
    all.forEach(DB::close);
  }

  @Test
  void thousandsOfScansShareAFewConnectionsAndEachKeepsItsOwnTime() {
    try (DB<Integer, Integer> db = DB.open(Options.defaults(), path, Codec.INT, Codec.INT)) {
      List<Scan<Integer, Integer>> scans = new ArrayList<>();
      for (int i = 0; i < 3000; i++) {
        db.put(i % 10, i);
        scans.add(db.scan());
        if (i % 100 == 0) {
          db.flush();
        }
      }
      assertThat(db.stats().openCursors()).isEqualTo(3000);
      for (int i = 0; i < 3000; i++) {
        assertThat(scans.get(i).stream().mapToInt(Map.Entry::getValue).max()).hasValue(i);
      }
      assertThat(db.stats().openCursors()).isZero();
    }
  }

  @Test
  void scansOfMoreStatesThanCanBeHeldWaitTheirTurn() throws Exception {
    try (DB<Integer, Integer> db =
        DB.open(Options.defaults(), DB.IN_MEMORY, Codec.INT, Codec.INT)) {
      List<Snapshot<Integer, Integer>> held = new ArrayList<>();
      for (int i = 0; i < 256; i++) {
        held.add(db.snapshot());
        db.put(i, i);
      }
      CompletableFuture<Long> count = new CompletableFuture<>();
      Thread waiter = new Thread(() -> count.complete(db.count()));
      waiter.start();
      await("the scan waits", () -> waiter.getState() == Thread.State.TIMED_WAITING);
      held.get(0).close();
      assertThat(count.get()).isEqualTo(256);
    }
  }

  @Test
  void theBackgroundThreadOutlivesAnError() throws Exception {
    Thread caller = Thread.currentThread();
    AtomicInteger backgroundReads = new AtomicInteger();
    Fixtures.TestClock time = new Fixtures.TestClock();
    InstantSource clock =
        () -> {
          if (!Thread.currentThread().equals(caller) && backgroundReads.incrementAndGet() == 1) {
            throw new NoClassDefFoundError("once");
          }
          return time.instant();
        };
    try (DB<String, String> db = open(Options.defaults().clock(clock), path)) {
      db.put("a", "1", Expiry.after(Duration.ofMinutes(1)));
      db.flush();
      await("the clock has failed", () -> backgroundReads.get() > 0);
      time.advance(Duration.ofHours(1));
      await("the key is swept", () -> db.stats().reclaimed() == 1);
    }
  }

  @Test
  void compareAndSetTakesAValueThatNowEncodesToOtherBytes() {
    Codec<String> trimming =
        Codec.of("text", text -> text.getBytes(UTF_8), bytes -> new String(bytes, UTF_8).trim());
    try (DB<String, String> db = DB.open(Options.defaults(), path, Codec.STRING, trimming)) {
      db.put("k", " old ");
      assertThat(db.compareAndSet("k", "other", "new")).isFalse();
      assertThat(db.compareAndSet("k", db.get("k").orElseThrow(), "new")).isTrue();
    }
  }
}
