package io.kvlite.cluster;

import static io.kvlite.cluster.Nodes.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Peers' certificates, as they are replaced under a node that runs. */
class PeerTlsTest {
  @TempDir Path dir;

  /** Makes an authority, and one file with a key and its certificate for 127.0.0.1. */
  private Security issue(String name) throws Exception {
    String script =
        """
        cd "$0"; new='-x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc'
        openssl req $new -subj /CN=$1 -keyout ca.key -out $1-ca.pem
        openssl req $new -subj /CN=node -keyout key -out certificate -CA $1-ca.pem -CAkey ca.key \\
          -addext basicConstraints=CA:FALSE -addext subjectAltName=IP:127.0.0.1
        cat key certificate >$1.pem
        """;
    int status = new ProcessBuilder("sh", "-ec", script, dir.toString(), name).start().waitFor();
    Assumptions.assumeTrue(status != 127 || "true".equals(System.getenv("CI")), "needs openssl");
    assertThat(status).isZero();
    return filesOf(name);
  }

  private Security filesOf(String name) throws IOException {
    Path both = dir.resolve(name + ".pem");
    return Security.mutualTls(both, both, dir.resolve(name + "-ca.pem"));
  }

  private void install(String name) throws IOException {
    for (String suffix : List.of(".pem", "-ca.pem")) {
      Files.copy(
          dir.resolve(name + suffix),
          dir.resolve("live" + suffix),
          StandardCopyOption.REPLACE_EXISTING);
    }
  }

  /** Tries both Ratis's calls and ours, on new connections. */
  private static boolean admits(Peer node, Security client) {
    try (var admin = new ClusterAdmin(List.of(node), client);
        var greeter = new Greeter("", client, PeerTransport.USUAL_TIMEOUT)) {
      return admin.status().size() == 1 && greeter.ask(node).time().isPresent();
    } catch (IOException refused) {
      return false;
    }
  }

  @Test
  void aNodeTakesUpNewFilesAndKeepsItsOldOnesInPlaceOfUnfitOnes() throws Exception {
    Security first = issue("first");
    Security second = issue("second");
    install("first");
    try (Nodes nodes = new Nodes(dir, 1)) {
      nodes.security = filesOf("live");
      Peer node = nodes.serve(1).peers.get(0);
      eventually(() -> admits(node, first));
      assertThat(admits(node, second)).isFalse();
      Peer byAnotherName = new Peer("n1", node.address().replace("127.0.0.1", "localhost"));
      try (var admin = new ClusterAdmin(List.of(byAnotherName), first)) {
        assertThatThrownBy(admin::status).hasMessageContaining("no node of a cluster answers");
      }

      Files.writeString(dir.resolve("live.pem"), "half written");
      nodes.security.renew();
      eventually(() -> admits(node, first));

      install("second");
      eventually(() -> admits(node, second));
      assertThat(admits(node, first)).isFalse();
    }
  }
}
