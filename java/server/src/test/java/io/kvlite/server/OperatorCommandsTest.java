package io.kvlite.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** INFO, CONFIG, CLIENT, SLOWLOG, MONITOR and TIME. */
class OperatorCommandsTest extends ServerFixture {
  @Test
  void countsCallsAndErrorsUntilTheyAreReset() throws IOException {
    Wire wire = start();
    wire.ask("SET a x", "INCR a", "INCR", "NOSUCH", "MULTI", "INCR n", "INCR a", "EXEC");
    wire.ask("CLIENT ID", "HELLO 4");
    assertThat(info(wire).get("cmdstat_incr"))
        .matches("calls=3,usec=\\d+,usec_per_call=[\\d.]+,rejected_calls=1,failed_calls=2");
    assertThat(info(wire))
        .containsKey("cmdstat_client|id")
        .containsEntry("errorstat_ERR", "count=4")
        .containsEntry("errorstat_NOPROTO", "count=1")
        .containsEntry("total_error_replies", "5")
        .containsEntry("total_commands_processed", "9");
    assertThat(wire.ask("INFO")).contains("# Errorstats").doesNotContain("cmdstat");

    wire.ask("CONFIG RESETSTAT");
    assertThat(info(wire))
        .doesNotContainKeys("cmdstat_incr", "errorstat_ERR")
        .containsEntry("total_commands_processed", "1")
        .containsEntry("total_connections_received", "0")
        .containsEntry("connected_clients", "1");
  }

  @Test
  void countsKeysExpiriesHitsAndMisses() throws IOException {
    Wire wire = start();
    wire.ask("SET a 1 PX 10", "SET b 1 EX 100", "GET b", "SELECT 3", "HSET h f v", "GET b");
    now.addAndGet(11);
    assertThat(info(wire))
        .containsEntry("db0", "keys=1,expires=1,avg_ttl=0")
        .containsEntry("db3", "keys=1,expires=0,avg_ttl=0")
        .containsEntry("keyspace_hits", "1")
        .containsEntry("keyspace_misses", "1");
    assertThat(info(wire)).containsEntry("expired_keys", "1");
  }

  @Test
  void configSetChangesAllOrNothing() throws IOException {
    Wire wire = start();
    assertThat(wire.ask("CONFIG SET hash-max-ziplist-value 1kb maxmemory-policy noeviction"))
        .isEqualTo("+OK");
    assertThat(wire.ask("CONFIG GET hash-max-listpack-value"))
        .isEqualTo("*[$hash-max-listpack-value, $1024]");
    assertThat(wire.ask("CONFIG SET slowlog-max-len 1 maxmemory-policy allkeys-lru"))
        .endsWith("'maxmemory-policy') - can't set immutable config");
    assertThat(wire.ask("CONFIG SET slowlog-max-len 1 dir /")).contains("Unknown option");
    assertThat(wire.ask("CONFIG SET slowlog-max-len 1 slowlog-max-len 2")).contains("duplicate");
    assertThat(wire.ask("CONFIG SET slowlog-max-len -1")).contains("must be between");
    assertThat(wire.ask("CONFIG SET notify-keyspace-events Q")).contains("Invalid event class");
    assertThat(wire.ask("CONFIG GET slowlog-max-len")).isEqualTo("*[$slowlog-max-len, $128]");
    assertThat(wire.ask("CONFIG SET notify-keyspace-events EKA", "CONFIG GET notify*"))
        .isEqualTo("*[$notify-keyspace-events, $AKE]");
  }

