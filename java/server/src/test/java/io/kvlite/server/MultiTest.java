package io.kvlite.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.DB;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultiTest extends ServerFixture {
  @Test
  void readsItsOwnWritesAndGoesOnAfterAnError() throws IOException {
    Wire wire = start();
    wire.ask("SET old 1", "MULTI", "FLUSHALL", "SET a x", "INCR a", "PING", "KEYS *", "MGET a old");
    assertThat(connect().ask("KEYS *")).isEqualTo("*[$old]");
    assertThat(wire.ask("EXEC"))
        .isEqualTo(
            "*[+OK, +OK, -ERR value is not an integer or out of range, +PONG, *[$a], *[$x, $nil]]");
  }

  @ParameterizedTest
  @CsvSource({
    "a, SET a 1, *nil",
    "a, FLUSHALL, *nil",
    "a, RENAME a b, *nil",
    "a, EXPIRE a 100, *nil",
    "b, SET b 1;DEL b, *nil",
    "b, SET b 1;FLUSHALL, *nil",
    "a, SET b 1;GET a;SETNX a 2;PERSIST a, *[+OK]",
    "b, DEL b;FLUSHALL, *[+OK]"
  })
  void watchSeesChangesOnly(String key, String meanwhile, String outcome) throws IOException {
    Wire wire = start();
    wire.ask("SET a 1", "WATCH " + key, "MULTI", "SET done 1");
    connect().ask(meanwhile.split(";", -1));
    assertThat(wire.ask("EXEC")).isEqualTo(outcome);
    assertThat(wire.ask("EXISTS done")).isEqualTo(outcome.equals("*nil") ? ":0" : ":1");
    assertThat(wire.ask("SET " + key + " 2", "MULTI", "EXEC")).isEqualTo("*[]");
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void eachScanSeesTheWritesBeforeItAndNoneAfter(boolean inMemory) throws IOException {
    Wire wire = start(inMemory ? RedisServer.builder(DB.IN_MEMORY) : builder());
    wire.ask("MSET a 1 c 1 e 1", "SADD s x", "MULTI", "KEYS *", "DEL a s", "SET b 1", "DEL c");
    wire.ask("LPUSH c x", "KEYS *", "SCAN 0 TYPE list", "DBSIZE", "MOVE b 1", "FLUSHDB", "SET z 1");
    wire.ask("KEYS *", "RANDOMKEY", "SELECT 1", "KEYS b*", "DEL b");
    assertThat(wire.ask("EXEC"))
        .isEqualTo(
            "*[*[$a, $c, $e, $s], :2, +OK, :1, :1, *[$b, $c, $e], *[$0, *[$c]], :3, :1, +OK, +OK,"
                + " *[$z], $z, +OK, *[$b], :1]");
    assertThat(wire.ask("CLIENT INFO")).contains(" db=1 ");
  }

  @Test
  void aWatchIsOfTheSelectedDatabase() throws IOException {
    Wire wire = start();
    wire.ask("SELECT 1", "WATCH a");
    connect().ask("SET a 1");
    assertThat(wire.ask("MULTI", "EXEC")).isEqualTo("*[]");
    wire.ask("WATCH a");
    connect().ask("SELECT 1", "SET a 2");
    assertThat(wire.ask("MULTI", "EXEC")).isEqualTo("*nil");
    assertThat(wire.ask("RESET", "GET a")).isEqualTo("$1");
  }

  @Test
  void watchSeesExpiry() throws IOException {
    Wire wire = start();
    wire.ask("SET a 1 PX 100", "WATCH a");
    now.addAndGet(99);
    assertThat(wire.ask("MULTI", "PTTL a", "EXEC")).isEqualTo("*[:1]");
    wire.ask("WATCH a");
    now.addAndGet(2);
    assertThat(wire.ask("MULTI", "EXEC")).isEqualTo("*nil");
    assertThat(wire.ask("WATCH a", "MULTI", "TTL a", "EXEC")).isEqualTo("*[:-2]");
  }

  @Test
  void appliesNothingOfATransactionThatPassesALimit() throws IOException {
    Wire wire = start();
    wire.ask("SETRANGE big 600000 x");
    assertThat(wire.ask("MULTI", "SET a 1", "GET big", "GET big", "EXEC"))
        .startsWith("-EXECABORT")
        .contains("max-output");
    assertThat(wire.ask("MULTI", "COPY big a", "COPY big b", "COPY big c", "EXEC"))
        .startsWith("-EXECABORT")
        .contains("max-input");
    String large = "SET a " + "v".repeat(600_000);
    assertThat(wire.ask("MULTI", large, large)).contains("the transaction is over the limit");
    assertThat(wire.ask("EXEC")).startsWith("-EXECABORT");
    assertThat(wire.ask("WATCH" + " a".repeat(5000))).contains("watched keys are over the limit");
    assertThat(wire.ask("KEYS *")).isEqualTo("*[$big]");
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void racingClientsLoseNoUpdateAndSeeNoHalfOfOne(boolean sync) throws Exception {
    Wire wire = start(builder().sync(sync));
    wire.ask("MSET a 0 b 0");
    List<Callable<Void>> clients = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      Wire own = connect();
      clients.add(() -> addOneEach(own, 100));
    }
    ExecutorService threads = Executors.newFixedThreadPool(clients.size());
    for (Future<Void> client : threads.invokeAll(clients)) {
      client.get();
    }
    threads.shutdown();
    assertThat(wire.ask("MGET a b n")).isEqualTo("*[$400, $400, $400]");
  }

  private static Void addOneEach(Wire wire, int times) throws IOException {
    for (int i = 0; i < times; i++) {
      wire.ask("INCR n");
      long next;
      do {
        wire.ask("WATCH a");
        List<Wire.Value> both = wire.call("MGET", "a", "b").items();
        assertThat(both.get(0)).isEqualTo(both.get(1));
        next = both.get(0).number() + 1;
      } while (wire.ask("MULTI", "SET a " + next, "SET b " + next, "EXEC").equals("*nil"));
    }
    return null;
  }
}
