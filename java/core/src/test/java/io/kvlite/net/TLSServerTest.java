package io.kvlite.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kvlite.internal.net.NativeSocket;
import io.kvlite.internal.net.NativeSocket.Option;
import io.kvlite.internal.net.NetLog;
import io.kvlite.net.TLSContext.PeerVerification;
import io.kvlite.net.TLSServer.IP;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The blocking form, at both ends. */
class TLSServerTest extends NetFixture {
  private TLSServer server;

  @BeforeEach
  void makeServer() throws IOException {
    server = own(new TLSServer(Pki.SERVER.context(directory).build()));
  }

  @Test
  void servesTheJdksClientFromTwoPaths() throws Exception {
    Pki other = Pki.ROOT.issue("other", "localhost");
    Path chain = other.chainFile(directory);
    server.setCertificatePath(chain);
    server.setKeyPath(Pki.file(directory, other.keyPem()));
    assertThat(server.getCertificatePath()).contains(chain);
    listen();
    own(new Client(server.getLocalAddress(), null, 0)); // Silent, and no obstacle.
    own(server.accept());
    Client client = own(new Client(server.getLocalAddress(), Pki.jdk(null), 0));
    TLSSocket accepted = own(server.accept());
    server.close();
    Future<?> echo =
        background(() -> accepted.getInputStream().transferTo(accepted.getOutputStream()));
    assertThat(client.ask("hello")).isEqualTo("hello");
    assertThat(client.ssl().getSession().getPeerCertificates()).containsExactly(other.leaf());
    assertThat(accepted.getPeerAddress()).isEqualTo(client.raw.getLocalSocketAddress());
    client.socket.shutdownOutput();
    assertThat(echo.get()).isEqualTo(6L);
  }

  @Test
  void carriesBothDirectionsAtOnce() throws Exception {
    Ends ends = connectEnds();
    Future<?> echo =
        background(
            () -> {
              try (TLSSocket socket = ends.accepted) {
                return socket.getInputStream().transferTo(socket.getOutputStream());
              }
            });
    Future<byte[]> reply = background(ends.client.getInputStream()::readAllBytes);
    ends.client.getOutputStream().write(Script.NOISE);
    ends.client.shutdownOutput();
    assertThat(Arrays.mismatch(reply.get(), Script.NOISE)).isEqualTo(-1);
    echo.get();
    assertThatThrownBy(() -> ends.client.getOutputStream().write(1))
        .isInstanceOf(IOException.class);
  }

  @Test
  void deliversWhatAClientWroteJustBeforeClosing() throws Exception {
    Ends ends = connectEnds();
    Future<byte[]> received = background(ends.accepted.getInputStream()::readAllBytes);
    ends.client.getOutputStream().write(Script.NOISE);
    ends.client.close(); // With the server's session ticket unread.
    assertThat(received.get()).hasSameSizeAs(Script.NOISE);
  }

