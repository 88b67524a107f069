package io.kvlite.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.config.Config;
import io.kvlite.config.ConfigException;
import io.kvlite.crypto.DataCrypt;
import io.kvlite.internal.net.NativeSocket.Option;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Parameters in code and in YAML. */
class ParamsTest extends NetFixture {
  private static final String ADDRESS = "listen-address: 127.0.0.1\nlisten-port: 0\n";

  @Test
  void readsEveryKeyInItsUnit() throws IOException {
    TCPListener.Params p =
        PARAMS.with(
            yaml(
                """
                min-servers: 1
                max-servers: 2
                max-connections: 3
                max-queue-depth: 4
                send-buffer: 5
                receive-buffer: 6
                poll-batch: 7
                cycle-max-throttles: 8
                max-input: 9
                output-high-water: 10
                max-output: 11
                server-idle-ttl-s: 12
                listener-sleep-ms: 13
                throttle-sleep-us: 14
                stat-trc-interval-s: 15
                send-timeout-seconds: 16
                receive-timeout-seconds: 17
                stop-timeout-seconds: 18
                reserved-descriptors: 19
                tcp-keep-alive: false
                """));
    assertThat(List.of(p.minServers(), p.maxServers(), p.maxConnections(), p.maxQueueDepth()))
        .containsExactly(1, 2, 3, 4);
    assertThat(List.of(p.sendBuffer(), p.receiveBuffer(), p.pollBatch(), p.cycleMaxThrottles()))
        .containsExactly(5, 6, 7, 8);
    assertThat(List.of(p.maxInput(), p.outputHighWater(), p.maxOutput()))
        .containsExactly(9, 10, 11);
    assertThat(List.of(p.serverIdleTtl(), p.listenerSleep(), p.throttleSleep()))
        .hasToString("[PT12S, PT0.013S, PT0.000014S]");
    assertThat(List.of(p.statsInterval(), p.sendTimeout(), p.receiveTimeout(), p.stopTimeout()))
        .hasToString("[PT15S, PT16S, PT17S, PT18S]");
    assertThat(p.reservedDescriptors()).isEqualTo(19);
    assertThat(p.tcpKeepAlive()).isFalse();
    assertThat(p.with(yaml("max-servers: 9")).maxInput()).isEqualTo(9);
  }

