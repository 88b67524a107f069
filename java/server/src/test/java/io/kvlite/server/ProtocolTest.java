package io.kvlite.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProtocolTest extends ServerFixture {
  @Test
  void carriesEveryByteHoweverTheRequestIsCut() throws IOException {
    Wire wire = start();
    var bytes = new StringBuilder();
    for (char c = 0; c < 256; c++) {
      bytes.append(c);
    }
    String all = bytes.toString();
    for (char c : (Wire.encode("SET", all, all) + "set '' \"\"\r\n").toCharArray()) {
      wire.send("" + c);
    }
    assertThat(wire.read() + " " + wire.read()).isEqualTo("+OK +OK");
    assertThat(wire.call("MGET", all, "", "none")).hasToString("*[$" + all + ", $, $nil]");
  }

  @Test
  void speaksResp3AfterHello() throws IOException {
    Wire wire = start();
    assertThat(wire.ask("HELLO 4")).startsWith("-NOPROTO");
    assertThat(wire.ask("HELLO 3"))
        .startsWith("%[$server, $redis, ")
        .contains("$proto, :3, $id, :1");
    assertThat(wire.ask("MGET none")).isEqualTo("*[_]");
    assertThat(wire.ask("CONFIG GET appendonly")).isEqualTo("%[$appendonly, $yes]");
    assertThat(wire.ask("INFO cluster")).isEqualTo("=txt:# Cluster\r\ncluster_enabled:0\r\n");
    assertThat(wire.ask("RESET", "GET none")).isEqualTo("$nil");
  }

  @Test
  void helloInATransactionChangesOnlyTheRepliesFromItsOwnOn() throws IOException {
    Wire wire = start();
    wire.ask("MULTI", "GET a", "HELLO 3", "MGET a", "HELLO 2", "GET a");
    assertThat(wire.call("EXEC").items().stream().map(Wire.Value::toString))
        .satisfiesExactly(
            before -> assertThat(before).isEqualTo("$nil"),
            hello -> assertThat(hello).startsWith("%"),
            between -> assertThat(between).isEqualTo("*[_]"),
            hello -> assertThat(hello).startsWith("*"),
            after -> assertThat(after).isEqualTo("$nil"));
  }

  @Test
  void anErrorQuotesBytesAsTheyCame() throws IOException {
    Wire wire = start();
    assertThat(wire.ask("\u00ff\u00c3\u00a9 \u0080"))
        .isEqualTo(
            "-ERR unknown command '\u00ff\u00c3\u00a9', with args beginning with: '\u0080' ");
    assertThat(wire.send("*1\r\n\u00fe").rest()).endsWith("got '\u00fe'\r\n");
  }

  @Test
  void aVerticalTabOrFormFeedIsABlankButEndsNoBareWord() throws IOException {
    Wire wire = start();
    assertThat(wire.send("\013\fECHO \013a\fb \f\r\n").read()).hasToString("$a\fb");
    assertThat(wire.send("\"ECHO\"\013'a'\f\r\n").read()).hasToString("$a");
  }

  @Test
  void answersWhatClientsSendAsTheyConnect() throws IOException {
    Wire wire = start();
    assertThat(wire.ask("CLIENT SETINFO LIB-NAME some-client(1)")).isEqualTo("+OK");
    assertThat(wire.ask("CLIENT SETINFO colour red")).startsWith("-ERR Unrecognized option");
    assertThat(wire.ask("CLIENT MAINT_NOTIFICATIONS ON")).startsWith("-ERR unknown subcommand");
    assertThat(wire.ask("CLIENT HELP")).contains("+CLIENT SETNAME");
    assertThat(wire.ask("PFADD h f v")).startsWith("-ERR unknown command 'PFADD'");
    assertThat(wire.ask("CONFIG GET save")).isEqualTo("*[$save, $]");
    assertThat(wire.ask("COMMAND DOCS")).isEqualTo("*[]");
    assertThat(wire.call("COMMAND").items()).hasSize((int) wire.call("COMMAND", "COUNT").number());
    assertThat(wire.ask("SET a 1", "INFO"))
        .contains("redis_version:7.", "loading:0\r\n", "connected_clients:1\r\n", "role:master")
        .contains("db0:keys=1,");
    assertThat(wire.ask("INFO keyspace")).contains("db0:keys=1,expires=0,");
    assertThat(connect().ask("CLIENT ID")).isEqualTo(":2");
  }

  @Test
  void quotedTextCannotForgeAReply() throws IOException {
    Wire wire = start();
    assertThat(wire.call("no\r\n+OK", "a\r\n+OK").text()).contains("'no  +OK'", "'a  +OK'");
    assertThat(wire.call("EXPIRE", "k", "1", "\r\n".repeat(9999)).text()).hasSizeLessThan(200);
    assertThat(wire.ask("PING")).isEqualTo("+PONG");
  }

  @Test
  void runsNothingOfAnHttpRequestOrAfterQuitOrOfAMiscountedString() throws IOException {
    Wire wire = start();
    assertThat(connect().send("POST / HTTP/1.1\r\n\r\nSET a 1\r\n").rest()).isEmpty();
    assertThat(connect().send("QUIT\r\nSET a 1\r\n").rest()).isEqualTo("+OK\r\n");
    assertThat(connect().send("*3\r\n$3\r\nSET\r\n$1\r\na\r\n$2\r\nfour\r\n").rest())
        .startsWith("-ERR Protocol error: a bulk string does not end");
    assertThat(wire.ask("DBSIZE")).isEqualTo(":0");
  }

  @Test
  void finishesAPipelineThatIsReadOnlyAtTheEnd() throws IOException {
    Wire wire = start(RedisServer.builder(path()));
    wire.send(Wire.encode("INCR", "n").repeat(100_000));
    for (int i = 1; i <= 100_000; i++) {
      assertThat(wire.read().number()).isEqualTo(i);
    }
  }

  @Test
  void stopsServingAClientThatReadsNothing() throws IOException {
    Wire wire = start();
    String value = "v".repeat(LIMIT - 200);
    wire.call("SET", "big", value);
    Wire deaf = connect().send("INCR served\r\nGET big\r\n".repeat(2000));
    assertThat(deaf.read().number()).isOne();
    assertThat(wire.call("GET", "big").text()).isEqualTo(value);
    assertThat(wire.call("GET", "served").number()).isLessThan(100);
  }

  @Test
  void refusesAnOversizedRequestAsSoonAsItIsAnnounced() throws IOException {
    start();
    assertThat(connect().send("*1048577\r\n").rest()).contains("invalid multibulk length");
    assertThat(connect().send("*1\r\n$" + LIMIT + "\r\n").rest()).contains("max-input");
    assertThat(connect().send("*99999\r\n" + "$0\r\n\r\n".repeat(40_000)).rest())
        .contains("max-input");
    assertThat(connect().send("a".repeat(65_536)).rest()).contains("too big inline request");
    assertThat(connect().send("*" + "1".repeat(30)).rest()).contains("invalid multibulk length");
  }

  @Test
  void refusesAnOversizedReplyAndKeepsTheConnection() throws IOException {
    Wire wire = start();
    assertThat(wire.ask("SETRANGE big 600000 x")).isEqualTo(":600001");
    assertThat(wire.ask("MGET" + " big".repeat(20_000))).contains("over the limit", "max-output");
    assertThat(wire.ask("COMMAND INFO" + " client".repeat(20_000))).contains("max-output");
    assertThat(wire.ask("SETRANGE big " + LIMIT + " x")).contains("exceeds maximum allowed size");
    assertThat(wire.ask("SETRANGE big " + (LIMIT - 1) + " x")).isEqualTo(":" + LIMIT);
    assertThat(wire.ask("GET big")).contains("max-output");
    assertThat(wire.ask("GETDEL big")).contains("max-output");
    assertThat(wire.ask("RENAME big moved", "GETRANGE moved -1 -1")).isEqualTo("$x");
  }

  @Test
  void refusesNumbersThatWouldTakeForeverToWorkOut() throws IOException {
    Wire wire = start();
    for (String number : List.of("1e999999999", "1e-999999999", "9".repeat(500_000), "0x10")) {
      assertThat(wire.ask("INCRBYFLOAT n " + number)).isEqualTo("-ERR value is not a valid float");
    }
    assertThat(wire.ask("INCRBYFLOAT n 0e999999999")).isEqualTo("$0");
    assertThat(wire.ask("INCRBYFLOAT n 5600.1")).isEqualTo("$5600.10000000000000009");
  }

  @Test
  void allowsLittleBeforeAuthentication() throws IOException {
    Wire wire = start(builder().password("pässword"));
    assertThat(connect().send("*11\r\n").rest()).contains("unauthenticated multibulk length");
    assertThat(connect().send("*1\r\n$16385\r\n").rest()).contains("unauthenticated bulk length");
    assertThat(connect().send("a".repeat(16_384)).rest()).contains("too big inline request");
    assertThat(wire.call("AUTH", "a".repeat(16_384)).text()).startsWith("WRONGPASS");
    assertThat(wire.ask("GET a")).startsWith("-NOAUTH");

    wire.send("AUTH \"p\\xC3\\xA4ssword\"\r\n" + Wire.encode("SET", "a", "v".repeat(500_000)));
    assertThat(wire.read() + " " + wire.read()).isEqualTo("+OK +OK");
    assertThat(wire.ask("RESET", "GET a")).startsWith("-NOAUTH");
  }
}
