package io.kvlite.cluster;

import static io.kvlite.cluster.Nodes.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cluster.state.Replica;
import io.kvlite.server.Differential;
import io.kvlite.server.Wire;
import io.kvlite.server.Wire.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Clients of three nodes, which all stay up. */
class CommandsTest {
  @TempDir static Path dir;

  private static Nodes nodes;

  private Wire one;
  private Wire other;

  @BeforeAll
  static void start() throws IOException {
    nodes = new Nodes(dir, 3).serve(1, 2, 3);
  }

  @AfterAll
  static void allThreeEndWithTheSameData() throws IOException {
    nodes.connect(1).ask("SET last 1 EX 100000");
    nodes.connect(2).ask("GET last");
    nodes.connect(3).ask("GET last");
    nodes.close();
    assertThat(nodes.content(1))
        .isNotEmpty()
        .isEqualTo(nodes.content(2))
        .isEqualTo(nodes.content(3));
  }

  @BeforeEach
  void connect() throws IOException {
    one = nodes.connect(1);
    other = nodes.connect(2);
    one.ask("FLUSHALL");
  }

  @Test
  void randomCommandsGetRedissReplies() throws IOException {
    new Differential(dir, false, 1).run(3_000, one, other);
  }

  @Test
  void randomPipelinesGetRedissReplies() throws IOException {
    new Differential(dir, false, 30).run(6_000, nodes.connect(3), other);
  }

  @Test
  void aWriteOfTheSameValueOnAnotherNodeBreaksAWatch() throws IOException {
    one.ask("SET k 1");
    other.ask("WATCH k");
    nodes.connect(3).ask("SET k 1");
    assertThat(other.ask("MULTI", "INCR n", "EXEC")).isEqualTo("*nil");
    assertThat(other.ask("WATCH k", "MULTI", "INCR n", "EXEC")).isEqualTo("*[:1]");
  }

  @Test
  void aMessageReachesEveryNodesSubscribersOnceItCommits() throws IOException {
    try (Wire third = nodes.connect(3)) {
      other.ask("SUBSCRIBE news");
      third.ask("PSUBSCRIBE n*");
      assertThat(one.ask("WATCH k", "SET k 1", "MULTI", "PUBLISH news lost", "EXEC"))
          .isEqualTo("*nil");
      assertThat(one.ask("PUBLISH news a", "MULTI", "PUBLISH news b", "EXEC")).isEqualTo("*[:0]");
      for (String message : List.of("a", "b")) {
        assertThat(other.read()).hasToString("*[$message, $news, $" + message + "]");
        assertThat(third.read()).hasToString("*[$pmessage, $n*, $news, $" + message + "]");
      }
    }
  }

  @Test
  void aPushOnOneNodeServesAnothersWaitersInTheirOrder() throws IOException {
    List<Wire> waiters = new ArrayList<>();
    for (int i = 1; i <= 5; i++) {
      waiters.add(nodes.connect(2).send("BLPOP jobs 0\r\n"));
      awaitBlocked(other, i);
    }
    waiters.remove(0).close();
    one.ask("RPUSH jobs 0 1 2", "RPUSH jobs 3 4");
    for (int i = 0; i < 4; i++) {
      assertThat(waiters.get(i).read()).hasToString("*[$jobs, $" + i + "]");
    }
    assertThat(one.ask("BLPOP jobs 0")).isEqualTo("*[$jobs, $4]");
    assertThat(one.ask("BLPOP jobs 0.01")).isEqualTo("*nil");
  }

  private static void awaitBlocked(Wire node, int count) throws IOException {
    while (!node.ask("INFO clients").contains("blocked_clients:" + count + "\r")) {
      LockSupport.parkNanos(1_000_000);
    }
  }

  @Test
  void aKeyThatHasExpiredOnOneNodeHasOnAll() throws IOException {
    one.ask("SET k v PX 50");
    while (other.ask("EXISTS k").equals(":1")) {
      Thread.onSpinWait();
    }
    assertThat(nodes.connect(3).ask("GET k")).isEqualTo("$nil");
  }