  @Test
  void refusesValuesOutOfRange() {
    assertThatThrownBy(() -> PARAMS.pollBatch(0))
        .hasMessage("poll-batch must be from 1 to 1024, but is 0");
    assertThatThrownBy(() -> PARAMS.sendTimeout(Duration.ofSeconds(-1)))
        .hasMessageContaining("must not be negative");
    assertThatThrownBy(() -> new TCPListener(LOOPBACK, PARAMS.maxServers(1)))
        .hasMessage("min-servers, 2, is more than max-servers, 1");
    assertThatThrownBy(() -> new TCPListener(LOOPBACK, PARAMS.maxOutput(1)))
        .hasMessageContaining("more than max-output");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          max-server: 3                            | did you mean max-servers
          poll-batch: 5000                         | poll-batch: must be a whole number from 1 to 1024
          min-servers: 17                          | must not exceed max-servers
          max-servers: 1                           | min-servers, 2
          max-output: 1000                         | output-high-water, 49152
          tls:                                     | needs a pem or pkcs12
          tls: {tls-version: 1.1}                  | tls.tls-version: must be 1.2 or 1.3
          tls: {peer-verification: yes}            | must be pvVerifyNone
          tls: {pem: {public: a}}                  | tls.pem.private: is missing
          tls: {pem: {}, pkcs12: {}}               | cannot be combined
          tls: {trust: {}}                         | needs a file or a path
          tls: {alpn: [""]}                        | 1 to 255 bytes
          """)
  void locatesMistakes(String line, String words) {
    assertThatThrownBy(() -> new TCPListener(yaml(ADDRESS + line)))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("app.yaml:3: ")
        .hasMessageContaining(words);
  }

  @Test
  void warnsOfATlsSectionThatOnlyTheParametersWereReadFrom() throws IOException {
    TCPListener.Params params = PARAMS.with(yaml("tls: {pkcs12: {file: a}}")).maxServers(3);
    own(new TCPListener(LOOPBACK, params, Pki.SERVER.context(directory).build()));
    assertThat(log).isEmpty();
    own(new TCPListener(LOOPBACK, params));
    assertThat(log).singleElement().asString().contains("WARNING", "tls section has no effect");
  }

  @Test
  void hasTheKernelGiveUpOnADeadClientInTwoMinutes() throws IOException {
    script.commands.put(
        "patience",
        c -> {
          int probing = c.socket.get(Option.KEEP_INTERVAL) * c.socket.get(Option.KEEP_COUNT);
          c.send(
              c.socket.get(Option.KEEP_ALIVE)
                  + " "
                  + (c.socket.get(Option.KEEP_IDLE) + probing)
                  + "\n");
        });
    TCPListener listener = own(new TCPListener(LOOPBACK, PARAMS));
    listener.start(script);
    assertThat(own(new Client(listener.address(), null, 0)).ask("patience")).isEqualTo("1 120");
  }

  @Test
  void servesPlainTcpFromYaml() throws IOException {
    TCPListener listener = own(new TCPListener(yaml(ADDRESS + "min-servers: 16")));
    listener.start(script);
    assertThat(own(new Client(listener.address(), null, 0)).ask("echo a")).isEqualTo("a");
    assertThat(listener.stats().servers()).isEqualTo(16);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pem:\n      public: chain.pem\n      private: key.pem",
        "pkcs12:\n      file: all.p12"
      })
  void servesTlsFromYamlWithAnEncryptedPassphrase(String files) throws Exception {
    Files.writeString(directory.resolve("secret"), "master\n");
    Files.writeString(directory.resolve("root.pem"), Pki.ROOT.chainPem());
    Files.writeString(directory.resolve("chain.pem"), Pki.SERVER.chainPem());
    Files.writeString(directory.resolve("key.pem"), TLSContextTest.encryptedKey(Pki.SERVER));
    try (OutputStream out = Files.newOutputStream(directory.resolve("all.p12"))) {
      Pki.SERVER.pkcs12("sesame").store(out, "sesame".toCharArray());
    }
    String passphrase =
        DataCrypt.encrypt(DataCrypt.Cipher.DEFAULT, "master", "sesame".getBytes(UTF_8));
    Config config =
        yaml(
            """
            dodo: {common: {application: {secret: {file: secret}}}}
            server:
              listen-address: 127.0.0.1
              listen-port: 0
              tls:
                peer-verification: pvVerifyPeer
                tls-version: 1.3
                ciphers: [TLS_AES_256_GCM_SHA384]
                enable-sni: true
                allow-san-wildcards: false
                trust: {file: root.pem}
                %s
                  passphrase: %s
            """
                .formatted(files, passphrase));
    script.commands.put("session", c -> c.send(c.tls().orElseThrow() + "\n"));
    TCPListener listener = own(new TCPListener(config.section("server")));
    listener.start(script);
    assertThat(own(new Client(listener.address(), Pki.jdk(Pki.SERVER), 0)).ask("session"))
        .isEqualTo("TLSv1.3 TLS_AES_256_GCM_SHA384");
    assertThatThrownBy(() -> own(new Client(listener.address(), Pki.jdk(null), 0)).ask("session"))
        .isInstanceOf(IOException.class);
  }

  @Test
  void namesAPlatformThatItCannotRunOn() {
    String real = System.setProperty("os.name", "Windows 11");
    try {
      for (ThrowingCallable use :
          List.<ThrowingCallable>of(
              () -> new TCPListener(LOOPBACK, PARAMS),
              TLSServer::new,
              TLSContext.builder()::build)) {
        assertThatThrownBy(use)
            .isInstanceOf(UnsupportedOperationException.class)
            .hasMessageContaining("needs Linux, and this is windows-");
      }
    } finally {
      System.setProperty("os.name", real);
    }
  }

  private Config yaml(String text) throws IOException {
    return Config.load(Files.writeString(directory.resolve("app.yaml"), text));
  }
}
