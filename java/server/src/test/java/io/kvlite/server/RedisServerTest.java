package io.kvlite.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.DBException;
import io.kvlite.db.EncryptionKey;
import io.kvlite.db.Expiry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which databases are served, and which settings are refused. */
class RedisServerTest extends ServerFixture {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anErrorAtAnyLookAtTheClockLeavesATransactionUnacknowledgedAndUndone(boolean sync)
      throws IOException {
    var looksLeft = new AtomicInteger(-1);
    InstantSource clock =
        () -> {
          boolean serving = Thread.currentThread().getName().contains("-worker-");
          if (serving && looksLeft.decrementAndGet() == 0) {
            throw new NoClassDefFoundError("on purpose");
          }
          return Instant.ofEpochMilli(now.get());
        };
    Wire other = start(builder().options(options.clock(clock)).sync(sync));
    int failures = 0;
    for (boolean failed = true; failed; ) {
      other.ask("SET a 0 EX 100", "SET b 0 EX 100");
      Wire client = connect();
      client.ask("MULTI", "INCR a", "INCR b", "EXPIRE b 50");
      looksLeft.set(failures + 1);
      String replies = client.send("EXEC\r\nQUIT\r\n").rest();
      failed = looksLeft.getAndSet(-1) <= 0;
      failures += failed ? 1 : 0;
      assertThat(replies.isEmpty()).isEqualTo(failed);
      assertThat(other.ask("MGET a b")).isEqualTo(failed ? "*[$0, $0]" : "*[$1, $1]");
    }
    assertThat(failures).isGreaterThan(1);
  }

  private static final String ZOE = "Zo\u00C3\u00AB";

  private DB<String, String> strings() {
    return DB.open(options, path(), Codec.STRING, Codec.STRING);
  }

  @Test
  void sharesAStringDatabaseWithTheLibrary() throws IOException {
    try (var db = strings()) {
      db.put("Zoë", "Zoë", Expiry.after(Duration.ofSeconds(30)));
    }
    Wire wire = start();
    assertThat(wire.ask("GET " + ZOE)).isEqualTo("$" + ZOE);
    assertThat(wire.ask("TTL " + ZOE)).isEqualTo(":30");
    assertThat(wire.ask("KEYS Zo\u00C3*")).isEqualTo("*[$" + ZOE + "]");
    wire.ask("SET n 1 EX 60", "INCR n");
    stop();
    try (var db = strings()) {
      assertThat(db.get("n")).contains("2");
      assertThat(db.expiresAt("n")).contains(Instant.ofEpochMilli(now.get() + 60_000));
    }
  }

  @Test
  void refusesWhatAStringDatabaseCannotHoldAndChangesNothing() throws IOException {
    strings().close();
    Wire wire = start();
    wire.ask("SET a " + ZOE);
    assertThat(wire.ask("SET a \u00FF")).startsWith("-ERR the value is not UTF-8");
    assertThat(wire.ask("SETRANGE a 3 x")).startsWith("-ERR the value is not UTF-8");
    assertThat(wire.ask("MULTI", "MSET a 1 \u00FF 2", "RENAME a \u00FF", "EXEC"))
        .matches("\\*\\[(-ERR the key is not UTF-8[^-]*){2}]");
    assertThat(wire.ask("DEL \u00FF")).isEqualTo(":0");
    assertThat(wire.ask("MGET a \u00FF")).isEqualTo("*[$" + ZOE + ", $nil]");
  }

  @Test
  void createsADatabaseOfBytes() throws IOException {
    Wire wire = start();
    String longKey = "k".repeat(DB.MAX_KEY_SIZE + 1);
    assertThat(wire.ask("SET " + longKey + " v"))
        .contains("a key of 65537 bytes is over the limit");
    assertThat(wire.ask("GET " + longKey)).isEqualTo("$nil");
    wire.ask("SET k \u00FF");
    stop();
    try (var db = DB.open(options, path(), Codec.BYTES, Codec.BYTES)) {
      assertThat(db.get("k".getBytes(UTF_8))).hasValue(new byte[] {-1});
    }
  }

  @Test
  void keysExpireByTheClockAcrossARestart() throws IOException {
    start().ask("SET a 1 EX 10", "APPEND a 1", "INCRBYFLOAT a 0.1", "RENAME a b", "SET c 1");
    Wire wire = start();
    now.addAndGet(9_999);
    assertThat(wire.ask("MGET b c")).isEqualTo("*[$11.1, $1]");
    now.addAndGet(2);
    assertThat(wire.ask("KEYS *")).isEqualTo("*[$c]");
    assertThat(wire.ask("INCR b", "TTL b")).isEqualTo(":-1");
  }

  @Test
  void servesAnEncryptedDatabaseOnlyWithItsKey() throws IOException {
    var keyed = options.encryptionKey(EncryptionKey.of(new byte[32]));
    start(builder().options(keyed)).ask("SET a secret");
    assertThatThrownBy(this::start)
        .isInstanceOf(DBException.class)
        .hasMessageContaining("encrypted");
    assertThat(start(builder().options(keyed)).ask("GET a")).isEqualTo("$secret");
  }

  @Test
  void reportsAFailedWriteAndGoesOnReading() throws IOException {
    start().ask("SET a 1");
    Wire wire = start(builder().options(options.readOnly(true)).sync(true));
    assertThat(wire.ask("SET a 2")).startsWith("-ERR").contains("read-only");
    assertThat(wire.ask("MULTI", "INCR a", "EXEC")).startsWith("-EXECABORT").contains("read-only");
    assertThat(wire.ask("MGET a")).isEqualTo("*[$1]");
  }

  @Test
  void refusesOtherCodecsAndFreesThePort() throws IOException {
    start(RedisServer.builder(DB.IN_MEMORY));
    InetSocketAddress address = server.address();
    assertThat(address.getAddress().isLoopbackAddress()).isTrue();
    assertThatThrownBy(builder().address(address)::start).isInstanceOf(IOException.class);
    assertThat(path()).doesNotExist();

    DB.open(options, path(), Codec.STRING, Codec.LONG).close();
    assertThatThrownBy(() -> start(builder().address(address)))
        .hasMessageContaining("its values have the codec \"long\"");
    assertThat(start(RedisServer.builder(DB.TEMPORARY).address(address)).ask("PING"))
        .isEqualTo("+PONG");
  }

  @Test
  void wantsAuthenticationOffLoopback() {
    var everywhere = new InetSocketAddress(0);
    assertThatIllegalArgumentException()
        .isThrownBy(builder().address(everywhere)::settings)
        .withMessageContaining("set a password");
    assertThatIllegalArgumentException()
        .isThrownBy(builder().address(everywhere).requireClientCertificate(true)::settings)
        .withMessageContaining("need TLS");
    assertThatIllegalArgumentException().isThrownBy(() -> builder().password(""));
    builder().address(everywhere).password("secret").settings();
    builder().address(everywhere).allowUnauthenticated(true).settings();
  }

  @Test
  void closeAnswersWhatHasArrived() throws Exception {
    Wire wire = start();
    wire.ask("PING");
    wire.send("SET a 1\r\nGET a\r\n");
    server.close();
    server.awaitStop();
    assertThat(wire.rest()).isEqualTo("+OK\r\n$1\r\n1\r\n");
  }
}
