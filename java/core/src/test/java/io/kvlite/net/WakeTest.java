package io.kvlite.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What other threads can do to a connection. */
class WakeTest extends Contract {
  private final BlockingQueue<Connection<?>> listening = new LinkedBlockingQueue<>();

  @BeforeEach
  void addCommand() {
    script.commands.put(
        "listen",
        connection -> {
          connection.data().resumption = woken -> woken.send("woken\n");
          connection.allowSilence(true);
          listening.add(connection);
        });
  }

  @Test
  void noWakeIsLostHoweverSoonItComes() throws Exception {
    start(PARAMS);
    Client client = connect();
    for (int i = 0; i < 200; i++) {
      client.send("listen\n");
      listening.take().wake();
      assertThat(client.line()).isEqualTo("woken");
    }
  }

  @Test
  void aConnectionThatMayBeSilentOutlivesTheReceiveTimeout() throws Exception {
    start(PARAMS.receiveTimeout(Duration.ofSeconds(1)));
    Client client = connect().send("listen\n");
    Connection<?> connection = listening.take();
    assertThat(connect().rest()).as("a later connection that timed out").isEmpty();
    connection.wake();
    assertThat(client.line()).isEqualTo("woken");
  }

  @Test
  void tellsOfAPeerThatHasLeftWhileItsHandlerIsBusy() throws Exception {
    script.commands.put("on handShake", listening::add);
    start(PARAMS);
    Client client = blocked();
    Connection<?> connection = listening.take();
    assertThat(connection.peerHasClosed()).isFalse();
    assertThat(connection.localAddress()).contains(listener.address());
    client.raw.shutdownOutput();
    eventually(connection::peerHasClosed);
    assertThat(script.reasons).isEmpty();
    script.release.countDown();
    eventually(() -> connection.localAddress().isEmpty());
    assertThat(connection.peerHasClosed()).isTrue();
  }

  @Test
  void anAbortFreesTheOutputOfAClientThatDoesNotRead() throws Exception {
    var held = new AtomicInteger();
    script.commands.put(
        "on handShake",
        connection -> {
          connection.observeBuffers((input, output) -> held.set(input + output));
          listening.add(connection);
        });
    start(PARAMS.sendBuffer(4096));
    connect(listener.address(), 4096).send("noise 1000000\n");
    eventually(() -> held.get() >= 1_000_000);
    listening.take().abort();
    expectShutDowns(CloseReason.HANDLER_CLOSED);
    eventually(() -> held.get() == 0);
  }
}
