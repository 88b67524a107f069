package io.kvlite.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Handlers that wait for a stage instead of blocking. */
class ResumeTest extends Contract {
  private final BlockingQueue<CompletableFuture<String>> stages = new LinkedBlockingQueue<>();

  @BeforeEach
  void addCommand() {
    script.commands.put(
        "wait",
        connection -> {
          var stage = new CompletableFuture<String>();
          connection.data().resumption =
              resumed -> resumed.send(stage.exceptionally(e -> "failed").getNow("early") + "\n");
          connection.send("waiting\n");
          connection.resumeAfter(stage);
          stages.add(stage);
        });
  }

  @Test
  void oneWorkerServesManyThatWaitAndEachInOrder() throws Exception {
    start(PARAMS.minServers(1).maxServers(1));
    List<Client> clients = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      clients.add(connect());
      assertThat(clients.get(i).ask("wait\necho next")).isEqualTo("waiting");
      clients.get(i).send("echo last\n");
    }
    established();
    for (int i = 0; i < 20; i++) {
      stages.take().complete("done " + i);
      Client client = clients.get(i);
      assertThat(List.of(client.line(), client.line(), client.line()))
          .containsExactly("done " + i, "next", "last");
    }
  }

  @Test
  void noCompletionIsLostWheneverItComes() throws Exception {
    start(PARAMS.listenerSleep(Duration.ofHours(1)));
    Client client = connect();
    for (int i = 0; i < 2000; i++) {
      client.send("wait\n");
      stages.take().complete("" + i);
      assertThat(client.line() + client.line()).isEqualTo("waiting" + i);
    }
  }

  @Test
  void aFailedStageResumesTooAndSoDoesOneThatIsDone() throws Exception {
    script.commands.put(
        "now",
        connection -> {
          connection.data().resumption = resumed -> resumed.send("resumed\n");
          connection.resumeAfter(CompletableFuture.completedFuture(0));
        });
    start(PARAMS);
    Client client = connect();
    assertThat(client.ask("now")).isEqualTo("resumed");
    client.ask("wait");
    stages.take().completeExceptionally(new IOException());
    assertThat(client.line()).isEqualTo("failed");
  }

  @Test
  void neitherSilenceNorAHalfCloseNorAStopCutsAWaitShort() throws Exception {
    start(PARAMS.receiveTimeout(Duration.ofSeconds(1)));
    Client client = connect();
    client.ask("wait");
    client.socket.shutdownOutput();
    assertThat(connect().rest()).as("a later connection that timed out").isEmpty();
    listener.stop(PATIENCE);
    stages.take().complete("done");
    assertThat(client.rest()).isEqualTo("done\n");
  }

  @Test
  void theDeadlineOfAStopEndsAWaitAndALateCompletionIsHarmless() throws Exception {
    start(PARAMS);
    connect().ask("wait");
    listener.stop(Duration.ofMillis(10));
    listener.awaitStop();
    stages.take().complete("late");
    expectShutDowns(CloseReason.STOPPED);
  }
}
