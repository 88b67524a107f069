package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.cli.InProcess;
import io.kvlite.cli.monitor.MonitorPort;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import redis.clients.jedis.Jedis;

/** The HTTP port, and what a crowd of idle clients leaves of it and of the server. */
@EnabledOnOs(OS.LINUX)
class MonitoringTest {
  private static final String HOST = Served.HOST;
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @TempDir Path dir;

  private final List<Socket> crowd = new ArrayList<>();

  @AfterEach
  void disperse() throws IOException {
    for (Socket socket : crowd) {
      socket.close();
    }
  }

  @Test
  void reportsOnAServerThatKeepsItsOwnDescriptorsFromACrowd() throws Exception {
    Needs.program("prlimit");
    Path db = dir.resolve("db");
    Path file = Files.writeString(dir.resolve("kvlite.yaml"), "http: {listen-port: 0}");
    try (Served server =
            Served.startUnder(List.of("prlimit", "--nofile=400"), db, "--config", file);
        Jedis client = server.connect()) {
      client.set("a", "1");
      while (crowd.size() < 450) {
        crowd.add(new Socket(LOOPBACK, server.port()));
      }
      Socket last = crowd.get(crowd.size() - 1);
      last.setSoTimeout(Served.TIMEOUT_MILLIS);
      assertThat(last.getInputStream().read()).isEqualTo(-1);
      assertThat(server.child().readLine())
          .matches(Served.LOGGED + "warning: refused .* 400 files .* the last 200 from clients");

      assertThat(client.incr("a")).isEqualTo(2);
      client.set("b", "text");
      assertThatThrownBy(() -> client.incr("b")).hasMessageContaining("not an integer");
      assertThat(InProcess.kvlite("backup", db, dir.resolve("backup")).exit()).isZero();
      assertThat(Http.get(HOST, server.httpPort(), "/readyz")).isEqualTo("200 ready\n");
      String metrics = Http.metrics(HOST, server.httpPort());
      assertThat(metrics.lines())
          .contains(
              "kvlite_ready 1.0",
              "kvlite_command_calls_total{command=\"incr\"} 2.0",
              "kvlite_command_failures_total{command=\"incr\"} 1.0",
              "process_max_fds 400.0");
      assertThat(metrics).containsPattern("kvlite_rejected_connections_total [2-4]\\d\\d.0");
      assertThat(documented("(?!cluster)")).allMatch(name -> metrics.contains("\n" + name));
      server.terminate();
    }
  }

  /** The metrics in the manual whose names, after the prefix, start with a pattern. */
  static List<String> documented(String start) throws IOException {
    String manual = Files.readString(Child.ROOT.resolve("docs/operations.md"));
    Pattern name = Pattern.compile("`(kvlite_" + start + "\\w+)`");
    List<String> names = name.matcher(manual).results().map(found -> found.group(1)).toList();
    assertThat(names).isNotEmpty();
    return names;
  }

  @Test
  void isAliveButNotReadyWhileTheServerStartsAndStops() throws Exception {
    try (var monitor = new MonitorPort(new InetSocketAddress(LOOPBACK, 0))) {
      int port = monitor.address().getPort();
      assertThat(Http.get(HOST, port, "/livez?verbose")).isEqualTo("200 alive\n");
      assertThat(Http.get(HOST, port, "/readyz")).isEqualTo("503 not ready: starting\n");
      assertThat(Http.metrics(HOST, port).lines()).contains("kvlite_ready 0.0");
      assertThat(Http.get(HOST, port, "/../data.sqlite")).startsWith("404 ");
      monitor.stopping();
      assertThat(Http.get(HOST, port, "/readyz")).isEqualTo("503 not ready: stopping\n");
    }
  }
}
