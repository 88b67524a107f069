package io.kvlite.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What a listener promises. Each test of a subclass runs on plain TCP and on TLS. */
@ParameterizedClass(name = "tls={0}")
@ValueSource(booleans = {false, true})
abstract class Contract extends NetFixture {
  @Parameter boolean secure;
  TCPListener listener;

  private SSLContext clientTls;

  TCPListener bind(InetSocketAddress address, TCPListener.Params params)
      throws IOException, GeneralSecurityException {
    clientTls = secure ? Pki.jdk(null) : null;
    listener =
        secure
            ? new TCPListener(address, params, Pki.SERVER.context(directory).build())
            : new TCPListener(address, params);
    return own(listener);
  }

  void start(TCPListener.Params params) throws IOException, GeneralSecurityException {
    bind(LOOPBACK, params).start(script);
  }

  Client connect(InetSocketAddress server, int buffers) throws IOException {
    return own(new Client(server, clientTls, buffers));
  }

  Client connect() throws IOException {
    return connect(listener.address(), 0);
  }

  /** A client that has been served once. */
  Client established() throws IOException {
    Client client = connect();
    assertThat(client.ask("echo hello")).isEqualTo("hello");
    return client;
  }

  /** A client whose handler waits for the script's release. */
  Client blocked() throws IOException, InterruptedException {
    Client client = connect().send("block\n");
    script.blocked.acquire();
    return client;
  }

  /** Waits until look after look finds all of the listener's threads asleep in the kernel. */
  void awaitIdle() throws Exception {
    var looks = new AtomicInteger();
    eventually(
        () -> {
          if (!allAsleep()) {
            looks.set(0);
          }
          return looks.incrementAndGet() > 10;
        });
  }

  private boolean allAsleep() throws IOException {
    List<ThreadUsage> threads = listener.threadUsage();
    for (ThreadUsage thread : threads) {
      if (!Files.readString(Path.of("/proc/self/task/" + thread.tid() + "/stat"))
          .contains(") S ")) {
        return false;
      }
    }
    return !threads.isEmpty();
  }

  void expectShutDowns(CloseReason... reasons) throws Exception {
    eventually(() -> script.reasons.size() >= reasons.length);
    assertThat(script.reasons).containsExactly(reasons);
  }
}
