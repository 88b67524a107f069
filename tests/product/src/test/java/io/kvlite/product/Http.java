package io.kvlite.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.util.List;

/** A client of a server's HTTP port. */
final class Http {
  private Http() {}

  /** The status, a space and the body; or nothing, if there is no answer. */
  static String get(String host, int port, String path) {
    try (var socket = new Socket(host, port)) {
      socket.setSoTimeout(Served.TIMEOUT_MILLIS);
      socket.getOutputStream().write(("GET " + path + " HTTP/1.0\r\n\r\n").getBytes(UTF_8));
      String answer = new String(socket.getInputStream().readAllBytes(), UTF_8);
      return answer.replaceFirst("(?s)HTTP/1.[01] (\\d+ ).*?\r\n\r\n", "$1");
    } catch (IOException refused) {
      return "";
    }
  }

  /** The metrics, once Prometheus's own checker has accepted them. */
  static String metrics(String host, int port) throws Exception {
    Needs.program("promtool");
    Eventually.holds(() -> get(host, port, "/metrics").startsWith("200 ")); // The first is slow.
    String page = get(host, port, "/metrics").substring("200 ".length());
    try (Child promtool = Child.start(List.of("promtool", "check", "metrics"))) {
      promtool.in().write(page.getBytes(UTF_8));
      assertThat(promtool.finish()).isEqualTo(new Child.Result(0, "", ""));
    }
    return page;
  }
}
