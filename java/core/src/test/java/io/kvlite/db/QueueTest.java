package io.kvlite.db;

import static io.kvlite.db.Fixtures.assertFails;
import static io.kvlite.db.Fixtures.await;
import static io.kvlite.db.Fixtures.inParallel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Taking the first entry, and waiting for one. */
class QueueTest {
  private static final Duration LONG = Duration.ofMinutes(2);

  @TempDir Path dir;
  private DB<String, String> db;
  private Table<Long, String> queue;

  @BeforeEach
  void open() {
    db = Fixtures.open(dir);
    queue = db.table("queue", Codec.LONG, Codec.STRING);
  }

  @AfterEach
  void close() {
    db.close();
  }

  private record Waiter<T>(Thread thread, FutureTask<T> result) {}

  /** Returns once the call is waiting. */
  private static <T> Waiter<T> waiting(Callable<T> call) throws InterruptedException {
    FutureTask<T> result = new FutureTask<>(call);
    Thread thread = new Thread(result);
    thread.start();
    await("it waits", () -> thread.getState() == Thread.State.TIMED_WAITING);
    return new Waiter<>(thread, result);
  }

  @Test
  void eachEntryGoesToOneConsumer() throws Exception {
    int each = 500;
    Set<Long> taken = ConcurrentHashMap.newKeySet();
    AtomicLong next = new AtomicLong();
    inParallel(
        8,
        thread -> {
          for (int i = 0; i < each; i++) {
            if (thread % 2 == 0) {
              queue.put(next.getAndIncrement(), "job");
            } else {
              assertThat(taken.add(queue.pollFirst(LONG).orElseThrow().getKey())).isTrue();
            }
          }
        });
    assertThat(taken).hasSize(4 * each);
    assertThat(queue.pollFirst()).isEmpty();
    assertThat(queue.pollFirst(Duration.ofMillis(1))).isEmpty();
  }

  /** A few ranges are taken from again and again, while all kinds of write reach them. */
  @ParameterizedTest
  @EnumSource(names = {"TINY_BUFFER", "IN_MEMORY"})
  void takingAgreesWithATreeMap(Backend backend) {
    Fixtures.TestClock clock = new Fixtures.TestClock();
    Random random = new Random(Fixtures.SEED);
    NavigableMap<Long, String> model = new TreeMap<>();
    try (var table =
        backend.open(
            backend.options.clock(clock), dir.resolve("model"), Codec.LONG, Codec.STRING)) {
      for (int step = 0; step < 12_000; step++) {
        long key = random.nextInt(1500);
        String value = step + "v".repeat(random.nextInt(1000) == 0 ? 300_000 : 0);
        int dice = random.nextInt(1000);
        // It fills and drains by turns.
        if (dice < (step / 2000 % 2 == 0 ? 750 : 150)) {
          boolean brief = dice % 10 == 0;
          table.put(
              key,
              brief ? "brief" : value,
              brief ? Expiry.after(Duration.ofSeconds(1)) : Expiry.NEVER);
          model.put(key, brief ? "brief" : value);
        } else if (dice < 950) {
          long from = random.nextInt(2) * 700L;
          NavigableMap<Long, String> part = model.tailMap(from, true);
          assertThat(
                  table.pollFirst(dice % 4 == 0 ? Range.from(from).reversed() : Range.from(from)))
              .as("step " + step)
              .isEqualTo(
                  Optional.ofNullable(
                      dice % 4 == 0 ? part.pollLastEntry() : part.pollFirstEntry()));
        } else if (dice < 975) {
          table.del(key);
          model.remove(key);
        } else if (dice < 990) {
          table.atomically(
              transaction -> {
                transaction.put(key, value);
                model.put(key, value);
                assertThat(transaction.pollFirst(Range.from(700L)))
                    .isEqualTo(Optional.ofNullable(model.tailMap(700L, true).pollFirstEntry()));
              });
        } else if (dice < 998) {
          clock.advance(Duration.ofSeconds(1));
          model.values().removeIf("brief"::equals);
        } else {
          try (BulkLoad<Long, String> load = table.bulkLoad()) {
            LongStream.range(0, 1200).forEach(each -> load.put(each, "loaded"));
            load.commit();
          }
          assertThat(table.pollFirst(Range.from(0L))).contains(Map.entry(0L, "loaded"));
          table.delRange(Range.before(1200L));
          model.headMap(1200L).clear();
        }
      }
    }
  }

  @Test
  void thoseWhoWaitAreServedInTurnAndByTheirRange() throws Exception {
    var high = waiting(() -> queue.pollFirst(Range.from(100L), LONG));
    var first = waiting(() -> queue.pollFirst(Range.before(100L), LONG));
    var second = waiting(() -> queue.pollFirst(Range.before(100L), LONG));
    db.put("elsewhere", "x");
    queue.write(new WriteBatch<Long, String>().put(2L, "b").put(1L, "a"));
    assertThat(first.result.get()).contains(Map.entry(1L, "a"));
    assertThat(second.result.get()).contains(Map.entry(2L, "b"));
    try (BulkLoad<Long, String> load = queue.bulkLoad()) {
      load.put(100L, "loaded");
      load.commit();
    }
    assertThat(high.result.get()).contains(Map.entry(100L, "loaded"));
  }

  @Test
  void awaitingLeavesTheEntry() throws Exception {
    var waiter = waiting(() -> queue.awaitFirst(Range.all(), LONG));
    queue.put(1L, "job");
    assertThat(waiter.result.get()).contains(Map.entry(1L, "job"));
    assertThat(queue.count()).isEqualTo(1);
  }

  @Test
  void anInterruptTakesNothingAndLetsTheNextInLineOn() throws Exception {
    var first = waiting(() -> queue.pollFirst(LONG));
    var second = waiting(() -> queue.pollFirst(LONG));
    first.thread.interrupt();
    assertThatThrownBy(first.result::get).hasCauseInstanceOf(InterruptedException.class);
    queue.put(1L, "job");
    assertThat(second.result.get()).contains(Map.entry(1L, "job"));
  }

  @Test
  void aDropOrACloseEndsEveryWait() throws Exception {
    var dropped = waiting(() -> queue.pollFirst(LONG));
    var closed = List.of(waiting(() -> db.pollFirst(LONG)), waiting(() -> db.pollFirst(LONG)));
    db.dropTable("queue");
    assertThatThrownBy(dropped.result::get).hasMessageContaining("dropped");
    db.close();
    for (var each : closed) {
      assertThatThrownBy(each.result::get)
          .isInstanceOf(ExecutionException.class)
          .hasMessageContaining("is closed");
    }
  }

  @Test
  void aTransactionCannotWaitForItself() {
    db.atomically(
        transaction ->
            assertThatIllegalStateException()
                .isThrownBy(() -> queue.awaitFirst(Range.all(), LONG)));
  }

  @Test
  void anEntryThatCannotBeDecodedIsNotLost() {
    Codec<String> failing = Codec.of("failing", Codec.STRING::encode, bytes -> null);
    Table<Long, String> table = db.table("other", Codec.LONG, failing);
    table.put(1L, "job");
    assertFails(Status.Type.CORRUPTION, table::pollFirst);
    assertThat(table.contains(1L)).isTrue();
  }
}
