package io.kvlite.server.backend;

import static io.kvlite.server.Wire.many;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.Stats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A collection goes at once, and its rows go later. */
class ReclaimerTest extends KeyspaceFixture {
  private static final int SIZE = 3000;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DEL big",
        "SET big string",
        "RENAME small big",
        "PEXPIRE big 5",
        "ZREMRANGEBYRANK big 0 -1",
        "SUNIONSTORE big small",
        "FLUSHDB"
      })
  void itTakesAFewWritesAndTheRestOutlivesARestart(String command) {
    runIn(1, "RPUSH kept" + many(SIZE, "#"));
    long kept = elements();
    run("SADD small x", "ZADD big" + many(SIZE, "# m#"));
    store.housekeeper.close();

    long before = writes();
    run(command);
    now.addAndGet(5);
    assertThat(writes() - before).isLessThan(10);
    assertThat(run("TYPE big")).isNotEqualTo("+zset");
    assertThat(elements()).isGreaterThan(kept + SIZE);

    close();
    open();
    awaitNoGarbage();
    assertThat(elements()).isEqualTo(kept);
    assertThat(runIn(1, "LINDEX kept -1")).endsWith(" " + (SIZE - 1));
  }

  @Test
  void aCollectionThatMovesOrIsSparedKeepsItsRows() {
    run("RPUSH a" + many(SIZE, "#"), "PEXPIRE a 5", "RENAME a b", "COPY b c", "MOVE b 2");
    run("SWAPDB 0 3");
    runIn(2, "PERSIST b");
    now.addAndGet(5);
    awaitNoGarbage();
    assertThat(runIn(3, "EXISTS c")).isEqualTo(":0");
    assertThat(runIn(2, "LRANGE b 0 -1")).startsWith("*" + SIZE).endsWith(" " + (SIZE - 1));
    assertThat(elements()).isEqualTo(SIZE + 1);
  }

  @Test
  void aFreedCollectionStaysGoneWhenTheClockIsSetBack() {
    run("RPUSH list a b c", "PEXPIRE list 5");
    now.addAndGet(5);
    awaitNoGarbage();
    now.addAndGet(-5);
    assertThat(run("LRANGE list 0 -1")).isEqualTo("*0");
  }

  @Test
  void aQueueThatRunsEmptyLeavesNothing() {
    store.housekeeper.close();
    run("RPUSH queue a b", "LPOP queue", "RPOP queue");
    assertThat(elements()).isZero();
    assertThat(ServerTables.open(store.db).garbage().count()).isZero();
  }

  @Test
  void aVeryLargeListIsTrimmedAndFreedByRanges() {
    run("RPUSH list" + many(100_000, "#"));
    long before = writes();
    assertThat(run("LTRIM list 10000 -10001", "LINDEX list 0")).endsWith(" 10000");
    assertThat(writes() - before).isLessThan(10);
    assertThat(elements()).isEqualTo(80_001);
    run("UNLINK list");
    awaitNoGarbage();
    assertThat(elements()).isZero();
  }

  private void awaitNoGarbage() {
    eventually(() -> ServerTables.open(store.db).garbage().count() == 0);
  }

  private long elements() {
    return ServerTables.open(store.db).elements().count();
  }

  private long writes() {
    Stats stats = store.db.stats();
    return stats.puts() + stats.deletes();
  }
}
