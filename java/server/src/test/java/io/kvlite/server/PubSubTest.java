package io.kvlite.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PubSubTest extends ServerFixture {
  @Test
  void aMessageReachesItsChannelAndEachPatternThatMatches() throws IOException {
    Wire publisher = start();
    Wire subscriber = connect();
    assertThat(subscriber.ask("SUBSCRIBE news.eu other")).isEqualTo("*[$subscribe, $news.eu, :1]");
    assertThat(subscriber.read()).hasToString("*[$subscribe, $other, :2]");
    assertThat(subscriber.ask("PSUBSCRIBE news.*")).isEqualTo("*[$psubscribe, $news.*, :3]");
    assertThat(subscriber.ask("SSUBSCRIBE news.eu")).isEqualTo("*[$ssubscribe, $news.eu, :1]");

    assertThat(publisher.ask("PUBLISH news.eu \u00ff")).isEqualTo(":2");
    assertThat(publisher.ask("PUBLISH sport x")).isEqualTo(":0");
    assertThat(publisher.ask("SPUBLISH news.eu y")).isEqualTo(":1");
    assertThat(subscriber.read()).hasToString("*[$message, $news.eu, $\u00ff]");
    assertThat(subscriber.read()).hasToString("*[$pmessage, $news.*, $news.eu, $\u00ff]");
    assertThat(subscriber.read()).hasToString("*[$smessage, $news.eu, $y]");

    assertThat(publisher.ask("PUBSUB CHANNELS n*")).isEqualTo("*[$news.eu]");
    assertThat(publisher.ask("PUBSUB NUMSUB other none")).isEqualTo("*[$other, :1, $none, :0]");
    assertThat(publisher.ask("PUBSUB SHARDNUMSUB other")).isEqualTo("*[$other, :0]");
    assertThat(publisher.ask("PUBSUB NUMPAT")).isEqualTo(":1");
    subscriber.close();
    eventually(() -> publisher.ask("PUBSUB CHANNELS").equals("*[]"));
    assertThat(publisher.ask("PUBLISH news.eu x")).isEqualTo(":0");
  }

  @Test
  void onlyInResp3CanASubscriberRunOtherCommands() throws IOException {
    Wire wire = start();
    assertThat(wire.ask("SUBSCRIBE a", "GET a")).startsWith("-ERR Can't execute 'get': only");
    assertThat(wire.ask("PING")).isEqualTo("*[$pong, $]");
    assertThat(wire.ask("RESET", "PUBLISH a x")).isEqualTo(":0");
    assertThat(wire.ask("UNSUBSCRIBE")).isEqualTo("*[$unsubscribe, $nil, :0]");

    assertThat(wire.ask("HELLO 3", "SUBSCRIBE a")).isEqualTo(">[$subscribe, $a, :1]");
    assertThat(wire.ask("GET a")).isEqualTo("_");
    connect().ask("PUBLISH a x");
    assertThat(wire.read()).hasToString(">[$message, $a, $x]");
  }

  @Test
  void aTransactionPublishesOnlyIfItCommits() throws IOException {
    Wire publisher = start();
    Wire subscriber = connect();
    subscriber.ask("SUBSCRIBE a");
    assertThat(publisher.ask("WATCH k", "SET k 1", "MULTI", "PUBLISH a lost", "EXEC"))
        .isEqualTo("*nil");
    assertThat(publisher.ask("MULTI", "PUBLISH a kept", "INCR k", "EXEC")).isEqualTo("*[:1, :2]");
    assertThat(subscriber.read()).hasToString("*[$message, $a, $kept]");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void messagesComeInOrderAndNoneAfterTheConfirmationOfLeaving(boolean sync) throws Exception {
    Wire publisher = start(builder().sync(sync));
    Wire subscriber = connect();
    subscriber.ask("SUBSCRIBE a");
    var flood = new StringBuilder();
    for (int i = 0; i < 5000; i++) {
      flood.append("SET k v\r\nPUBLISH a ").append(i).append("\r\n");
    }
    Future<?> sent = inBackground(() -> publisher.send(flood.toString()));
    int next = 0;
    for (Wire.Value push = subscriber.read();
        push.items().get(0).text().equals("message");
        push = subscriber.read()) {
      assertThat(push.items().get(2).number()).isEqualTo(next);
      if (++next == 1000) {
        subscriber.send("UNSUBSCRIBE\r\n");
      }
    }
    sent.get();
    assertThat(subscriber.ask("PING")).isEqualTo("+PONG");
  }

  @Test
  void aSubscriberThatDoesNotReadIsDroppedAndTheOthersMissNothing() throws IOException {
    Wire publisher = start();
    publisher.call("CONFIG", "SET", "client-output-buffer-limit", "pubsub 1mb 0 0");
    Wire deaf = connect();
    Wire keen = connect();
    deaf.ask("SUBSCRIBE a");
    keen.ask("SUBSCRIBE a");
    String message = "m".repeat(200_000);
    for (long reached = 2, sent = 0; reached == 2; sent++) {
      assertThat(sent).isLessThan(1000);
      reached = publisher.call("PUBLISH", "a", message).number();
      assertThat(keen.read().items().get(2).text()).isEqualTo(message);
    }
    assertThat(info(publisher)).containsEntry("client_output_buffer_limit_disconnections", "1");
  }

  @Test
  void refusesMoreSubscriptionsThanTheLimitAndKeepsThoseItHas() throws IOException {
    Wire wire = start();
    wire.ask("SUBSCRIBE a");
    assertThat(wire.ask("SUBSCRIBE" + " b".repeat(5000))).contains("subscriptions are over");
    assertThat(wire.ask("PSUBSCRIBE c " + "*".repeat(5000))).contains("pattern is over");
    assertThat(wire.ask("UNSUBSCRIBE")).isEqualTo("*[$unsubscribe, $a, :0]");
  }

  @Test
  void notifiesOfTheChosenEventsAndOfExpiryWithoutARead() throws IOException {
    Wire writer = start();
    Wire subscriber = connect();
    subscriber.ask("PSUBSCRIBE __key*");
    writer.ask("LPUSH early x", "CONFIG SET notify-keyspace-events KElx");
    writer.ask("SELECT 2", "SET brief 1 PX 10", "RPUSH list x");
    now.addAndGet(11);
    for (String expected :
        List.of(
            "$__keyspace@2__:list, $rpush",
            "$__keyevent@2__:rpush, $list",
            "$__keyspace@2__:brief, $expired",
            "$__keyevent@2__:expired, $brief")) {
      assertThat(subscriber.read()).hasToString("*[$pmessage, $__key*, " + expected + "]");
    }
  }

  @Test
  void silencedClientsStillGetPushes() throws IOException {
    Wire wire = start();
    wire.send("CLIENT REPLY SKIP\r\nECHO a\r\nECHO b\r\nCLIENT REPLY OFF\r\nNOSUCH\r\nSET k v\r\n");
    assertThat(wire.read()).hasToString("$b");
    assertThat(wire.ask("SUBSCRIBE a")).isEqualTo("*[$subscribe, $a, :1]");
    assertThat(wire.ask("RESET", "GET k")).isEqualTo("$v");
  }
}
