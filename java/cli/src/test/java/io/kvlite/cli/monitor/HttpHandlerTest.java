package io.kvlite.cli.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.net.TCPListener;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The handler on a listener with one worker and no timeouts, which can therefore hide nothing. */
@EnabledOnOs(OS.LINUX)
class HttpHandlerTest {
  private final CompletableFuture<HttpReply> slowPage = new CompletableFuture<>();
  private final Semaphore slowRequests = new Semaphore(0);
  private final List<Socket> clients = new ArrayList<>();
  private TCPListener listener;

  @BeforeEach
  void listen() throws IOException {
    var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    listener = new TCPListener(address, TCPListener.Params.defaults().minServers(1).maxServers(1));
    listener.start(new HttpHandler(this::page));
  }

  private CompletableFuture<HttpReply> page(String path) {
    if (path.equals("/slow")) {
      slowRequests.release();
      return slowPage;
    }
    return CompletableFuture.completedFuture(HttpReply.text(HttpReply.OK, path));
  }

  @AfterEach
  void hangUp() throws IOException {
    for (Socket client : clients) {
      client.close();
    }
    listener.close();
  }

  @Test
  void dropsTheOldestIdleClientButNotOneThatAwaitsItsAnswer() throws Exception {
    Socket waiting = send("GET /slow HTTP/1.1\r\n\r\n");
    slowRequests.acquire();
    Socket oldest = send("");
    assertThat(answer(send("GET /first HTTP/1.1\r\n\r\n"))).endsWith("/first\n");
    for (int i = 0; i < HttpHandler.MOST_UNFINISHED; i++) {
      send("GET /metrics HT");
    }
    assertThat(answer(oldest)).isEmpty();
    assertThat(answer(send("GET /probe?verbose HTTP/1.1\r\n\r\n"))).endsWith("\r\n\r\n/probe\n");
    slowPage.complete(HttpReply.text(HttpReply.OK, "at last"));
    assertThat(answer(waiting)).endsWith("at last\n");
  }

  @Test
  void answersHeadWithoutABody() throws IOException {
    assertThat(answer(send("HEAD http://host/page HTTP/1.0\n\n")))
        .startsWith("HTTP/1.1 200 ")
        .contains("Content-Length: 6\r\n")
        .endsWith("\r\n\r\n");
  }

  @Test
  void refusesWrongRequests() throws IOException {
    assertThat(answer(send("POST / HTTP/1.1\r\nContent-Length: 1\r\n\r\nx")))
        .startsWith("HTTP/1.1 405 ");
    assertThat(answer(send("SET a 1\r\n\r\n"))).startsWith("HTTP/1.1 400 ");
    assertThat(answer(send("GET /" + "a".repeat(100_000)))).startsWith("HTTP/1.1 431 ");
  }

  private Socket send(String request) throws IOException {
    var client = new Socket(listener.address().getAddress(), listener.address().getPort());
    clients.add(client);
    client.setSoTimeout(60_000);
    client.getOutputStream().write(request.getBytes(UTF_8));
    return client;
  }

  private static String answer(Socket client) throws IOException {
    return new String(client.getInputStream().readAllBytes(), UTF_8);
  }
}
