package io.kvlite.db;

import static io.kvlite.db.Fixtures.assertFails;
import static io.kvlite.db.Fixtures.await;
import static io.kvlite.db.Fixtures.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever a caller does wrong ends in an exception, and harms no one else. */
class MisuseTest {
  @TempDir Path path;

  private static void assertAllThrow(Class<?> type, ThrowingCallable... calls) {
    for (int i = 0; i < calls.length; i++) {
      assertThatThrownBy(calls[i], "call %d", i).isInstanceOf(type);
    }
  }

  @Test
  void everythingThrowsAfterCloseAndTheDatabaseReopensAtOnce() {
    DB<String, String> db = open(path);
    db.put("a", "1");
    Cursor<String, String> cursor = db.cursor();
    cursor.next();
    Iterator<?> entries = db.scan().iterator();
    Snapshot<String, String> snapshot = db.snapshot();
    Map<String, String> map = db.asMap();
    db.close();
    db.close();
    assertAllThrow(
        IllegalStateException.class,
        () -> db.get("a"),
        () -> db.getAll(List.of()),
        () -> db.put("a", "2"),
        () -> db.del("a"),
        () -> db.delRange(Range.all()),
        () -> db.write(new WriteBatch<>()),
        () -> db.update("a", value -> value),
        () -> db.backup(path.resolve("copy")),
        () -> db.changeKey(Fixtures.KEY),
        db::scan,
        db::count,
        db::snapshot,
        db::flush,
        db::compact,
        db::check,
        db::stats,
        db::asMap,
        map::size,
        cursor::next,
        cursor::key,
        entries::hasNext,
        () -> snapshot.get("a"));
    cursor.close();
    snapshot.close();
    try (DB<String, String> again = open(path)) {
      assertThat(again.get("a")).contains("1");
    }
  }

  @Test
  void nullsAreRefused() {
    try (DB<String, String> db = open(path)) {
      assertAllThrow(
          NullPointerException.class,
          () -> open(null, path),
          () -> open(null),
          () -> DB.open(Options.defaults(), path, null, Codec.INT),
          () -> db.get(null),
          () -> db.get("a", null),
          () -> db.getAll(Arrays.asList("a", null)),
          () -> db.put(null, "v"),
          () -> db.put("k", null),
          () -> db.put(null, "k", "v"),
          () -> db.write(null),
          () -> db.scan(null),
          () -> db.update("k", value -> null),
          () -> Range.from(null),
          () -> new WriteBatch<String, String>().put("k", null));
      assertThat(db.count()).isZero();
      assertThat(db.stats().openCursors()).isZero();
    }
  }

  @Test
  void aCursorOffItsEntriesSaysSo() {
    try (DB<String, String> db = open(path)) {
      db.put("only", "1");
      try (Cursor<String, String> cursor = db.cursor()) {
        assertAllThrow(NoSuchElementException.class, cursor::key, cursor::value);
        assertThat(List.of(cursor.previous(), cursor.previous(), cursor.previous()))
            .containsExactly(true, false, false);
        assertAllThrow(NoSuchElementException.class, cursor::key);
        assertThat(cursor.next()).isTrue();
        assertThat(cursor.key()).isEqualTo("only");
      }
      try (Scan<String, String> scan = db.scan()) {
        assertThat(scan.keys()).hasSize(1);
        assertAllThrow(IllegalStateException.class, scan::iterator);
      }
    }
  }

  @Test
  void aSnapshotsCursorClosesByItself() {
    try (DB<String, String> db = open(path);
        Snapshot<String, String> snapshot = db.snapshot()) {
      Cursor<String, String> cursor = snapshot.cursor();
      cursor.close();
      assertAllThrow(IllegalStateException.class, cursor::next);
      assertThat(snapshot.count()).isZero();
    }
  }

  @Test
  void aTransactionServesOnlyItsFunction() {
    try (DB<String, String> db = open(path)) {
      Transaction<String, String> leaked =
          db.transaction(
              transaction -> {
                assertAllThrow(
                    IllegalStateException.class, () -> db.put("a", "1"), db::flush, db::close);
                assertThat(CompletableFuture.runAsync(() -> transaction.put("a", "1")))
                    .failsWithin(Duration.ofMinutes(1));
                transaction.cursor().next();
                return transaction;
              });
      assertAllThrow(IllegalStateException.class, () -> leaked.put("a", "1"), leaked::count);
      assertThat(db.stats().openCursors()).isZero();
      assertThat(db.count()).isZero();
    }
  }

  @Test
  void anInterruptStopsNothingAndStaysSet() {
    Options options = Options.defaults().writeBufferSize(16 << 10);
    Thread.currentThread().interrupt();
    try (DB<String, String> db = open(options, path)) {
      IntStream.range(0, 500).forEach(i -> db.put("key " + i, "value"));
      db.put(WriteOptions.SYNC, "last", "value");
      db.backup(path.resolve("copy"));
    }
    try (DB<String, String> db = open(options, path)) {
      assertThat(db.count()).isEqualTo(501);
    }
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void theStatesThatCursorsHoldHaveALimitThatSparesGets() {
    try (DB<String, String> db = open(Options.defaults().writeBufferSize(0), path)) {
      List<Cursor<String, String>> cursors = new ArrayList<>();
      for (int i = 0; i < 256; i++) {
        cursors.add(db.cursor());
        db.del("each delete is a commit");
      }
      assertFails(Status.Type.IN_USE, db::snapshot).hasMessageContaining("256");
      assertThat(db.get("a")).isEmpty();
      cursors.forEach(Cursor::close);
      assertThat(db.count()).isZero();
    }
  }

  @Test
  void aValueOverTheLimitIsRefused() {
    try (DB<Integer, byte[]> db = DB.open(Options.defaults(), path, Codec.INT, Codec.BYTES)) {
      assertFails(Status.Type.INVALID_ARGUMENT, () -> db.put(1, new byte[DB.MAX_VALUE_SIZE + 1]))
          .hasMessageContaining("over the limit");
      assertFails(Status.Type.INVALID_ARGUMENT, () -> db.scan(Range.prefix(1)));
    }
  }

  @Test
  void aForgottenDatabaseIsClosedWithItsWrites() throws InterruptedException {
    open(path).put("a", "1");
    await(
        "the cleaner has merged the log",
        () -> {
          System.gc();
          try (DB<String, String> db = open(path)) {
            return db.contains("a");
          } catch (DBException stillInUse) {
            return false;
          }
        });
  }
}
