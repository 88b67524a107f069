package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.db.DB;
import io.kvlite.examples.EmbeddedRedis;
import io.kvlite.net.TLSContext;
import io.kvlite.server.RedisServer;
import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisURI;
import io.lettuce.core.ScanArgs;
import io.lettuce.core.ScanIterator;
import io.lettuce.core.SetArgs;
import io.lettuce.core.api.sync.RedisCommands;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.JedisClientConfig;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.SslOptions;
import redis.clients.jedis.exceptions.JedisException;
import redis.clients.jedis.params.SetParams;

/** Jedis and Lettuce, with their default options but for access. */
@EnabledOnOs(OS.LINUX)
class JavaClientsTest {
  private static final String PASSWORD = "sesame";

  @TempDir static Path dir;

  /** One self-signed identity, for the server and for clients. */
  private static Path identity;

  private static KeyStore keys;

  @BeforeAll
  static void makeIdentity() throws Exception {
    identity = dir.resolve("identity.p12");
    String keytool = System.getProperty("java.home") + "/bin/keytool";
    String request =
        "-genkeypair -keyalg EC -dname CN=test -ext SAN=IP:127.0.0.1 -storepass " + PASSWORD;
    Child.Result made =
        Child.run(
            Needs.concat(
                List.of(keytool, "-keystore", "" + identity), List.of(request.split(" ", -1))));
    assertThat(made.exit()).as(made.err()).isZero();
    keys = KeyStore.getInstance(identity.toFile(), PASSWORD.toCharArray());
  }

  private static RedisServer.Builder overTls() throws Exception {
    return RedisServer.builder(DB.IN_MEMORY)
        .tls(TLSContext.builder().pkcs12(identity).passphrase(PASSWORD).build());
  }

  private static RedisServer start(String password, boolean tls) throws Exception {
    RedisServer.Builder builder = tls ? overTls() : RedisServer.builder(DB.IN_MEMORY);
    return (password == null ? builder : builder.password(password)).start();
  }

  private static JedisClientConfig jedisConfig(String password, boolean tls, boolean identified) {
    var ssl = SslOptions.builder().truststore(identity.toFile(), PASSWORD.toCharArray());
    if (identified) {
      ssl.keystore(identity.toFile(), PASSWORD.toCharArray());
    }
    return DefaultJedisClientConfig.builder()
        .timeoutMillis(Served.TIMEOUT_MILLIS)
        .password(password)
        .sslOptions(tls ? ssl.build() : null)
        .build();
  }

  @ParameterizedTest
  @CsvSource({", false", "sesame, false", "sesame, true"})
  void jedis(String password, boolean tls) throws Exception {
    try (RedisServer server = start(password, tls);
        RedisClient client =
            RedisClient.builder()
                .hostAndPort(Served.HOST, server.address().getPort())
                .clientConfig(jedisConfig(password, tls, false))
                .build()) {
      assertThat(client.set("name", "Zoë", SetParams.setParams().nx().ex(1000))).isEqualTo("OK");
      assertThat(client.ttl("name")).isBetween(1L, 1000L);
      assertThat(client.mget("name", "none")).containsExactly("Zoë", null);
      assertThat(client.incrByFloat("sum", 0.25)).isEqualTo(0.25);
      try (var transaction = client.multi()) {
        transaction.incr("n");
        transaction.getDel("name");
        assertThat(transaction.exec()).containsExactly(1L, "Zoë");
      }
      assertThat(client.scanIteration(1, "*").collect(new ArrayList<>()))
          .containsExactly("n", "sum");
      assertThat(client.lpush("list", "a", "b")).isEqualTo(2);
      assertThat(client.lrange("list", 0, -1)).containsExactly("b", "a");
      assertThatThrownBy(() -> client.pfadd("visitors", "a"))
          .hasMessageStartingWith("ERR unknown command");
    }
  }

  @ParameterizedTest
  @CsvSource({", false", "sesame, false", "sesame, true"})
  void lettuce(String password, boolean tls) throws Exception {
    try (RedisServer server = start(password, tls);
        var client = io.lettuce.core.RedisClient.create()) {
      var uri = RedisURI.Builder.redis(Served.HOST, server.address().getPort()).withSsl(tls);
      if (password != null) {
        uri.withPassword(password.toCharArray());
      }
      var ssl =
          io.lettuce.core.SslOptions.builder().truststore(identity.toFile(), PASSWORD).build();
      client.setOptions(ClientOptions.builder().sslOptions(ssl).build());
      RedisCommands<String, String> redis = client.connect(uri.build()).sync();
      RedisCommands<String, String> other = client.connect(uri.build()).sync();

      assertThat(redis.set("name", "Zoë", SetArgs.Builder.px(1_000_000))).isEqualTo("OK");
      assertThat(redis.info("server")).contains("redis_version:");
      assertThat(redis.configGet("databases")).containsEntry("databases", "16");
      assertThat(redis.command()).hasSize(redis.commandCount().intValue());
      redis.watch("n");
      redis.multi();
      redis.del("name");
      other.incr("n");
      assertThat(redis.exec().wasDiscarded()).isTrue();
      assertThat(redis.get("name")).isEqualTo("Zoë");
      assertThat(ScanIterator.scan(redis, ScanArgs.Builder.limit(1)).stream())
          .containsExactly("n", "name");
    }
  }

  @Test
  void aClientCertificateStandsInForAPassword() throws Exception {
    String certificate =
        Base64.getMimeEncoder().encodeToString(keys.getCertificate("mykey").getEncoded());
    Path authority =
        Files.writeString(
            dir.resolve("clients.pem"),
            "-----BEGIN CERTIFICATE-----\n" + certificate + "\n-----END CERTIFICATE-----\n");
    Path file =
        Files.writeString(
            dir.resolve("kvlite.yaml"),
            "listener: {tls: {pkcs12: {file: identity.p12, passphrase: sesame}}}");
    try (Served server =
        Served.start(dir.resolve("db"), "--config", file, "--tls-client-ca", authority)) {
      assertThat(ping(server.port(), true)).isEqualTo("PONG");
      assertThatThrownBy(() -> ping(server.port(), false)).isInstanceOf(JedisException.class);
      assertThat(server.child().readLine()).matches(Served.LOGGED + "warning: .*certificate.*");
    }
  }

  @Test
  void aContextThatAsksForNoCertificateAdmitsNobodyWhereOneIsRequired() throws Exception {
    try (RedisServer server = overTls().requireClientCertificate(true).start()) {
      assertThatThrownBy(() -> ping(server.address().getPort(), true))
          .isInstanceOf(JedisException.class);
    }
  }

  private static String ping(int port, boolean identified) throws Exception {
    try (var client =
        new Jedis(new HostAndPort(Served.HOST, port), jedisConfig(null, true, identified))) {
      return client.ping();
    }
  }

  @Test
  void theExampleServesUntilItsInputEnds() throws Exception {
    try (Child example = Child.start(Child.java(EmbeddedRedis.class));
        var client = new Jedis(URI.create(example.readLine()), Served.TIMEOUT_MILLIS)) {
      assertThat(client.incr("n")).isOne();
      assertThat(example.finish().exit()).isZero();
    }
  }
}
