package io.kvlite.db;

import static io.kvlite.db.Fixtures.assertFails;
import static io.kvlite.db.Fixtures.await;
import static io.kvlite.db.Fixtures.inParallel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.db.Fixtures.TestClock;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a feed reports and when it ends. {@link TablesModelTest} has it follow random writes. */
class ChangeFeedTest {
  private static final Duration LONG = Duration.ofMinutes(2);
  private static final Expiry SOON = Expiry.after(Duration.ofSeconds(1));
  private static final FeedOptions SMALL = FeedOptions.defaults().bufferSize(16 << 10);

  @TempDir Path dir;
  private final TestClock clock = new TestClock();
  private DB<String, String> db;

  @BeforeEach
  void open() {
    db = Fixtures.open(Options.defaults().clock(clock), dir);
  }

  @AfterEach
  void close() {
    db.close();
  }

  private static String next(ChangeFeed<?, ?> feed, Duration wait) throws InterruptedException {
    return feed.poll(wait).toString();
  }

  @Test
  void hasTheCommittedWritesOfItsRangeWholeAndInOrder() throws InterruptedException {
    Table<String, String> other = db.table("other", Codec.STRING, Codec.STRING);
    db.put("a0", "before");
    try (ChangeFeed<String, String> feed = db.subscribe(Range.prefix("a"))) {
      other.put("a1", "elsewhere");
      db.write(new WriteBatch<String, String>().put("a2", "v").put("b", "v").del("a1"));
      assertThatThrownBy(
              () ->
                  db.atomically(
                      transaction -> {
                        transaction.put("a3", "undone");
                        throw new ArithmeticException();
                      }))
          .isInstanceOf(ArithmeticException.class);
      db.delRange(Range.all());
      db.put("a4", "dead", Expiry.at(Instant.EPOCH));
      assertThat(next(feed, Duration.ZERO)).isEqualTo("[PUT a2, DELETE a1]");
      assertThat(next(feed, Duration.ZERO)).isEqualTo("[DELETE a0, DELETE a2]");
      assertThat(next(feed, Duration.ZERO)).isEqualTo("[DELETE a4]");
      assertThat(feed.poll(Duration.ofMillis(1))).isEmpty();
      assertThatIllegalStateException().isThrownBy(feed::snapshot);
    }
  }

  @Test
  void followsItsSnapshotWithNoGapWhileWritersGoOn() throws Exception {
    Table<String, Long> counters = db.table("counters", Codec.STRING, Codec.LONG);
    counters.put("n", 0L);
    AtomicInteger subscribers = new AtomicInteger(2);
    FeedOptions options = FeedOptions.defaults().snapshot(true).bufferSize(1 << 30);
    inParallel(
        3,
        thread -> {
          while (thread == 0 && subscribers.get() > 0) {
            counters.update("n", n -> n.map(value -> value + 1));
            LockSupport.parkNanos(10_000);
          }
          try {
            for (int i = 0; thread > 0 && i < 50; i++) {
              try (ChangeFeed<String, Long> feed = counters.subscribe(Range.all(), options)) {
                long seen = feed.snapshot().get("n").orElseThrow();
                assertThat(feed.poll(LONG).get(0).value()).contains(seen + 1);
                assertThat(feed.poll(LONG).get(0).value()).contains(seen + 2);
              }
            }
          } finally {
            subscribers.decrementAndGet();
          }
        });
    assertThat(db.stats().openSnapshots()).isZero();
  }

  @Test
  void reportsEachExpiryOnceWhereverTheRowIsAndThoughItIsSwept() throws InterruptedException {
    db.put("earlier", "v", SOON);
    db.put("renewed", "v", SOON);
    db.put("much later", "v", Expiry.after(Duration.ofDays(1)));
    db.close();
    open();
    try (ChangeFeed<String, String> feed = db.subscribe()) {
      db.put("buffered", "v", SOON);
      db.put("renewed", "for good");
      assertThat(feed.poll(Duration.ZERO).get(0).expiresAt())
          .contains(clock.instant().plusSeconds(1));
      assertThat(next(feed, Duration.ZERO)).isEqualTo("[PUT renewed]");
      clock.advance(Duration.ofSeconds(1));
      db.compact();
      assertThat(next(feed, LONG)).isEqualTo("[EXPIRE buffered, EXPIRE earlier]");
      clock.advance(Duration.ofDays(1));
      assertThat(next(feed, LONG)).isEqualTo("[EXPIRE much later]");
      await(
          "all are freed",
          () -> {
            db.compact();
            return db.stats().reclaimed() == 3;
          });
    }
  }

  @Test
  void expiriesThatWouldOverflowItsBufferWaitForTheReader() throws InterruptedException {
    int keys = 3000;
    IntStream.range(0, keys).forEach(i -> db.put("key " + i, "v", SOON));
    try (ChangeFeed<String, String> feed = db.subscribe(Range.all(), SMALL)) {
      clock.advance(Duration.ofSeconds(1));
      Set<String> expired = new HashSet<>();
      while (expired.size() < keys) {
        assertThat(feed.poll(LONG)).isNotEmpty().allMatch(change -> expired.add(change.key()));
      }
    }
  }

  @Test
  void aSlowReaderIsToldAndHoldsNoOneUp() throws InterruptedException {
    try (ChangeFeed<String, String> slow = db.subscribe(Range.all(), SMALL);
        ChangeFeed<String, String> quick = db.subscribe(Range.all(), SMALL)) {
      for (int i = 0; i < 1000; i++) {
        db.put("k" + i, "v".repeat(100));
        assertThat(next(quick, Duration.ZERO)).isEqualTo("[PUT k" + i + "]");
      }
      for (int i = 0; i < 2; i++) {
        assertThatThrownBy(() -> slow.poll(LONG)).isInstanceOf(FellBehindException.class);
      }
      db.put("large", "v".repeat(20_000));
      assertThatThrownBy(() -> quick.poll(LONG)).isInstanceOf(FellBehindException.class);
    }
  }

  @Test
  void endsWithItsTableItsDatabaseOrAClose() throws Exception {
    var ofTable = db.table("t", Codec.STRING, Codec.STRING).subscribe();
    var ofDatabase = db.subscribe();
    var closed = db.subscribe();
    List<Runnable> ends = List.of(closed::close, () -> db.dropTable("t"), db::close);
    List<ChangeFeed<String, String>> feeds = List.of(closed, ofTable, ofDatabase);
    List<String> reasons = List.of("feed is closed", "dropped", dir + " is closed");
    for (int i = 0; i < ends.size(); i++) {
      int which = i;
      inParallel(
          2,
          thread -> {
            if (thread == 0) {
              ends.get(which).run();
            } else {
              assertThatIllegalStateException()
                  .isThrownBy(() -> feeds.get(which).poll(LONG))
                  .withMessageContaining(reasons.get(which));
            }
          });
    }
  }

  @Test
  void theirNumberIsLimited() {
    List<ChangeFeed<String, String>> feeds = Stream.generate(db::subscribe).limit(1024).toList();
    assertFails(Status.Type.IN_USE, db::subscribe).hasMessageContaining("1024");
    feeds.get(0).close();
    db.subscribe().close();
  }
}
