package io.kvlite.product;

import static io.kvlite.server.Wire.many;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cli.InProcess;
import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.server.Differential;
import io.kvlite.server.RedisServer;
import io.kvlite.server.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Redis's types in the whole product. {@code -Dkvlite.campaign} adds the long tests. */
@EnabledOnOs(OS.LINUX)
class ServedCollectionsTest {
  @TempDir Path dir;

  private final Deque<AutoCloseable> open = new ArrayDeque<>();

  @AfterEach
  void killAndDisconnect() throws Exception {
    while (!open.isEmpty()) {
      open.remove().close();
    }
  }

  @Test
  void aServerThatIsKilledAgainAndAgainStillAgreesWithRedis() throws Exception {
    new Differential(dir, false, 30)
        .run(
            4_000,
            Integer.getInteger("kvlite.kills", 2),
            () -> {
              killAndDisconnect();
              int port = own(Served.start(dir.resolve("db"))).port();
              return List.of(connect(port), connect(port));
            });
  }

  @Test
  @EnabledIfSystemProperty(named = "kvlite.campaign", matches = "true")
  void aClusterWhoseLeaderIsKilledAgreesWithRedisAndWithItself() throws Exception {
    Path config =
        Files.writeString(dir.resolve("kvlite.yaml"), "cluster: {snapshot-log-size: 65536}");
    Cluster cluster = own(new Cluster(dir, 3, "--config", config));
    cluster.startAll();
    List<Integer> killed = new ArrayList<>();
    new Differential(dir, false, 30)
        .run(
            3_000,
            Integer.getInteger("kvlite.kills", 1),
            () -> {
              // The first call only connects.
              int node = cluster.leader();
              if (!killed.isEmpty()) {
                cluster.kill(node);
                cluster.start(node);
                cluster.awaitServing(node);
                cluster.leader();
              }
              killed.add(node);
              return List.of(connect(cluster.port(node)), connect(cluster.port(node % 3 + 1)));
            });

    Wire wire = connect(cluster.port(1));
    wire.ask("SADD picks" + many(500, "#"), "SPOP picks", "SPOP picks 5", "SPOP picks 100");
    wire.ask("MULTI", "RANDOMKEY", "SRANDMEMBER picks", "SPOP picks", "EXEC");
    assertThat(wire.ask("SCARD picks")).isEqualTo(":393");
    for (int node = 2; node <= 3; node++) {
      assertThat(connect(cluster.port(node)).ask("SMEMBERS picks"))
          .isEqualTo(wire.ask("SMEMBERS picks"));
    }
  }

  @Test
  void aDumpLoadsIntoAnotherDatabaseThatPassesItsCheck() throws Exception {
    List<String> reads =
        List.of(
            "HGETALL h",
            "LRANGE l 0 -1",
            "SMEMBERS s",
            "ZRANGE z 0 -1 WITHSCORES",
            "PEXPIRETIME z",
            "SELECT 5",
            "GET k",
            "DBSIZE");
    Wire first = serve(dir.resolve("first"));
    first.ask("HSET h" + many(300, "# \u00FF"), "RPUSH l" + many(300, "#"), "SADD s a b");
    first.ask("ZADD z" + many(300, "# m#"), "EXPIRE z 100000", "SELECT 5", "SET k v", "SELECT 0");
    List<String> expected = askEach(first, reads);
    killAndDisconnect();

    String dump = InProcess.kvlite("dump", dir.resolve("first")).out();
    Path file = Files.writeString(dir.resolve("dump.jsonl"), dump);
    assertThat(InProcess.kvlite("load", dir.resolve("second"), file).exit()).isZero();
    assertThat(InProcess.kvlite("check", dir.resolve("second")).exit()).isZero();
    assertThat(askEach(serve(dir.resolve("second")), reads)).isEqualTo(expected);
  }

  @Test
  void aKvsqliteFileRefusesCollectionsAndStaysAsItIs() throws Exception {
    Path file = Originals.IMITATED.write("kvsqlite-string-string.db", dir.resolve("old.db"));
    Wire wire = serve(file);
    String size = wire.ask("DBSIZE");
    assertThat(wire.ask("HSET h f v")).startsWith("-ERR").contains("KVSQLite");
    assertThat(wire.ask("MULTI", "SET new v", "RPUSH l a", "EXEC")).startsWith("-EXECABORT");
    assertThat(wire.ask("HGETALL h")).isEqualTo("*[]");
    assertThat(wire.ask("DBSIZE")).isEqualTo(size);
    killAndDisconnect();
    try (var db = DB.open(Options.defaults(), file, Codec.STRING, Codec.STRING)) {
      assertThat(":" + db.count()).isEqualTo(size);
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "kvlite.campaign", matches = "true")
  void collectionsOfTenTimesTheHeapAreServedWithinIt() throws Exception {
    Wire wire = connect(own(Served.start(dir.resolve("db"))).port());
    String padding = "x".repeat(200);
    int batches = 10 * Served.HEAP / (4 * 500 * padding.length()) + 1;
    for (int i = 0; i < batches; i++) {
      String name = i + "-#" + padding;
      assertThat(wire.ask("HSET h" + many(500, i + "-# " + padding))).isEqualTo(":500");
      assertThat(wire.ask("SADD s" + many(500, name))).isEqualTo(":500");
      assertThat(wire.ask("ZADD z" + many(500, i + " " + name))).isEqualTo(":500");
      assertThat(wire.ask("RPUSH l" + many(500, name))).isEqualTo(":" + 500 * (i + 1));
    }
    assertThat(wire.ask("HSTRLEN h 7-7")).isEqualTo(":200");
    assertThat(wire.ask("ZRANK z 400-0" + padding)).isEqualTo(":200000");
    assertThat(wire.ask("LINDEX l 200000")).isEqualTo("$400-0" + padding);
    assertThat(wire.ask("LPOS l absent")).isEqualTo("$nil");
    assertThat(wire.ask("SRANDMEMBER s")).endsWith(padding);
    assertThat(wire.ask("SMEMBERS s")).contains("over the limit");
    assertThat(wire.ask("DEL h s z l")).isEqualTo(":4");
  }

  private Wire serve(Path db) throws IOException {
    return connect(own(RedisServer.builder(db).start()).address().getPort());
  }

  private Wire connect(int port) throws IOException {
    return own(new Wire(port));
  }

  private <T extends AutoCloseable> T own(T resource) {
    open.add(resource);
    return resource;
  }

  private static List<String> askEach(Wire wire, List<String> commands) throws IOException {
    List<String> replies = new ArrayList<>();
    for (String command : commands) {
      replies.add(wire.ask(command));
    }
    assertThat(replies).noneMatch(reply -> reply.matches("-.*|\\*\\[]|\\$nil"));
    return replies;
  }
}
