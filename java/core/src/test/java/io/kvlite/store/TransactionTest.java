package io.kvlite.store;

import static java.util.concurrent.CompletableFuture.runAsync;
import static java.util.concurrent.CompletableFuture.supplyAsync;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransactionTest extends StoreFixture {
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  private void together(int count, IntConsumer work) {
    var start = new Phaser(count);
    IntStream.range(0, count)
        .mapToObj(
            i ->
                runAsync(
                    () -> {
                      start.arriveAndAwaitAdvance();
                      work.accept(i);
                    },
                    threads))
        .toList()
        .forEach(CompletableFuture::join);
  }

  /** Starts work that has to wait, and returns once it does. */
  private static CompletableFuture<Void> waiting(Runnable work) {
    return runAsync(
        work,
        task -> {
          var thread = new Thread(task);
          thread.start();
          while (thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING) {
            Thread.onSpinWait();
          }
        });
  }

  private static void increment(KVStore store) {
    store.runInTransaction(() -> store.setKey("n", store.ensureWithDefault("n", 0) + 1));
  }

  @Test
  void aReadDoesNotUseUpAWritersTimeout() {
    var connections =
        new ConnectionPair(new StoreFile(path(), UNSYNCED.busyTimeout(Duration.ZERO)));
    var write = new FutureTask<>(() -> connections.write(connection -> "written"));
    var writer = new Thread(write);
    connections.read(
        connection -> {
          writer.start();
          while (writer.isAlive() && writer.getState() != Thread.State.WAITING) {
            Thread.onSpinWait();
          }
          return "read";
        });
    assertThat(write).succeedsWithin(Duration.ofMinutes(1)).isEqualTo("written");
    connections.close();
  }

  @Test
  void refusesStepsOutOfOrder() {
    assertThatIllegalStateException().isThrownBy(store::commitTransaction);
    assertThatIllegalStateException().isThrownBy(store::rollbackTransaction);
    store.startTransaction();
    store.insertKey("k", 1);
    List.<Runnable>of(
            store::startTransaction,
            store::checkpoint,
            store::optimize,
            store::vacuum,
            () -> increment(store))
        .forEach(call -> assertThatIllegalStateException().isThrownBy(call::run));
    store.commitTransaction();
    assertThat(store.filterKeys("%")).containsExactly("k");
  }

  @Test
  void theLambdaFormRollsBackOnAnyThrowable() {
    var thrown = new AssertionError();
    Runnable work =
        () -> {
          store.insertKey("k", 1);
          throw thrown;
        };
    assertThatThrownBy(() -> store.runInTransaction(work)).isSameAs(thrown);
    assertThat(store.callInTransaction(() -> store.insertKey("k", 2))).isTrue();
  }

  @Test
  void nothingCountsAfterSqliteRolledBackByItself() {
    sql("CREATE TRIGGER t BEFORE DELETE ON kvstore BEGIN SELECT RAISE(ROLLBACK, 'no'); END");
    store.startTransaction();
    store.insertKey("before", 1);
    var first = assertThrows(KVStoreException.class, () -> store.deleteKey("before"));
    assertThat(assertThrows(KVStoreException.class, () -> store.insertKey("after", 1)))
        .hasCause(first);
    assertThat(assertThrows(KVStoreException.class, store::commitTransaction)).hasCause(first);
    increment(store);
    assertThat(store.filterKeys("%")).containsExactly("n");
  }

  @Test
  void anotherThreadNeitherSeesNorJoinsATransaction() {
    store.startTransaction();
    store.insertKey("mine", 1);
    var write = supplyAsync(() -> store.insertKey("theirs", 1), threads);
    assertThat(supplyAsync(() -> store.exists("mine"), threads).join()).isFalse();
    assertThatThrownBy(runAsync(store::commitTransaction, threads)::join)
        .hasCauseInstanceOf(IllegalStateException.class);
    assertThat(write).isNotDone();
    store.rollbackTransaction();
    assertThat(write.join()).isTrue();
    assertThat(store.filterKeys("%")).containsExactly("theirs");
  }

  @Test
  void aWriterGivesUpAfterTheTimeoutAndSaysWhy() {
    store.startTransaction();
    try (var impatient = new KVStore(path(), IMPATIENT)) {
      assertThat(impatient.exists("k")).isFalse();
      var busy = assertThrows(KVStoreException.class, impatient::startTransaction);
      assertThat(busy.isBusy()).isTrue();
      assertThat(busy).hasMessageEndingWith("another connection kept the store locked for 20 ms");
      store.commitTransaction();

      impatient.startTransaction();
      assertThatThrownBy(runAsync(() -> impatient.deleteKey("k"), threads)::join)
          .hasMessageContaining("a transaction of the thread " + Thread.currentThread().getName());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eightThreadsLoseNoUpdate(boolean shareOneObject) {
    together(
        8,
        thread -> {
          try (KVStore own = open()) {
            for (int i = 0; i < 1000; i++) {
              increment(shareOneObject ? store : own);
            }
          }
        });
    assertThat(store.getLong("n")).hasValue(8000);
  }

  @Test
  void objectsThatCreateAFileTogetherAgreeOnOneDefault() {
    for (int round = 0; round < 30; round++) {
      var file = dir.resolve(round + ".db");
      long[] seen = new long[6];
      together(
          seen.length,
          thread -> {
            try (var own = new KVStore(file, UNSYNCED)) {
              seen[thread] = own.ensureWithDefault("winner", thread);
              own.checkpoint();
              own.optimize();
            }
          });
      assertThat(seen).containsOnly(seen[0]);
    }
  }

  /** Most of these reads take no lock, while the log is appended to, emptied and reused. */
  @Test
  void aReadSeesEveryEarlierCommitAndOnlyWholeValues() {
    int versions = 3000;
    var committed = new AtomicInteger();
    IntFunction<String> value = version -> "%04d".formatted(version).repeat(1 + version % 2500);
    store.insertKey("k", value.apply(0));
    together(
        3,
        thread -> {
          try (KVStore own = open()) {
            for (int floor = 0; floor < versions; floor = committed.get()) {
              if (thread > 0) {
                String seen = own.getString("k").orElseThrow();
                int version = Integer.parseInt(seen, 0, 4, 10);
                assertThat(version).isGreaterThanOrEqualTo(floor);
                assertThat(seen).isEqualTo(value.apply(version));
                continue;
              }
              own.setKey("k", value.apply(floor + 1));
              committed.incrementAndGet();
              if (floor % 100 == 0) {
                own.vacuum();
              }
            }
          }
        });
    assertThat(sql("PRAGMA integrity_check")).containsExactly("ok");
  }

  @Test
  void ensureSurvivesConcurrentDeletes() {
    together(
        3,
        thread -> {
          for (int i = 0; i < 1000; i++) {
            assertThat(store.ensureWithDefault("k", 7)).isEqualTo(7);
            store.deleteKey("k");
          }
        });
  }

  @Test
  void backToBackTransactionsLetAnotherConnectionIn() throws InterruptedException {
    var stop = new AtomicBoolean();
    var started = new CountDownLatch(1);
    Runnable slow =
        () -> {
          started.countDown();
          Sleep.millis(300);
        };
    var hog =
        runAsync(
            () -> {
              while (!stop.get()) {
                store.runInTransaction(slow);
              }
            },
            threads);
    started.await();
    try (KVStore other = open()) {
      assertThat(other.insertKey("k", 1)).isTrue();
    } finally {
      stop.set(true);
      hog.join();
    }
  }

  @Test
  void closeEndsEveryWaitAndRollsBack() {
    var patient = UNSYNCED.busyTimeout(Duration.ofDays(1));
    var holder = new KVStore(path(), patient);
    var other = new KVStore(path(), patient);
    holder.startTransaction();
    holder.insertKey("k", 1);
    for (KVStore closing : List.of(other, holder)) {
      var waiters =
          IntStream.range(0, 3).mapToObj(i -> waiting(() -> closing.deleteKey("k"))).toList();
      runAsync(closing::close, threads).join();
      assertThat(waiters)
          .allSatisfy(
              w -> assertThatThrownBy(w::join).hasCauseInstanceOf(IllegalStateException.class));
    }
    assertThatIllegalStateException().isThrownBy(holder::commitTransaction);
    assertThat(store.insertKey("k", 2)).isTrue();
  }

  @Test
  void closingUnderLoadLeavesWholeTransactions() {
    store.insertKey("n", 0);
    for (int round = 0; round < 500; round++) {
      KVStore shared = open();
      together(10, thread -> useOrClose(shared, thread));
    }
    assertThat(store.getLong("n")).hasValue(store.getMetaData("n").orElseThrow().updateCount());
    assertThat(sql("PRAGMA integrity_check")).containsExactly("ok");
  }

  private static void useOrClose(KVStore shared, int thread) {
    try {
      for (int i = 0; i < 3 || thread < 8; i++) {
        switch ((thread + i) % 3) {
          case 0 -> increment(shared);
          case 1 -> assertThat(shared.getLong("n")).isPresent();
          default -> assertThat(shared.filterKeys("%")).containsExactly("n");
        }
      }
      shared.close();
    } catch (IllegalStateException e) {
      assertThat(e).hasMessage("the KVStore is closed");
    }
  }

  @Test
  void anInterruptHarmsNothingAndStaysSet() {
    Thread.currentThread().interrupt();
    try (KVStore other = open()) {
      increment(other);
      other.checkpoint();
      assertThat(other.getLong("n")).hasValue(1);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
