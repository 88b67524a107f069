package io.kvlite.server.backend;

import static io.kvlite.server.Wire.many;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Expiry;
import io.kvlite.server.backend.ExpirySchedule.DueKey;
import io.kvlite.server.backend.KeyEvent.Category;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The counts of keys, and the events of their expiry. */
class CensusTest extends KeyspaceFixture {
  private final Random random = new Random(Long.getLong("kvlite.seed", 1));
  private final List<String> events = new CopyOnWriteArrayList<>();

  @Test
  void onlyTheFirstCountReadsKeysAndNoneCreatesATable() {
    assertThat(run("MSET" + many(2000, "k# v"), "DBSIZE")).isEqualTo(":2000");
    long scans = store.db.stats().scans();
    assertThat(run("SET new v PX 5", "SET k1 w", "DEL k2 k3", "DBSIZE")).isEqualTo(":1999");
    now.addAndGet(5);
    assertThat(run("DBSIZE")).isEqualTo(":1998");
    store.housekeeper.close();
    run("SET brief v PX 5");
    now.addAndGet(5);
    store
        .live(0, 0, FeatureLevel.LATEST)
        .atomically(
            keys -> {
              apply("DEL k4", keys);
              assertThat(keys.count()).isEqualTo(1997);
              return apply("FLUSHALL", keys);
            });
    assertThat(store.census.counts()).isEmpty();
    assertThat(store.census.expiredKeys()).isEqualTo(2);
    assertThat(store.db.stats().scans()).isEqualTo(scans);
    assertThat(store.db.tables()).isEmpty();
  }

  @Test
  void writesBetweenItsPagesAreCountedOnce() {
    store.housekeeper.close();
    for (int database = 0; database < 2; database++) {
      runIn(database, "MSET" + many(1500, "k# v"));
    }
    List<String> writes =
        List.of(
            "SET # v",
            "SET # v PX 3",
            "DEL #",
            "PEXPIRE # 2",
            "PERSIST #",
            "COPY set # REPLACE",
            "MOVE # 2",
            "SADD set #");
    store.census.request();
    for (int round = 0; round < 30; round++) {
      store.sequencer.inTurn(store.census::catchUp);
      for (int i = 0; i < 200; i++) {
        String write = writes.get(random.nextInt(writes.size()));
        runIn(random.nextInt(2), write.replace("#", "k" + random.nextInt(1600)));
      }
      runIn(round % 3, round == 20 ? "FLUSHDB" : round == 25 ? "SWAPDB 0 1" : "EXISTS k");
      now.incrementAndGet();
    }
    assertThat(store.census.counts())
        .isEqualTo(
            IntStream.range(0, 3)
                .mapToObj(database -> CensusKeeper.countEveryKey(store.unfrozen(), database))
                .toList());
  }

  @Test
  void itCountsWhatAnotherProgramDid() {
    assertThat(run("SET a 1", "SET b 1", "SADD hidden x", "DBSIZE")).isEqualTo(":3");
    close();
    try (var db = DB.open(options, dir.resolve("db"), Codec.BYTES, Codec.BYTES)) {
      db.del(bytes("a"));
      db.put(bytes("hidden"), bytes("v"), Expiry.after(Duration.ofMillis(5)));
    }
    open();
    assertThat(store.census.counts()).containsExactly(new KeyCount(0, 2, 1));
    now.addAndGet(5);
    assertThat(store.census.counts()).containsExactly(new KeyCount(0, 2, 0));
  }

  @Test
  void itCountsKeysThatComeBackWithTheClock() {
    run("SET k v PX 5", "DBSIZE");
    now.addAndGet(5);
    assertThat(run("DBSIZE")).isEqualTo(":0");
    now.addAndGet(-5);
    assertThat(run("DBSIZE")).isEqualTo(":" + store.db.count());
  }

  @Test
  void expiriesAreReportedInOrderAndBeforeTheNextWrite() {
    run("SET before v PX 3", "SET spared v PX 1");
    listen(EnumSet.of(Category.EXPIRED, Category.HASH));
    runIn(1, "SET other v PX 2");
    runIn(2, "SET flushed v PX 2", "FLUSHDB");
    run("PERSIST spared", "SADD set x", "PEXPIRE set 2", "RENAME set moved", "SET last v PX 9");
    assertThat(store.nextExpiry()).isEqualTo(now.get() + 2);
    now.addAndGet(3);
    run("HSET before f v");
    assertThat(events)
        .containsExactly("expired 0 moved", "expired 1 other", "expired 0 before", "hset 0 before");
    now.addAndGet(6);
    eventually(() -> events.contains("expired 0 last"));
  }

  @Test
  void aTransactionThatFailsHasNoEvents() {
    listen(EnumSet.allOf(Category.class));
    assertThatThrownBy(
            () ->
                store
                    .live(0, 0, FeatureLevel.LATEST)
                    .atomically(
                        keys -> {
                          apply("RPUSH list a", keys);
                          return apply("SRANDMEMBER set 1 2", keys);
                        }))
        .hasMessage("ERR syntax error");
    run("RPUSH list b", "LMOVE list other LEFT LEFT");
    assertThat(events)
        .containsExactly(
            "new 0 list",
            "ready 0 list",
            "rpush 0 list",
            "new 0 other",
            "ready 0 other",
            "lpush 0 other",
            "lpop 0 list",
            "del 0 list");
  }

  @Test
  void aScheduleKeepsItsOrderBeyondItsShareOfTheHeap() {
    List<DueKey> model = new ArrayList<>();
    try (var schedule = new ExpirySchedule(10_000)) {
      for (int i = 0; i < 3000; i++) {
        String name = i + (i % 500 == 0 ? "x".repeat(DB.MAX_KEY_SIZE - 4) : "");
        model.add(new DueKey(random.nextInt(5), 0, bytes(name)));
        schedule.add(model.get(model.size() - 1));
        if (i % 3 == 0) {
          schedule.remove(model.remove(random.nextInt(model.size())));
        }
      }
      model.sort(Comparator.comparing(DueKey::time).thenComparing(due -> text(due.key())));
      for (DueKey expected : model) {
        assertThat(schedule.earliest()).isLessThanOrEqualTo(expected.time());
        assertThat(schedule.poll(expected.time() - 1)).isNull();
        assertThat(schedule.poll(expected.time()).key()).isEqualTo(expected.key());
      }
      assertThat(schedule.poll(9)).isNull();
    }
  }

  private void listen(Set<Category> kinds) {
    store.listen(
        kinds,
        committed ->
            committed.forEach(
                event ->
                    events.add(event.name() + " " + event.database() + " " + text(event.key()))));
  }

  private static String text(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }
}
