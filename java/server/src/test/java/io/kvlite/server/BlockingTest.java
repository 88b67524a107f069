package io.kvlite.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockingTest extends ServerFixture {
  private Wire pusher;

  @BeforeEach
  void startWithOneWorker() throws IOException {
    pusher = start(builder().params(params -> params.minServers(1).maxServers(1)));
  }

  private long blockedClients() throws IOException {
    return Long.parseLong(info(pusher).get("blocked_clients"));
  }

  private Wire block(Wire wire, String command) throws IOException {
    long before = blockedClients();
    wire.send(command + "\r\n");
    eventually(() -> blockedClients() > before);
    return wire;
  }

  private Wire block(String command) throws IOException {
    return block(connect(), command);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "BLPOP other k 0           | RPUSH k a b    | *[$k, $a]",
        "BRPOP k 1000              | RPUSH k a b    | *[$k, $b]",
        "BRPOPLPUSH k to 0         | RPUSH k a b    | $b",
        "BLMOVE k to LEFT LEFT 0   | RPUSH k a b    | $a",
        "BLMPOP 0 2 j k LEFT COUNT 5 | RPUSH k a b  | *[$k, *[$a, $b]]",
        "BZPOPMIN k 0              | ZADD k 1 a 2 b | *[$k, $a, $1]",
        "BZPOPMAX k 0              | ZADD k 1 a 2 b | *[$k, $b, $2]",
        "BZMPOP 0 1 k MAX          | ZADD k 1 a     | *[$k, *[*[$a, $1]]]",
        "BLPOP k 0                 | RPUSH j a;RENAME j k | *[$k, $a]",
        "BLPOP k 0                 | SELECT 1;RPUSH k a;SWAPDB 0 1 | *[$k, $a]",
        "BLPOP s k 0               | SET s x;RPUSH k a | *[$k, $a]",
        "BLPOP k 0                 | ZADD k 1 z;DEL k;RPUSH k a | *[$k, $a]",
        "BLPOP k 0                 | MULTI;RPUSH k z;DEL k;EXEC;RPUSH k a | *[$k, $a]"
      })
  void waitsUntilAKeyCanServeIt(String command, String writes, String reply) throws IOException {
    Wire waiter = block(command + "\r\nPING");
    pusher.ask(writes.split(";", -1));
    assertThat(waiter.read()).hasToString(reply);
    assertThat(waiter.read()).hasToString("+PONG");
    assertThat(blockedClients()).isZero();
  }

  @Test
  void servesInOrderOfArrivalAndBeforeThePushersNextCommand() throws IOException {
    List<Wire> waiters = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      waiters.add(block("BLPOP k 0"));
    }
    assertThat(pusher.send("RPUSH k 0 1 2 3 4 5 6 7\r\nLPOP k\r\n").read()).hasToString(":8");
    assertThat(pusher.read()).hasToString("$nil");
    assertThat(pusher.ask("RPUSH k 8", "RPUSH k 9 10", "LRANGE k 0 -1")).isEqualTo("*[$10]");
    for (int i = 0; i < 10; i++) {
      assertThat(waiters.get(i).read()).hasToString("*[$k, $" + i + "]");
    }
  }

  @Test
  void aMoveServesThoseWhoWaitForItsDestinationAndOneThatFailsTakesNothing() throws IOException {
    pusher.ask("SET string x");
    Wire failing = block("BRPOPLPUSH a string 0");
    Wire last = block("BLPOP c 0");
    block("BRPOPLPUSH b c 0");
    block("BRPOPLPUSH a b 0");
    assertThat(pusher.ask("RPUSH a x", "EXISTS a b c")).isEqualTo(":0");
    assertThat(failing.read().text()).startsWith("WRONGTYPE");
    assertThat(last.read()).hasToString("*[$c, $x]");
  }

  /** The pusher's pipeline keeps the only worker busy, so it often sees the push first. */
  @Test
  void aClientThatHasLeftTakesNothing() throws IOException {
    for (int i = 0; i < 20; i++) {
      Wire leaver = block("BLPOP k 0");
      pusher.send("KEYS *\r\n".repeat(50));
      leaver.close();
      pusher.send("RPUSH k x\r\n");
      for (int reply = 0; reply <= 50; reply++) {
        pusher.read();
      }
      assertThat(pusher.ask("LPOP k")).isEqualTo("$x");
    }
  }

  @Test
  void aWaitEndsAtItsTimeoutOrWhenAnotherClientEndsIt() throws IOException {
    assertThat(pusher.ask("BLMOVE a b LEFT LEFT 0.01")).isEqualTo("*nil");
    assertThat(pusher.ask("MULTI", "BLPOP k 0", "BLMOVE a b LEFT LEFT 0", "EXEC"))
        .isEqualTo("*[*nil, $nil]");
    Wire waiter = connect();
    String id = waiter.call("CLIENT", "ID").text();
    assertThat(pusher.ask("CLIENT UNBLOCK " + id)).isEqualTo(":0");
    block(waiter, "BLPOP k 0");
    assertThat(pusher.ask("CLIENT LIST ID " + id)).contains(" flags=b ", " cmd=blpop ");
    assertThat(pusher.ask("CLIENT UNBLOCK " + id)).isEqualTo(":1");
    assertThat(waiter.read()).hasToString("*nil");
    block(waiter, "BLPOP k 0");
    pusher.ask("CLIENT UNBLOCK " + id + " ERROR");
    assertThat(waiter.read().text()).startsWith("UNBLOCKED");
    block(waiter, "BLPOP k 0");
    assertThat(pusher.ask("CLIENT KILL ID " + id, "RPUSH k x", "LLEN k")).isEqualTo(":1");
    assertThat(blockedClients()).isZero();
  }

  @Test
  void aBlockedSubscriberStillGetsItsMessages() throws IOException {
    Wire waiter = connect();
    waiter.ask("HELLO 3", "SUBSCRIBE a");
    block(waiter, "BLPOP k 0");
    pusher.ask("PUBLISH a x");
    assertThat(waiter.read()).hasToString(">[$message, $a, $x]");
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void racingWorkersWhoseWaitsKeepTimingOutGetEachJobOnce(boolean sync) throws Exception {
    pusher = start(builder().sync(sync));
    List<Future<List<Long>>> workers = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      Wire worker = connect();
      String timeout = i % 2 == 0 ? "0" : "0.001";
      workers.add(inBackground(() -> work(worker, timeout)));
    }
    for (int job = 0; job < 300; job++) {
      pusher.ask("RPUSH jobs" + job % 2 + " " + job);
    }
    pusher.ask("RPUSH stop 1 2 3 4");
    List<Long> done = new ArrayList<>();
    for (Future<List<Long>> worker : workers) {
      done.addAll(worker.get());
    }
    assertThat(done).containsExactlyInAnyOrderElementsOf(LongStream.range(0, 300).boxed().toList());
  }

  private static List<Long> work(Wire worker, String timeout) throws IOException {
    List<Long> done = new ArrayList<>();
    while (true) {
      List<Wire.Value> job = worker.call("BLPOP", "jobs0", "jobs1", "stop", timeout).items();
      if (job != null && job.get(0).text().equals("stop")) {
        return done;
      } else if (job != null) {
        done.add(job.get(1).number());
      }
    }
  }
}