  @Test
  void aPipelineTakesFewEntriesOfTheLog() throws IOException {
    try (ClusterAdmin admin = nodes.admin()) {
      long before = admin.status().get(1).applied();
      other.send("INCR n\r\nGET n\r\nMULTI\r\nDECR n\r\nINCR n\r\nEXEC\r\n".repeat(1000));
      for (int n = 1; n <= 1000; n++) {
        List<Value> replies =
            List.of(
                other.read(), other.read(), other.read(), other.read(), other.read(), other.read());
        assertThat(replies)
            .hasToString(
                "[:%1$s, $%1$s, +OK, +QUEUED, +QUEUED, *[:%2$s, :%1$s]]".formatted(n, n - 1));
      }
      assertThat(admin.status().get(1).applied() - before)
          .as("entries, for 3000 steps")
          .isLessThan(1000);
    }
  }

  @Test
  void aPipelineOfLargeRepliesIsServedWholeAndInOrder() throws IOException {
    one.ask("SETRANGE big 699999 x");
    other.send("GET big\r\nINCR n\r\n".repeat(60) + "QUIT\r\nINCR n\r\n");
    for (int n = 1; n <= 60; n++) {
      assertThat(other.read().text()).hasSize(700_000);
      assertThat(other.read().number()).isEqualTo(n);
    }
    assertThat(other.rest()).isEqualTo("+OK\r\n");
    assertThat(one.ask("GET n")).isEqualTo("$60");
  }

  @Test
  void theLargestRequestFitsTheLogBehindSmallOnesAndALargerIsRefused() throws IOException {
    String largest = "v".repeat(Replica.LIMITS.request() - 100);
    other.send(Wire.encode("SET", "small", "v".repeat(60_000)) + Wire.encode("SET", "k", largest));
    assertThat(other.read() + " " + other.read()).isEqualTo("+OK +OK");
    assertThat(one.ask("STRLEN k")).isEqualTo(":" + largest.length());
    assertThat(other.call("SET", "k", largest + "v").toString())
        .contains("over the limit of 8388608");
  }

  @Test
  void repliesThatAreOwedComeBeforeAProtocolError() throws IOException {
    assertThat(other.send("INCR n\r\nGET n\r\n*x\r\n").rest())
        .startsWith(":1\r\n$1\r\n1\r\n-ERR Protocol error");
  }

  @Test
  void aMessageReachesEveryNodesSubscribersOnceAndInOrder() throws IOException {
    List<Wire> subscribers = List.of(nodes.connect(1), nodes.connect(2), nodes.connect(3));
    for (Wire subscriber : subscribers) {
      subscriber.ask("SUBSCRIBE news");
    }
    for (int i = 0; i < 20; i++) {
      (i % 2 == 0 ? one : other).ask("PUBLISH news " + i);
    }
    for (Wire subscriber : subscribers) {
      for (int i = 0; i < 20; i++) {
        assertThat(subscriber.read()).hasToString("*[$message, $news, $" + i + "]");
      }
      assertThat(subscriber.ask("UNSUBSCRIBE")).startsWith("*[$unsubscribe");
    }
  }

  @Test
  void clientsThatBlockOnDifferentNodesGetOneElementEach() throws Exception {
    List<Wire> waiters = List.of(nodes.connect(2), nodes.connect(3));
    for (int i = 0; i < waiters.size(); i++) {
      waiters.get(i).send("BLPOP queue 0\r\n");
      Wire observer = nodes.connect(2 + i);
      eventually(() -> observer.ask("INFO").contains("blocked_clients:1"));
    }
    one.ask("RPUSH queue a", "RPUSH queue b c");
    assertThat(List.of(waiters.get(0).read().toString(), waiters.get(1).read().toString()))
        .containsExactlyInAnyOrder("*[$queue, $a]", "*[$queue, $b]");
    assertThat(one.ask("LRANGE queue 0 -1")).isEqualTo("*[$c]");
  }

  @Test
  void anExpiryIsReportedOnAnotherNodeThoughNobodyWrites() throws IOException {
    other.ask("CONFIG SET notify-keyspace-events Ex", "DBSIZE", "SUBSCRIBE __keyevent@3__:expired");
    one.ask("SELECT 3", "SET brief 1 PX 100");
    assertThat(other.read()).hasToString("*[$message, $__keyevent@3__:expired, $brief]");
    other.ask("RESET", "CONFIG SET notify-keyspace-events ");
  }

  @Test
  void infoNamesTheNodeAndItsCluster() throws IOException {
    assertThat(other.ask("INFO"))
        .contains("loading:0", "role:master", "kvlite_node:n2", "kvlite_members:3");
  }
}