  @Test
  void listsAndKillsClients() throws IOException {
    Wire operator = start();
    Wire worker = connect();
    Wire subscriber = connect();
    long id = worker.call("CLIENT", "ID").number();
    worker.ask("CLIENT SETNAME w", "CLIENT SETINFO lib-name mine", "MULTI", "GET a");
    subscriber.ask("SUBSCRIBE a");

    assertThat(operator.call("CLIENT", "LIST").text().lines()).hasSize(3);
    assertThat(operator.ask("CLIENT LIST ID " + id))
        .contains(" name=w ", " flags=x ", " multi=1 ", " cmd=get ", " lib-name=mine ")
        .contains(" laddr=127.0.0.1:" + server.address().getPort());
    assertThat(operator.ask("CLIENT LIST TYPE pubsub")).contains(" flags=P ", " sub=1 ");
    assertThat(operator.ask("CLIENT KILL ID " + id + " TYPE pubsub")).isEqualTo(":0");
    assertThat(operator.ask("CLIENT KILL ID " + id + " USER")).isEqualTo("-ERR syntax error");
    assertThat(operator.ask("CLIENT KILL USER default")).isEqualTo(":2");
    assertThat(operator.ask("PUBLISH a x")).isEqualTo(":0");
    assertThat(operator.call("CLIENT", "LIST").text().lines()).hasSize(1);
    assertThat(worker.rest() + subscriber.rest()).isEmpty();

    String address = operator.ask("CLIENT INFO").split(" ", -1)[1].substring("addr=".length());
    assertThat(operator.send("CLIENT KILL " + address + "\r\nPING\r\n").rest())
        .isEqualTo("+OK\r\n");
  }

  @Test
  void theSlowLogKeepsTheLatestAbridgedAndWithoutPasswords() throws IOException {
    Wire wire = start(builder().password("secret"));
    wire.ask("AUTH secret", "CLIENT SETNAME me");
    wire.ask("CONFIG SET slowlog-log-slower-than 0 slowlog-max-len 4");
    wire.ask("GET forgotten", "AUTH default secret", "CONFIG SET requirepass secret");
    wire.ask("SET k " + "v".repeat(130), "MGET" + " k".repeat(40));

    List<Wire.Value> entries = wire.call("SLOWLOG", "GET", "-1").items();
    assertThat(entries.stream().map(entry -> entry.items().get(3).toString()))
        .containsExactly(
            "*[$MGET" + ", $k".repeat(30) + ", $... (10 more arguments)]",
            "*[$SET, $k, $" + "v".repeat(128) + "... (2 more bytes)]",
            "*[$CONFIG, $SET, $requirepass, $(redacted)]",
            "*[$AUTH, $(redacted), $(redacted)]");
    assertThat(entries.get(0).items().get(5).text()).isEqualTo("me");
    wire.ask("CONFIG SET slowlog-log-slower-than -1", "SLOWLOG RESET", "GET k");
    assertThat(wire.ask("SLOWLOG LEN")).isEqualTo(":0");
  }

  @Test
  void aMonitorSeesWhatRunsButNoPassword() throws IOException {
    Wire monitor = start(builder().password("secret"));
    assertThat(monitor.ask("MONITOR")).startsWith("-NOAUTH");
    assertThat(monitor.ask("AUTH secret", "MONITOR")).isEqualTo("+OK");
    connect()
        .ask(
            "GET refused",
            "HELLO 2 AUTH secret",
            "HELLO 2 AUTH default secret SETNAME n",
            "CONFIG GET port",
            "MULTI",
            "SET \"\r\n\u00ff " + "v".repeat(40_000) + " GET",
            "EXEC");
    for (String words :
        List.of(
            "\"HELLO\" \"2\" \"AUTH\" \"(redacted)\"",
            "\"HELLO\" \"2\" \"AUTH\" \"(redacted)\" \"(redacted)\" \"SETNAME\" \"n\"",
            "\"MULTI\"",
            "\"SET\" \"\\\"\\r\\n\\xff\" \""
                + "v".repeat(32_759)
                + "... (7241 more bytes)\" \"... (1 more arguments)\"",
            "\"EXEC\"")) {
      assertThat(monitor.read().text().split("^\\d+\\.\\d{6} \\[0 127.0.0.1:\\d+] ", -1))
          .containsExactly("", words);
    }
    assertThat(monitor.ask("RESET")).isEqualTo("+RESET");
    connect().ask("AUTH secret");
    assertThat(monitor.ask("PING")).startsWith("-NOAUTH");
  }

  @Test
  void timeIsThatOfTheClockThatKeysExpireBy() throws IOException {
    now.addAndGet(1250);
    assertThat(start().ask("TIME")).isEqualTo("*[$1000000001, $250000]");
  }
}
