package io.kvlite.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The one budget that all clients share. */
class ClientMemoryTest extends ServerFixture {
  private static final int BUDGET = 3_000_000;
  private static final String LARGE = "v".repeat(900_000);

  private Wire operator;

  @BeforeEach
  void startWithASmallBudget() throws IOException {
    operator = start(builder().params(params -> params.sendBuffer(4096)));
    operator.ask("CONFIG SET maxmemory-clients " + BUDGET, "SET large " + LARGE);
    eventually(() -> figure("mem_clients_normal") == 0);
  }

  private long figure(String name) throws IOException {
    return Long.parseLong(info(operator).get(name));
  }

  /** What a client sends, before it stops reading. LARGE stands for the value. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "GET large\r\nGET large\r\n",
        "*3\r\n$3\r\nSET\r\n$1\r\nk\r\n$999999\r\nLARGE",
        "MULTI\r\n*2\r\n$4\r\nECHO\r\n$900000\r\nLARGE\r\n"
      })
  void thoseWhoStallAreDroppedAndOthersAreServed(String requests) throws IOException {
    List<Wire> stalled = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      stalled.add(connect().send(requests.replace("LARGE", LARGE)));
    }
    eventually(() -> figure("evicted_clients") >= 5);
    assertThat(figure("mem_clients_normal")).isLessThanOrEqualTo(BUDGET);
    for (Wire wire : stalled) {
      wire.close();
    }
    eventually(() -> figure("mem_clients_normal") == 0);
    assertThat(operator.call("GET", "large").text()).isEqualTo(LARGE);
  }

  @Test
  void theStalestGoesFirstSoThatNobodyIsKeptOut() throws IOException {
    Wire first = connect();
    Wire second = connect();
    first.ask("MULTI", "ECHO " + LARGE);
    second.ask("MULTI", "ECHO " + LARGE);
    first.ask("PING");
    operator.ask("CONFIG SET maxmemory-clients 1000000");
    assertThat(second.rest()).startsWith("-OOM");
    assertThat(first.call("EXEC").items()).hasSize(2);
  }

  @Test
  void requestsThatPileUpBehindAnUnreadReplyCount() throws IOException {
    Wire deaf = connect().send("GET large\r\n");
    eventually(() -> figure("mem_clients_normal") > 0);
    deaf.send("PING\r\n".repeat(150_000));
    eventually(() -> figure("mem_clients_normal") > 1_600_000);
  }

  @Test
  void theUnreadReplyOfAConnectionThatIsClosingCounts() throws IOException {
    connect().send("GET large\r\n").endOutput();
    eventually(() -> figure("total_connections_received") == 2 && figure("connected_clients") == 1);
    eventually(() -> figure("mem_clients_normal") > 800_000);
    operator.ask("CONFIG SET maxmemory-clients 1000000");
    connect().ask("MULTI", "ECHO " + LARGE);
    assertThat(figure("evicted_clients")).isOne();
  }
}
