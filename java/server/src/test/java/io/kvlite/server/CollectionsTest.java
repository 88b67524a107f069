package io.kvlite.server;

import static io.kvlite.server.Wire.many;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.EncryptionKey;
import io.kvlite.db.Options;
import io.kvlite.server.Wire.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What collections do here that a comparison with Redis cannot show. */
class CollectionsTest extends ServerFixture {
  @Test
  void aStringFromAnotherProgramHidesACollectionUntilItIsWritten() throws IOException {
    start().ask("HSET a f v", "RPUSH b x", "SADD c x", "SET plain 1");
    stop();
    try (var db = DB.open(options, path(), Codec.BYTES, Codec.BYTES)) {
      assertThat(db.count()).isOne();
      db.put(new byte[] {'a'}, new byte[] {'1'});
      db.put(new byte[] {'b'}, new byte[] {'2'});
    }
    Wire wire = start();
    assertThat(wire.ask("KEYS *")).isEqualTo("*[$a, $b, $c, $plain]");
    assertThat(wire.ask("HGET a f")).startsWith("-WRONGTYPE");
    assertThat(wire.ask("INCR a")).isEqualTo(":2");
    assertThat(wire.ask("DEL a b", "KEYS *")).isEqualTo("*[$c, $plain]");
  }

  @Test
  void aDatabaseOfTextHoldsAnyBytesButInItsPlainRows() throws IOException {
    DB.open(options, path(), Codec.STRING, Codec.STRING).close();
    Wire wire = start();
    assertThat(wire.ask("HSET a\u00FF \u00FE \u00FD", "HGET a\u00FF \u00FE")).isEqualTo("$\u00FD");
    wire.ask("MSET a 1 b 2", "SELECT 1", "SET \u00FF x", "SET k x");
    assertThat(wire.ask("MOVE \u00FF 0")).contains("not UTF-8");
    assertThat(wire.ask("MULTI", "SWAPDB 0 1", "DBSIZE", "EXEC")).contains("not UTF-8", ":2");
    assertThat(wire.ask("SELECT 0", "SETBIT bits 0 1")).contains("not UTF-8");
    assertThat(scan(wire, "SCAN")).containsExactly("a", "a\u00FF", "b");
  }

  @Test
  void aReadOnlyDatabaseServesItsCollections() throws IOException {
    start().ask("RPUSH list a b", "RPUSH gone a", "PEXPIRE gone 5");
    now.addAndGet(5);
    Wire wire = start(builder().options(options.readOnly(true)));
    assertThat(wire.ask("LRANGE list 0 -1")).isEqualTo("*[$a, $b]");
    assertThat(wire.ask("DBSIZE")).isEqualTo(":1");
    assertThat(wire.ask("LPOP list")).startsWith("-ERR").contains("read-only");
  }

  @Test
  void encryptionHidesEveryElementAndABackupHasThemAll() throws IOException {
    Options encrypted = options.encryptionKey(EncryptionKey.of(new byte[32]));
    Wire wire = start(builder().options(encrypted));
    for (int size : new int[] {1, 300}) {
      wire.ask(
          "HSET hash" + size + many(size, "secret# secret"),
          "RPUSH list" + size + many(size, "secret#"),
          "SADD set" + size + many(size, "secret#"),
          "ZADD zset" + size + many(size, "# secret#"));
    }
    wire.ask("SELECT 1", "SET string secret");
    stop();
    try (var db = DB.open(encrypted, path(), Codec.BYTES, Codec.BYTES)) {
      assertThat(db.check()).isEmpty();
      db.backup(dir.resolve("copy"));
    }
    assertThat(files(dir)).contains("zset300").doesNotContain("secret");
    wire = start(RedisServer.builder(dir.resolve("copy")).options(encrypted));
    assertThat(wire.ask("HGET hash300 secret7")).isEqualTo("$secret");
    assertThat(wire.ask("LINDEX list300 7")).isEqualTo("$secret7");
    assertThat(wire.ask("SINTERCARD 2 set1 set300")).isEqualTo(":1");
    assertThat(wire.ask("ZRANK zset300 secret7")).isEqualTo(":7");
    assertThat(wire.ask("SELECT 1", "GET string")).isEqualTo("$secret");
  }

  @Test
  void aDamagedCollectionIsAnErrorAndCanBeDeleted() throws IOException {
    start().ask("RPUSH list" + many(100, "#"));
    stop();
    try (var db = DB.open(options, path(), Codec.BYTES, Codec.BYTES)) {
      var elements = db.table("redis_elements", Codec.BYTES, Codec.BYTES);
      elements.del(elements.last().orElseThrow().getKey());
    }
    Wire wire = start();
    assertThat(wire.ask("RPOP list")).startsWith("-ERR the server's tables are damaged");
    assertThat(wire.ask("LRANGE list 0 -1")).startsWith("-ERR the server's tables are damaged");
    assertThat(wire.ask("DEL list")).isEqualTo(":1");
  }