  @Test
  void readsKeyUpdatesWhileAWriteIsStalled() throws Exception {
    listen();
    Client client = own(new Client(server.getLocalAddress(), Pki.jdk(null), 64 << 10));
    TLSSocket accepted = own(server.accept());
    Future<?> written = background(() -> flood(accepted, 1));
    assertThat((byte) client.in.read()).isEqualTo(Script.NOISE[0]);
    for (int i = 0; i < 3; i++) {
      eventually(() -> threadsAwaitingSockets() == 1 || written.isDone());
      client.ssl().startHandshake();
      client.send("a");
      assertThat(accepted.getInputStream().read()).isEqualTo('a');
    }
    byte[] rest = Arrays.copyOfRange(Script.NOISE, 1, Script.NOISE.length);
    assertThat(Arrays.mismatch(client.in.readNBytes(rest.length), rest)).isEqualTo(-1);
    written.get();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cutsAStalledWriteShortWithoutLingering(boolean interrupt) throws Exception {
    server.open(IP.V4);
    server.setLingerTime(Duration.ofHours(1));
    TLSSocket accepted = connectEnds().accepted;
    var writer = new CompletableFuture<Thread>();
    Future<?> written =
        background(
            () -> {
              writer.complete(Thread.currentThread());
              return flood(accepted, 100);
            });
    eventually(() -> threadsAwaitingSockets() == 1);
    if (interrupt) {
      writer.get().interrupt();
    } else {
      eventually(background(Executors.callable(accepted::close))::isDone);
    }
    eventually(written::isDone);
    assertThatThrownBy(written::get)
        .hasCauseInstanceOf(interrupt ? InterruptedIOException.class : SocketException.class);
  }

  @Test
  void warnsOfVerificationThatWillNotHappen() throws Exception {
    connectEnds(client().peerVerification(PeerVerification.NONE).allowSanWildcards(false));
    Path root = Pki.ROOT.chainFile(directory);
    server.setContext(
        Pki.SERVER.context(directory).trust(root).peerVerification(PeerVerification.PEER).build());
    server.setCertificatePath(root);
    assertThat(log)
        .satisfiesExactly(
            line -> assertThat(line).contains("trust has no effect", "any server is accepted"),
            line -> assertThat(line).contains("allow-san-wildcards has no effect"),
            line -> assertThat(line).contains("no effect until the next listen"),
            line -> assertThat(line).contains("replaces a context that verified clients"));
  }

  @Test
  void tellsACutConnectionFromAnEnd() throws Exception {
    listen();
    Client client = own(new Client(server.getLocalAddress(), Pki.jdk(null), 0));
    TLSSocket accepted = own(server.accept());
    Future<TLSSession> handshake = background(accepted::handshake);
    client.ssl().startHandshake();
    handshake.get();
    client.raw.shutdownOutput();
    assertThatThrownBy(accepted.getInputStream()::read)
        .isInstanceOf(SSLException.class)
        .hasMessageContaining("unexpected eof");
  }

  @Test
  void verifiesTheServersChainAndHostByDefault() throws Exception {
    Pki wild = Pki.ROOT.issue("wild", "*.kvlite.test", "localhost");
    script.commands.put("sni", c -> c.send(c.tls().orElseThrow().serverName() + "\n"));
    var listener = own(new TCPListener(LOOPBACK, PARAMS, wild.context(directory).build()));
    listener.start(script);
    int port = listener.address().getPort();

    assertThat(askSni("localhost.", port, client())).isEqualTo("Optional[localhost]");
    assertThat(askSni("a.kvlite.test", port, client().enableSni(false)))
        .isEqualTo("Optional.empty");
    assertThat(askSni("wrong", port, client().peerVerification(PeerVerification.PEER)))
        .contains("wrong");
    assertThat(
            askSni("127.0.0.1", port, TLSContext.builder().peerVerification(PeerVerification.NONE)))
        .isEqualTo("Optional.empty");
    assertThatThrownBy(() -> askSni("wrong", port, client()))
        .isInstanceOf(SSLHandshakeException.class)
        .hasMessageContaining("hostname mismatch");
    assertThatThrownBy(() -> askSni("127.0.0.1", port, client()))
        .hasMessageContaining("IP address mismatch");
    assertThatThrownBy(() -> askSni("a.kvlite.test", port, client().allowSanWildcards(false)))
        .hasMessageContaining("hostname mismatch");
    assertThatThrownBy(() -> askSni("localhost", port, TLSContext.builder()))
        .hasMessageContaining("unable to get local issuer");
    assertThatThrownBy(() -> askSni(".kvlite.test", port, client()))
        .isInstanceOf(SSLHandshakeException.class)
        .hasMessageContaining("no certificate can name");
  }

  @Test
  void exchangesCertificatesAndAlpn() throws Exception {
    Pki identity = Pki.ROOT.issue("client", "a");
    Path root = Pki.ROOT.chainFile(directory);
    var demanding =
        Pki.SERVER.context(directory).trust(root).peerVerification(PeerVerification.PEER);
    server.setContext(demanding.applicationProtocols("b").build());
    Ends ends = connectEnds(identity.context(directory).trust(root).applicationProtocols("a", "b"));
    assertThat(ends.accepted.handshake().peerCertificate()).contains(identity.leaf());
    assertThat(ends.client.handshake().peerCertificate()).contains(Pki.SERVER.leaf());
    assertThat(ends.client.handshake().applicationProtocol()).contains("b");
  }

  @Test
  void failsToConnectWithAClearCause() throws Exception {
    server.open(IP.V4);
    server.bind(LOOPBACK);
    TLSContext impatient = client().handshakeTimeout(Duration.ofMillis(100)).build();
    assertThatThrownBy(() -> TLSSocket.connect(server.getLocalAddress(), impatient))
        .isInstanceOf(ConnectException.class)
        .hasMessageContaining("Connection refused");
    server.listen(1);
    assertThatThrownBy(() -> TLSSocket.connect(server.getLocalAddress(), impatient))
        .isInstanceOf(SocketTimeoutException.class);
  }

  @Test
  void passesItsOptionsToConnections() throws Exception {
    server.open(IP.V4);
    server.setTTL(7);
    server.setKeepAlive(true);
    server.setNoDelay(true);
    server.setSendBufferSize(10_000);
    server.setReceiveBufferSize(20_000);
    server.setLingerTime(Duration.ofMillis(2500));
    assertThatThrownBy(() -> server.setTTL(256)).hasMessageContaining("set TTL to 256");
    TLSSocket accepted = connectEnds().accepted;
    Map<Option, Integer> expected =
        Map.of(
            Option.TTL,
            7,
            Option.KEEP_ALIVE,
            1,
            Option.KEEP_IDLE,
            60,
            Option.NO_DELAY,
            1,
            Option.SEND_BUFFER,
            20_000,
            Option.RECEIVE_BUFFER,
            40_000,
            Option.LINGER,
            3 + 1);
    for (var option : expected.entrySet()) {
      assertThat(accepted.socket().get(option.getKey())).isEqualTo(option.getValue());
    }
    server.setNoLinger();
    assertThat(connectEnds().accepted.socket().get(Option.LINGER)).isZero();
    server.setLingerTime(Duration.ZERO);
    Ends ends = connectEnds();
    ends.accepted.close();
    assertThatThrownBy(ends.client.getInputStream()::read).hasMessageContaining("reset by peer");
  }

  @Test
  void sharesItsPortOnlyIfAsked() throws Exception {
    server.open(IP.V4);
    server.reusePort(true);
    listen();
    TLSServer second = own(new TLSServer());
    second.open(IP.V4);
    assertThatThrownBy(() -> second.bind(server.getLocalAddress()))
        .isInstanceOf(BindException.class);
    second.reusePort(true);
    second.bind(server.getLocalAddress());
    assertThatThrownBy(() -> second.listen(1)).hasMessageContaining("needs a certificate");
  }

  @Test
  void takesIpv4OnAnIpv6SocketOnlyIfAsked() throws Exception {
    assumeTrue(
        NetworkInterface.getByInetAddress(InetAddress.getAllByName("::1")[0]) != null, "no IPv6");
    server.open(IP.V6);
    assertThatThrownBy(() -> server.bind(LOOPBACK)).isInstanceOf(BindException.class);
    server.close();
    server.open(IP.ANY);
    assertThat(server.generation()).isEqualTo(IP.ANY);
    assertThat(connectEnds().accepted.getPeerAddress().getAddress())
        .isEqualTo(LOOPBACK.getAddress());
  }

  @Test
  void timesOutAndCarriesOn() throws Exception {
    Ends ends = connectEnds();
    ends.accepted.setReceiveTimeout(Duration.ofMillis(10));
    assertThatThrownBy(ends.accepted.getInputStream()::read)
        .isInstanceOf(SocketTimeoutException.class);
    ends.client.getOutputStream().write(200);
    ends.accepted.setReceiveTimeout(Duration.ZERO);
    assertThat(ends.accepted.getInputStream().read()).isEqualTo(200);

    server.setNonBlocking(true);
    assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
    server.setNonBlocking(false);
    server.setReceiveTimeout(Duration.ofMillis(10));
    assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
    assertThat(log).isEmpty();
  }

  @Test
  void endsWaitsWhenClosedOrInterrupted() throws Exception {
    Ends ends = connectEnds();
    Thread.currentThread().interrupt();
    assertThatThrownBy(server::accept).isInstanceOf(InterruptedIOException.class);
    assertThatThrownBy(ends.client.getInputStream()::read)
        .isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();

    List<Future<?>> waits =
        List.of(
            background(server::accept),
            background(() -> ends.client.getInputStream().read()),
            background(() -> flood(ends.client, 100)));
    eventually(() -> threadsAwaitingSockets() == waits.size());
    server.close();
    ends.client.close();
    for (Future<?> wait : waits) {
      assertThatThrownBy(wait::get)
          .cause()
          .isInstanceOf(SocketException.class)
          .hasMessageContaining("closed");
    }
    assertThatThrownBy(() -> server.setTTL(1)).hasMessageContaining("not open");
    assertThat(log).isEmpty();
  }

  @Test
  void tellsSubscribersOfOpeningAndClosing() throws Exception {
    List<String> events = new ArrayList<>();
    var subscriber =
        new TLSServer.Subscriber() {
          @Override
          public void handleOpened(TLSServer source) {
            events.add("opened " + source.isOpen());
          }

          @Override
          public void handleClosed(TLSServer source) {
            events.add("closed " + source.isOpen());
            throw new IllegalStateException("on purpose");
          }
        };
    server.addSubscription(subscriber);
    server.open(IP.V4);
    assertThatThrownBy(() -> server.open(IP.V4)).hasMessageContaining("already open");
    assertThatThrownBy(server::accept).hasMessageContaining("must listen");
    server.close();
    server.close();
    server.cancelSubscription(subscriber);
    server.open(IP.V4);
    assertThat(events).containsExactly("opened true", "closed false");
    assertThat(log).singleElement().asString().contains("on purpose");
  }

  @Test
  void reportsFailuresUnlessMuted() throws Exception {
    listen();
    var replacement = new Collector(new ArrayList<>());
    assertThat(server.setReport(replacement)).isSameAs(NetLog.logger);
    assertThat(server.report()).isSameAs(replacement);
    own(new Client(server.getLocalAddress(), null, 0)).send("GET / HTTP/1.0\r\n\r\n");
    assertThatThrownBy(own(server.accept())::handshake).isInstanceOf(SSLHandshakeException.class);
    assertThat(server.muteReport(true)).isFalse();
    assertThatThrownBy(() -> server.bind(LOOPBACK)).isInstanceOf(BindException.class);
    assertThat(log).isEmpty();
    assertThat(replacement.lines())
        .singleElement()
        .asString()
        .contains("client 127.0.0.1:", "http request");
  }

  private record Ends(TLSSocket client, TLSSocket accepted) {}

  private void listen() throws IOException {
    if (!server.isOpen()) {
      server.open(IP.V4);
    }
    if (server.getLocalAddress().getPort() == 0) {
      server.bind(LOOPBACK);
      server.listen(5);
    }
  }

  private TLSContext.Builder client() throws IOException {
    return TLSContext.builder().trust(Pki.ROOT.chainFile(directory));
  }

  private Ends connectEnds() throws Exception {
    return connectEnds(client());
  }

  private Ends connectEnds(TLSContext.Builder client) throws Exception {
    listen();
    Future<TLSSocket> connecting =
        background(() -> TLSSocket.connect(server.getLocalAddress(), client.build()));
    TLSSocket accepted = own(server.accept());
    accepted.handshake();
    return new Ends(own(connecting.get()), accepted);
  }

  private static Void flood(TLSSocket socket, int times) throws IOException {
    for (int i = 0; i < times; i++) {
      socket.getOutputStream().write(Script.NOISE);
    }
    return null;
  }

  /** The host is only a name for loopback: it is never looked up. */
  private static String askSni(String host, int port, TLSContext.Builder tls) throws IOException {
    var named = InetAddress.getByAddress(host, LOOPBACK.getAddress().getAddress());
    try (var socket = TLSSocket.connect(new InetSocketAddress(named, port), tls.build())) {
      socket.getOutputStream().write("sni\nquit\n".getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8).strip();
    }
  }

  private static long threadsAwaitingSockets() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .filter(
            frame ->
                frame.getClassName().equals(NativeSocket.class.getName())
                    && frame.getMethodName().equals("await"))
        .count();
  }
}
