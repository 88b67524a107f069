package io.kvlite.db;

import static io.kvlite.db.Fixtures.await;
import static io.kvlite.db.Fixtures.inParallel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConcurrencyTest {
  private static final int ACCOUNTS = 50;

  @TempDir Path dir;

  private DB<Integer, Long> open(Backend backend) {
    return backend.open(dir.resolve("db"), Codec.INT, Codec.LONG);
  }

  private static long total(ReadView<Integer, Long> view) {
    return view.scan().stream().mapToLong(Map.Entry::getValue).sum();
  }

  @ParameterizedTest
  @EnumSource(names = {"DIRECTORY", "NO_MMAP", "IN_MEMORY"})
  void noIncrementIsLost(Backend backend) throws Exception {
    try (DB<Integer, Long> db = open(backend)) {
      db.put(2, 0L);
      inParallel(
          8,
          thread -> {
            for (int i = 0; i < 1000; i++) {
              db.update(1, old -> Optional.of(old.orElse(0L) + 1));
              long seen;
              do {
                seen = db.get(2).orElseThrow();
              } while (!db.compareAndSet(2, seen, seen + 1));
            }
          });
      assertThat(Fixtures.content(db)).isEqualTo(Map.of(1, 8000L, 2, 8000L));
    }
  }

  @ParameterizedTest
  @EnumSource
  void transfersKeepTheirTotalInEverySnapshotAndBackup(Backend backend) throws Exception {
    try (DB<Integer, Long> db = open(backend)) {
      List<Integer> accounts = IntStream.range(0, ACCOUNTS).boxed().toList();
      accounts.forEach(account -> db.put(account, 100L));
      CountDownLatch audits = new CountDownLatch(2);
      inParallel(
          4,
          thread -> {
            if (thread >= 2) {
              Random random = new Random(thread);
              do {
                transfer(db, random.nextInt(ACCOUNTS), random.nextInt(ACCOUNTS));
              } while (audits.getCount() > 0);
              return;
            }
            try {
              for (int i = 0; i < (thread == 0 ? 300 : 8); i++) {
                assertThat(thread == 0 ? audit(db, accounts) : auditABackup(db, backend))
                    .containsOnly(100L * ACCOUNTS);
              }
            } finally {
              audits.countDown();
            }
          });
      assertThat(db.stats().puts()).isGreaterThan(ACCOUNTS);
    }
  }

  private static void transfer(DB<Integer, Long> db, int from, int to) {
    db.transaction(
        transaction -> {
          transaction.put(from, transaction.get(from).orElseThrow() - 7);
          transaction.put(to, transaction.get(to).orElseThrow() + 7);
          return null;
        });
  }

  private static List<Long> audit(DB<Integer, Long> db, List<Integer> accounts) {
    try (Snapshot<Integer, Long> snapshot = db.snapshot()) {
      return List.of(
          accounts.stream().mapToLong(account -> snapshot.get(account).orElseThrow()).sum(),
          total(snapshot),
          total(db),
          db.getAll(accounts).stream().mapToLong(Optional::orElseThrow).sum());
    }
  }

  private List<Long> auditABackup(DB<Integer, Long> db, Backend backend) {
    Path copy = dir.resolve("copy");
    db.backup(copy);
    try (DB<Integer, Long> backup = DB.open(backend.options, copy, Codec.INT, Codec.LONG)) {
      return List.of(total(backup));
    } finally {
      DB.destroy(copy);
    }
  }

  /** Small batches go through the buffer and large ones around it; no reader may tell. */
  @Test
  void readsNeverGoBackInTimeAcrossMergesAndDirectWrites() throws Exception {
    try (DB<Integer, Long> db = open(Backend.TINY_BUFFER)) {
      AtomicLong written = new AtomicLong(-1);
      inParallel(
          3,
          thread -> {
            if (thread == 0) {
              for (long version = 0; version < 600; version++) {
                WriteBatch<Integer, Long> batch = new WriteBatch<>();
                for (int key = version % 5 == 0 ? 100 : 10; key >= 0; key--) {
                  batch.put(key, version);
                }
                db.write(batch);
                written.set(version);
              }
            }
            for (long least = written.get(); least < 599; least = written.get()) {
              long got = db.get(0).orElse(-1L);
              assertThat(got).isGreaterThanOrEqualTo(least);
              List<Long> seen = db.scan().stream().map(Map.Entry::getValue).toList();
              if (got >= 0) {
                long version = seen.get(0);
                assertThat(version).isGreaterThanOrEqualTo(got);
                assertThat(seen.subList(0, 11)).containsOnly(version);
                assertThat(seen.subList(11, 101)).containsOnly(version - version % 5);
              }
            }
          });
    }
  }

  @Test
  void temporaryDatabasesComeAndGoTogether() throws Exception {
    inParallel(
        4,
        thread -> {
          for (int i = 0; i < 25; i++) {
            try (DB<Integer, Long> db = open(Backend.TEMPORARY)) {
              assertThat(db.putIfAbsent(1, 1L)).isTrue();
            }
          }
        });
  }

  @Test
  void readersDoNotWaitForAWriter() {
    try (DB<Integer, Long> db = open(Backend.DIRECTORY)) {
      db.put(1, 10L);
      db.flush();
      long seen =
          db.transaction(
              transaction -> {
                transaction.put(1, 20L);
                return CompletableFuture.supplyAsync(() -> db.get(1).orElseThrow() + total(db))
                    .join();
              });
      assertThat(seen).isEqualTo(20);
    }
  }

  @Test
  void everyCallRacingWithCloseCompletesOrThrows() throws Exception {
    for (int round = 0; round < Integer.getInteger("kvlite.races", 150); round++) {
      DB<Integer, Long> db = open(round % 10 == 0 ? Backend.IN_MEMORY : Backend.TINY_BUFFER);

      AtomicInteger calls = new AtomicInteger();
      int patience = round % 50;
      long stamp = round;
      Set<Integer> acknowledged = ConcurrentHashMap.newKeySet();
      inParallel(
          10,
          thread -> {
            if (thread >= 8) {
              while (calls.get() < patience) {
                LockSupport.parkNanos(1);
              }
              db.close();
              return;
            }
            assertThatIllegalStateException()
                .isThrownBy(
                    () -> {
                      while (true) {
                        int call = calls.incrementAndGet();
                        if (use(db, call, stamp)) {
                          acknowledged.add(call % 100);
                        }
                        LockSupport.parkNanos(1);
                      }
                    })
                .withMessageEndingWith("is closed");
          });
      if (round % 10 != 0) {
        try (DB<Integer, Long> reader =
            DB.open(Options.defaults().readOnly(true), dir.resolve("db"), Codec.INT, Codec.LONG)) {
          assertThat(reader.getAll(acknowledged)).allMatch(Optional.of(stamp)::equals);
        }
      }
    }
  }

  /** Returns whether it wrote. */
  private static boolean use(DB<Integer, Long> db, int call, long stamp) {
    switch (call % 4) {
      case 0 -> db.get(call % 100);
      case 1 -> total(db);
      case 2 -> db.stats();
      default -> {
        db.put(call % 5 == 0 ? WriteOptions.SYNC : WriteOptions.DEFAULT, call % 100, stamp);
        return true;
      }
    }
    return false;
  }

  @Test
  void virtualThreadsShareAFewConnections() throws Exception {
    assumeTrue(Runtime.version().feature() >= 21);
    ExecutorService threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    try (DB<Integer, Long> db = open(Backend.NO_MMAP)) {
      List<Callable<Long>> tasks = new ArrayList<>();
      for (int i = 0; i < 20_000; i++) {
        int key = i;
        tasks.add(
            () -> {
              db.put(key % 100 == 0 ? WriteOptions.SYNC : WriteOptions.DEFAULT, key, 1L);
              return db.get(key).orElseThrow() * db.count(Range.between(key, key + 1));
            });
      }
      for (Future<Long> result : threads.invokeAll(tasks)) {
        assertThat(result.get()).isEqualTo(1);
      }
    } finally {
      threads.shutdown();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 8 << 20})
  void theWalGrowsUnderACursorAndShrinksAfterIt(long writeBuffer) throws Exception {
    long cap = 64 << 20;
    Options options = Options.defaults().writeBufferSize(writeBuffer);
    try (DB<Integer, byte[]> db = DB.open(options, dir, Codec.INT, Codec.BYTES)) {
      byte[] value = Fixtures.bytes(100_000, 1);
      try (Cursor<Integer, byte[]> held = db.cursor()) {
        IntStream.range(0, 1000).forEach(key -> db.put(key, value));
        db.flush();
        assertThat(db.stats().walBytes()).isGreaterThan(100_000_000);
        assertThat(held.next()).isFalse();
      }
      AtomicBoolean done = new AtomicBoolean();
      inParallel(
          3,
          thread -> {
            if (thread == 0) {
              try {
                await("the WAL has shrunk", () -> db.stats().walBytes() <= cap);
              } finally {
                done.set(true);
              }
              return;
            }
            while (thread == 1 && !done.get()) {
              db.put(0, Fixtures.bytes(8, db.stats().puts()));
            }
            // At no moment is there no reader.
            Cursor<Integer, byte[]> reader = db.cursor();
            while (!done.get()) {
              Cursor<Integer, byte[]> next = db.cursor();

              reader.close();
              reader = next;
            }
            reader.close();
          });
    }
  }
}
