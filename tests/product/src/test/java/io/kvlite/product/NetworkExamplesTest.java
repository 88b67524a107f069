package io.kvlite.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.examples.BlockingTlsServer;
import io.kvlite.examples.EchoServer;
import io.kvlite.examples.GreetingServer;
import io.kvlite.examples.TlsClient;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The network examples, each in a process of its own, against other people's clients. */
@EnabledOnOs(OS.LINUX)
class NetworkExamplesTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final String REQUEST = "GET / HTTP/1.0\r\n\r\n";
  private static final String TLS = "  tls:\n    pem: {public: server.pem, private: server.key}\n";

  @TempDir static Path directory;

  @Test
  void echoes() throws Exception {
    try (Child server = Child.start(Child.java(EchoServer.class, 0));
        var socket = new Socket(LOOPBACK, Integer.parseInt(server.readLine()))) {
      socket.getOutputStream().write("Zoë".getBytes(UTF_8));
      socket.shutdownOutput();
      assertThat(socket.getInputStream().readAllBytes()).asString(UTF_8).isEqualTo("Zoë");
    }
  }

  @Test
  void listenerTalksToCurlOpensslAndTheJdk() throws Exception {
    makeCertificates();
    try (Child server = Child.start(greetingServer(TLS))) {
      talksToEveryClient(server.readLine(), "Hello, stranger");
    }
  }

  @Test
  void blockingServerTalksToThemTooAndOurClientChecksTheHost() throws Exception {
    makeCertificates();
    try (Child server =
        Child.start(Child.java(BlockingTlsServer.class, file("server.pem"), file("server.key")))) {
      String port = server.readLine();
      var wrongHost = Child.run(Child.java(TlsClient.class, "127.0.0.1", port, file("root.pem")));
      assertThat(wrongHost.err()).contains("IP address mismatch");
      assertThat(wrongHost.out()).isEmpty();
      talksToEveryClient(port, "You said GET / HTTP/1.");
      assertThat(Child.run(Child.java(TlsClient.class, "localhost", port, file("root.pem"))).out())
          .endsWith("You said GET / HTTP/1.0\n");
    }
  }

  @Test
  void requiresAGoodClientCertificate() throws Exception {
    makeCertificates();
    String demanding = TLS + "    peer-verification: pvVerifyPeer\n    trust: {file: root.pem}\n";
    try (Child server = Child.start(greetingServer(demanding))) {
      String port = server.readLine();
      assertThat(curl(port, " --cert client.pem --key client.key").out())
          .isEqualTo("Hello, CN=client\n");
      assertThat(sClient(port, " -cert client.pem -key client.key").out()).contains("CN=client");
      assertThat(curl(port, "").exit()).isNotZero();
      assertThat(sClient(port, "").err()).contains("certificate required");
      assertThat(sClient(port, " -cert stranger.pem -key stranger.key").err())
          .contains("unknown ca");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void idlesWhileDescriptorsAreShortAndThenResumes(boolean secure) throws Exception {
    makeCertificates();
    List<String> command = new ArrayList<>(List.of("sh", "-c", "ulimit -n 128; exec \"$@\"", "sh"));
    command.addAll(greetingServer(secure ? TLS : ""));
    List<Socket> crowd = new ArrayList<>();
    long began = System.nanoTime();
    try (Child server = Child.start(command)) {
      int port = Integer.parseInt(server.readLine());
      // Classes in a directory, unlike those in a jar, need a descriptor to load.
      assertThat(ask(new Socket(LOOPBACK, port), secure)).contains("Hello");
      for (int i = 0; i < 200; i++) {
        crowd.add(new Socket(LOOPBACK, port));
      }
      ProcessHandle process = ProcessHandle.of(server.pid()).orElseThrow();
      awaitIdleWithDescriptors(process, 128);

      for (Socket early : crowd.subList(0, 199)) {
        early.close();
      }
      assertThat(ask(crowd.get(199), secure)).contains("Hello");
      process.destroy();
      String log = server.finish().err();
      int seconds = (int) ((System.nanoTime() - began) / 1e9);
      assertThat(log.lines().filter(line -> line.contains("Too many open files")))
          .as("a few warnings in ten seconds")
          .hasSizeBetween(1, 3 * (1 + seconds / 10));
    } finally {
      for (Socket socket : crowd) {
        socket.close();
      }
    }
  }

  private static void talksToEveryClient(String port, String reply) throws Exception {
    for (var result :
        List.of(
            curl(port, ""),
            curl(port, " --tls-max 1.2"),
            sClient(port, ""),
            sClient(port, " -tls1_2"))) {
      assertThat(result.out()).as(result.err()).contains(reply);
      assertThat(result.exit()).as(result.err()).isZero();
    }
    assertThat(sClient(port, " -tls1_1 -cipher ALL:@SECLEVEL=0").err())
        .contains("protocol version");
    assertThat(ask(new Socket(LOOPBACK, Integer.parseInt(port)), true)).contains(reply);
  }

  private static List<String> greetingServer(String more) throws IOException {
    String yaml = "server:\n  listen-address: 127.0.0.1\n  listen-port: 0\n" + more;
    return Child.java(GreetingServer.class, Files.writeString(file("server.yaml"), yaml));
  }

  private static String ask(Socket plain, boolean secure) throws Exception {
    plain.setSoTimeout(60_000);
    try (Socket socket = secure ? jdkTls(plain) : plain) {
      socket.getOutputStream().write(REQUEST.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private static Socket jdkTls(Socket plain) throws Exception {
    KeyStore roots = KeyStore.getInstance("PKCS12");
    roots.load(null, null);
    try (InputStream pem = Files.newInputStream(file("root.pem"))) {
      roots.setCertificateEntry(
          "root", CertificateFactory.getInstance("X.509").generateCertificate(pem));
    }
    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(roots);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    return tls.getSocketFactory().createSocket(plain, "localhost", plain.getPort(), true);
  }

  private static Child.Result curl(String port, String more) throws Exception {
    return run("curl -q -sS -4 --noproxy * --cacert root.pem https://localhost:" + port + more, "");
  }

  private static Child.Result sClient(String port, String more) throws Exception {
    String verified = "openssl s_client -quiet -verify_return_error -CAfile root.pem";
    return run(verified + " -connect 127.0.0.1:" + port + more, REQUEST);
  }

  private static void makeCertificates() throws Exception {
    if (!Files.exists(file("root.pem"))) {
      String leaf = " -CA root.pem -CAkey root.key -addext basicConstraints=CA:FALSE";
      certify("root", "");
      certify("stranger", "");
      certify("client", leaf);
      certify("server", leaf + " -addext subjectAltName=DNS:localhost");
    }
  }

  private static void certify(String name, String more) throws Exception {
    String command =
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -days 1"
            + " -subj /CN=%1$s -keyout %1$s.key -out %1$s.pem".formatted(name);
    Child.Result result = run(command + more, "");
    assertThat(result.exit()).as(result.err()).isZero();
  }

  private static Child.Result run(String command, String input) throws Exception {
    String[] words = command.split(" ", -1);
    Needs.program(words[0]);
    try (Child child = Child.start(new ProcessBuilder(words).directory(directory.toFile()))) {
      child.in().write(input.getBytes(UTF_8));
      return child.finish();
    }
  }

  private static Path file(String name) {
    return directory.resolve(name);
  }

  /** Waits until look after look finds that many open, and the listener's threads asleep. */
  private static void awaitIdleWithDescriptors(ProcessHandle process, int count) throws Exception {
    Path proc = Path.of("/proc/" + process.pid());
    for (int looks = 0; looks < 10; Thread.sleep(2)) {
      boolean idle = entries(proc.resolve("fd")).size() == count;
      for (Path thread : entries(proc.resolve("task"))) {
        idle &= !isBusyForTheListener(thread);
      }
      looks = idle ? looks + 1 : 0;
    }
  }

  private static boolean isBusyForTheListener(Path thread) {
    try {
      return Files.readString(thread.resolve("stat")).matches("(?s).*\\(kvlite-.*\\) R .*");
    } catch (IOException endedMeanwhile) {
      return false;
    }
  }

  private static List<Path> entries(Path directory) throws IOException {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.toList();
    }
  }
}