  @Test
  void anElementMayBeLongerThanAKey() throws IOException {
    Wire wire = start();
    String name = "x".repeat(DB.MAX_KEY_SIZE + 1);
    wire.ask("HSET h " + name + "a 1 " + name + "b 2", "SADD s " + name, "RPUSH l " + name);
    wire.ask("ZADD z 0 " + name + "b 0 " + name + "c 0 " + name + "a");
    assertThat(wire.ask("HGET h " + name + "b")).isEqualTo("$2");
    assertThat(wire.ask("SMISMEMBER s " + name + " " + name + "a")).isEqualTo("*[:1, :0]");
    assertThat(wire.ask("LPOS l " + name)).isEqualTo(":0");
    assertThat(wire.ask("ZRANK z " + name + "b")).isEqualTo(":1");
    assertThat(wire.ask("RPUSH " + name + " a")).contains("over the limit of 65535");
    assertThat(wire.ask("LLEN " + name)).isEqualTo(":0");
  }

  @Test
  void workOnAWholeCollectionIsBoundedAndThenChangesNothing() throws IOException {
    Wire wire = start();
    for (int i = 0; i < 4; i++) {
      wire.ask("SADD big" + many(600, i + "-#" + "x".repeat(1000)));
    }
    for (String command :
        List.of(
            "SMEMBERS big",
            "SPOP big 2000",
            "SRANDMEMBER big -9000000000",
            "COPY big to",
            "SUNIONSTORE to big",
            "ZUNIONSTORE to 1 big",
            "SORT big ALPHA STORE to")) {
      assertThat(wire.ask(command)).as(command).startsWith("-ERR").contains("over the limit");
    }
    assertThat(wire.ask("KEYS *")).isEqualTo("*[$big]");
    assertThat(wire.ask("SINTERCARD 2 big big")).isEqualTo(":2400");
    assertThat(scan(wire, "SSCAN big")).hasSize(2400);
  }

  @Test
  void aRangeOfNamesWorksWhereScoresRiseWithThem() throws IOException {
    assertThat(start().ask("ZADD z 1 a 2 b 3 c 4 d", "ZRANGE z (a [c BYLEX"))
        .isEqualTo("*[$b, $c]");
  }

  @Test
  void aDiscardedTransactionLeavesNothingInTheWritersCache() throws IOException {
    Wire wire = start();
    wire.ask("SADD s" + many(300, "#"), "ZADD z" + many(300, "# #"), "RPUSH l" + many(300, "#"));
    wire.ask("MULTI", "SADD s new", "ZADD z -1 new", "LSET l 1 new", "SMEMBERS s", "ZRANK z new");
    assertThat(wire.ask("LPOP l", "SRANDMEMBER s -9000000", "EXEC")).startsWith("-EXECABORT");
    assertThat(wire.ask("MULTI", "SADD s new", "ZPOPMIN z", "LPOP l", "LPOP l", "EXEC"))
        .isEqualTo("*[:1, *[$0, $0], $0, $1]");
    wire.ask("LSET l 0 changed", "COPY s copy", "SREM copy 7", "SADD s 7 only");
    assertThat(wire.ask("MULTI", "LPOP l", "SADD copy 7 only", "EXEC"))
        .isEqualTo("*[$changed, :2]");
  }

  @Test
  void popsTakeEachMemberOnce() throws IOException {
    Wire wire = start();
    wire.ask("SADD set" + many(400, "#"));
    List<String> popped = new ArrayList<>();
    while (popped.size() < 400) {
      popped.add(wire.call("SPOP", "set").text());
      wire.call("SPOP", "set", "3").items().forEach(member -> popped.add(member.text()));
    }
    assertThat(popped).containsExactlyInAnyOrder(many(400, "#").trim().split(" ", -1));
    assertThat(wire.ask("EXISTS set")).isEqualTo(":0");
  }

  @Test
  void anyKeyCanBeTheRandomOne() throws IOException {
    Wire wire = start();
    wire.ask("MSET" + many(70, "user:# v"), "SADD user: x", "SET \u00FF v");
    Set<String> picked = new HashSet<>();
    eventually(() -> picked.add(wire.ask("RANDOMKEY")) && picked.size() == 72);
    assertThat(picked).contains("$user:", "$user:69", "$\u00FF");
  }

  @Test
  void theLatestExpiriesReadBackAsTheyWereGiven() throws IOException {
    Wire wire = start();
    wire.ask("SET string 1", "SADD set 1");
    for (String key : List.of("string", "set")) {
      for (long time : new long[] {Long.MAX_VALUE, Long.MAX_VALUE - 1}) {
        assertThat(wire.ask("PEXPIREAT " + key + " " + time, "INCR string", "PEXPIRETIME " + key))
            .isEqualTo(":" + time);
      }
    }
  }

  private static List<String> scan(Wire wire, String command) throws IOException {
    List<String> found = new ArrayList<>();
    String cursor = "0";
    do {
      String count = command.equals("SCAN") ? "1" : "100000";
      List<Value> page =
          wire.call((command + " " + cursor + " COUNT " + count).split(" ", -1)).items();
      page.get(1).items().forEach(item -> found.add(item.text()));
      cursor = page.get(0).text();
    } while (!cursor.equals("0"));
    return found;
  }

  private static String files(Path directory) throws IOException {
    var all = new StringBuilder();
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        all.append(new String(Files.readAllBytes(file), ISO_8859_1));
      }
    }
    return all.toString();
  }
}
