package io.kvlite.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways in which serve refuses to start. One that starts needs a process of its own. */
class ServeTest extends CommandFixture {
  @Test
  void refusesWrongOptions() {
    assertThat(fails(2, "serve", db, "-p", 0, "--bind", "0.0.0.0")).contains("set a password");
    assertThat(fails(2, "serve", db, "-p", 65_536)).contains("--port must be");
    assertThat(fails(2, "serve", db, "-p", 0, "--http-port", -1)).contains("--http-port must be");
    assertThat(fails(2, "serve", db, "-p", 0, "--http-bind", "localhost"))
        .contains("give --http-port");
    assertThat(fails(2, "serve", db, "-p", 0, "--tls-cert", "a.pem")).contains("--tls-key");
    assertThat(fails(2, "serve", db, "-p", 0, "--tls-client-ca", "a.pem")).contains("--tls-cert");
    assertThat(fails(2, "serve", db, "-p", 0, "--password", "sesame"))
        .contains("file:PATH")
        .doesNotContain("sesame");
    assertThat(fails(3, "serve", db, "-p", 0, "--tls-cert", "a.pem", "--tls-key", "a.key"))
        .contains("a.pem");
    assertThat(db).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3| pasword: x| kvlite.yaml:1: pasword: unknown key; did you mean password?",
        "3| password:| password: has no value",
        "3| listener: {password: x}| listener.password: unknown key",
        "3| database: {raw-key: abc}| 64 hexadecimal digits",
        "3| cluster: {nod: n1}| cluster.nod: unknown key; did you mean node?",
        "2| cluster: {node: n1, peers: [n1=localhost:1], tls: {}}| pem and trust",
        "2| {cluster: {node: n1, peers: [n1=localhost:1]}, listener: {max-input: 300000}}| is always",
        "3| http: {listen-port: 0, tls: {}}| http.tls: unknown key",
        "3| sync: perhaps| must be true or false",
        "2| password: \"\"| a password must have",
        "2| listener: {max-input: 100}| max-input and max-output must",
        "2| listener: {listen-address: 0.0.0.0}| set a password"
      })
  void refusesAWrongFile(int status, String yaml, String message) throws IOException {
    Path file = Files.writeString(dir.resolve("kvlite.yaml"), yaml);
    assertThat(fails(status, "serve", db, "-p", 0, "--config", file)).contains(message);
    assertThat(db).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--node n1| give --peers",
        "--peers n1=localhost:1| say which of the peers",
        "--node n2 --peers n1=localhost:1| n2 is not among the peers",
        "--node n1 --peers localhost:1| expected ID=HOST:PORT",
        "--node n1 --peers n1=localhost| expected HOST:PORT",
        "--node n1 --peers n1=localhost:65536| a port from 1 to 65535",
        "--node n/1 --peers n/1=localhost:1| a node's name takes",
        "--node n1 --peers n1=localhost:1,n1=localhost:2| n1 is among the peers twice",
        "--node n1 --peers n1=localhost:1,n2=localhost:1| localhost:1 is among the peers twice",
        "--node n1 --peers n1=localhost:1,n2=0.0.0.0:2| 0.0.0.0 is not loopback",
        "--node n1 --peers n1=localhost:1 --peer-bind 0.0.0.0:1| give the peers TLS",
        "--node n1 --peers n1=localhost:1 --peer-cert a.pem| --peer-ca together"
      })
  void refusesAWrongNode(String options, String message) {
    Object[] arguments =
        Stream.concat(Stream.of("serve", db, "-p", 0), Stream.of(options.split(" ", -1))).toArray();
    assertThat(fails(2, arguments)).contains(message);
    assertThat(db).doesNotExist();
  }

  @Test
  void warnsOfAPasswordThatSlippedIntoDodosSection() throws IOException {
    String yaml = "dodo:\n  common: {application: {secret: {file: key}}}\n  password: sesame\n";
    Path file = Files.writeString(dir.resolve("kvlite.yaml"), yaml);
    assertThat(run("serve", db, "-p", 0, "--bind", "0.0.0.0", "--config", file)).isEqualTo(2);
    assertThat(stderr)
        .containsOnlyOnce("no effect")
        .contains("warning: dodo.password in")
        .doesNotContain("sesame");
  }

  @Test
  void warnsOfASecretThatIsWrittenAsOnTheCommandLine() throws IOException {
    String yaml = "listener: {max-input: 1}\npassword: env:SESAME\n";
    Path file = Files.writeString(dir.resolve("kvlite.yaml"), yaml);
    assertThat(run("serve", db, "-p", 0, "--config", file)).isEqualTo(2);
    assertThat(stderr)
        .contains(":2: password: is taken as the secret itself")
        .doesNotContain("SESAME");
  }

  @Test
  void refusesAFileAsANodesDirectory() throws IOException {
    Path file = Files.createFile(dir.resolve("old.db"));
    assertThat(fails(3, "serve", file, "-p", 0, "--node", "n1", "--peers", "n1=localhost:1"))
        .contains("needs a directory");
  }

  @Test
  void refusesATakenPortAndADatabaseThatItCannotServe() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(fails(3, "serve", db, "-p", taken.getLocalPort())).contains("already in use");
      assertThat(fails(3, "serve", db, "-p", 0, "--http-port", taken.getLocalPort()))
          .contains("already in use");
      assertThat(db).doesNotExist();
    }
    ok("put", db, 1, 2, "--key-codec", "long");
    assertThat(fails(3, "serve", db, "-p", 0)).contains("only string and bytes can be served");
  }
}
