package io.kvlite.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Push-back, limits and timeouts. */
class FlowTest extends Contract {
  private static final Duration SHORT = Duration.ofMillis(150);

  @Test
  void stopsServingAClientThatReadsNothing() throws Exception {
    start(PARAMS.minServers(1).maxServers(1).sendBuffer(65_536));
    Client greedy = connect(listener.address(), 65_536).send("noise 1000000\n".repeat(2000));
    eventually(() -> listener.stats().sent() > 0);
    established();
    assertThat(listener.stats().requests()).isEqualTo(2);

    for (int i = 0; i < 5; i++) {
      assertThat(greedy.in.readNBytes(1_000_000)).isEqualTo(Arrays.copyOf(Script.NOISE, 1_000_000));
    }
    assertThat(listener.stats().requests()).isLessThanOrEqualTo(7);
  }

  @Test
  void finishesAClientThatSendsEverythingBeforeReading() throws Exception {
    start(PARAMS.sendBuffer(65_536).receiveBuffer(65_536));
    Client client = connect(listener.address(), 65_536);
    List<String> replies = IntStream.range(0, 100_000).mapToObj("%040d\n"::formatted).toList();
    client.send("echo " + String.join("echo ", replies)).send("quit\n");
    assertThat(client.rest().equals(String.join("", replies))).isTrue();
  }

  @Test
  void stopsReadingWhenBothQueuesAreFull() throws Exception {
    start(PARAMS.maxInput(10_000).sendBuffer(4096));
    String request = "noise 1000000\n";
    Client client = connect(listener.address(), 65_536).send(request + "echo a\n".repeat(3000));
    eventually(() -> listener.stats().received() >= 10_000 + request.length());
    established();
    assertThat(listener.stats().received()).isEqualTo(10_000 + request.length() + 11);
    client.in.skipNBytes(1_000_000);
    assertThat(client.send("quit\n").rest()).isEqualTo("a\n".repeat(3000));
  }

  @Test
  void callsALoopingHandlerAgainWhenItsOutputDrains() throws Exception {
    bind(LOOPBACK, PARAMS.outputHighWater(1000))
        .start(
            new TCPServer<Void>() {
              @Override
              protected void readSocket(Connection<Void> connection) {
                int served = 0;
                while (connection.input().hasRemaining() && !connection.isBackedUp()) {
                  connection.input().get();
                  connection.send(("" + served++).repeat(400));
                }
              }
            });
    Client client = connect().send("x".repeat(30));
    client.socket.shutdownOutput();
    assertThat(client.rest())
        .isEqualTo(("0".repeat(400) + "1".repeat(400) + "2".repeat(400)).repeat(10));
  }

  @Test
  void feedsASlowReaderExactlyAndWithoutSpinning() throws Exception {
    start(PARAMS.sendBuffer(8192));
    Client client = connect(listener.address(), 8192).send("noise " + Script.NOISE.length + "\n");
    var received = new ByteArrayOutputStream();
    received.write(client.in.readNBytes(1));
    awaitIdle();
    while (received.size() < Script.NOISE.length) {
      received.write(client.in.readNBytes(Math.min(1000, Script.NOISE.length - received.size())));
    }
    assertThat(Arrays.mismatch(received.toByteArray(), Script.NOISE)).isEqualTo(-1);
  }

  @Test
  void takesAHugeRequestOnceTheConnectionsLimitIsRaised() throws Exception {
    script.commands.put("login", c -> c.setMaxInput(64 << 20));
    start(PARAMS.maxInput(100));
    Client client = connect();
    assertThat(client.ask("size " + "x".repeat(94))).isEqualTo("99");
    assertThat(client.ask("login\nsize " + "x".repeat(20_000_000))).isEqualTo("20000005");
  }

  @Test
  void letsAClientThatSendsTooMuchHearWhy() throws Exception {
    script.commands.put("on shutDown", c -> c.send("too large\n"));
    start(PARAMS.maxInput(100).receiveBuffer(65_536));
    Client client = connect(listener.address(), 65_536).send("x".repeat(4_000_000));
    assertThat(client.rest()).isEqualTo("too large\n");
    expectShutDowns(CloseReason.INPUT_TOO_LARGE);
  }

  @Test
  void refusesOutputPastTheLimit() throws Exception {
    start(PARAMS.maxOutput(100_000));
    assertThat(connect().send("noise 100000\nnoise 100001\n").in.readAllBytes()).hasSize(100_000);
    expectShutDowns(CloseReason.HANDLER_FAILED);
    assertThat(log).singleElement().asString().contains("max-output");
  }

  @Test
  void timesOutSilentConnectionsAndServesOthers() throws Exception {
    start(PARAMS.maxServers(2).receiveTimeout(SHORT));
    List<Client> silent = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      silent.add(connect());
      if (secure) {
        silent.get(i).ssl().startHandshake();
      }
    }
    for (Client client : silent) {
      assertThat(client.rest()).isEmpty();
    }
    assertThat(script.reasons).hasSize(8).containsOnly(CloseReason.TIMED_OUT);
  }

  @Test
  void servesOthersBesideMoreSilentConnectionsThanWorkers() throws Exception {
    start(PARAMS.maxServers(2));
    for (int i = 0; i < 20; i++) {
      connect();
    }
    established();
    assertThat(listener.stats().open()).isEqualTo(21);
  }

  @Test
  void doesNotCountAHandlersTimeAsSilence() throws Exception {
    start(PARAMS.receiveTimeout(Duration.ofSeconds(1)).sendTimeout(SHORT));
    Client client = connect().send("echo queued\nblock\n");
    script.blocked.acquire();
    assertThat(connect().rest()).as("a later connection that timed out").isEmpty();
    script.release.countDown();
    assertThat(client.line() + client.line()).isEqualTo("queuedreleased");
    assertThat(client.ask("echo alive")).isEqualTo("alive");
  }

  @Test
  void timesOutAClientThatTakesNoOutput() throws Exception {
    start(PARAMS.sendTimeout(SHORT).sendBuffer(4096));
    Client idle = established();
    connect(listener.address(), 4096).send("noise 8000000\n");
    expectShutDowns(CloseReason.TIMED_OUT);
    assertThat(idle.ask("echo unharmed")).isEqualTo("unharmed");
  }

  @Test
  void looksForTimeoutsOnlyAsOftenAsAsked() throws Exception {
    start(PARAMS.receiveTimeout(SHORT).listenerSleep(Duration.ofHours(1)));
    connect().send("echo a\n");
    eventually(() -> listener.stats().sent() > 0 || !script.reasons.isEmpty());
    int before = script.reasons.size();
    bind(LOOPBACK, PARAMS.receiveTimeout(SHORT.multipliedBy(2))).start(new Script());
    assertThat(connect().rest()).as("a later connection to a listener that does look").isEmpty();
    assertThat(script.reasons).hasSize(before);
  }
}
