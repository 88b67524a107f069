package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.server.FreePorts;
import io.kvlite.server.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A cluster as its operator meets it: through the command, with mutual TLS. */
@EnabledOnOs(OS.LINUX)
class ClusterCommandTest {
  @TempDir Path dir;

  /** Writes a configuration whose certificate, for every node's name, an authority has signed. */
  private Path configure(String authority) throws Exception {
    Needs.program("openssl");
    String script =
        """
        cd "$0"; new='-x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc'
        openssl req $new -subj /CN=$1 -keyout $1-ca.key -out $1-ca.pem
        openssl req $new -subj /CN=node -keyout $1.key -out $1.pem -CA $1-ca.pem -CAkey $1-ca.key \\
          -addext basicConstraints=CA:FALSE -addext subjectAltName=DNS:n1.test,DNS:n2.test,DNS:n3.test
        """;
    assertThat(Child.run(List.of("sh", "-ec", script, dir.toString(), authority)).exit()).isZero();
    return Files.writeString(
        dir.resolve(authority + ".yaml"),
        "cluster: {tls: {pem: {public: %1$s.pem, private: %1$s.key}, trust: {file: ours-ca.pem}}}"
            .formatted(authority));
  }

  /** Repeats a command that met an election, which a busy machine can bring about at any time. */
  private static Child.Result untilSettled(Cluster cluster, Object... arguments) throws Exception {
    List<String> command =
        Needs.concat(
            cluster.kvlite(0, "cluster"), Stream.of(arguments).map(String::valueOf).toList());
    Child.Result[] last = new Child.Result[1];
    cluster.await(
        "cluster " + arguments[0],
        () -> {
          last[0] = Child.run(command);
          return last[0].exit() == 0;
        });
    return last[0];
  }

  @Test
  @Tag("slow")
  void seedsGrowsShowsAndShrinksAClusterThatAdmitsOnlyItsOwn() throws Exception {
    Path ours = configure("ours");
    try (var cluster = new Cluster(dir, 3, "--config", ours)) {
      assertThat(Child.run(cluster.kvlite(0, "put", cluster.database(2), "a", "seeded")).exit())
          .isZero();
      cluster.start(1, 2);
      cluster.start(2, 2);
      cluster.start(3, 3);
      cluster.awaitServing(1);
      String contact = "--peers=" + cluster.peer(1);
      String tls = "--config=" + ours;

      for (String outsider :
          List.of("--config=" + configure("theirs"), "--allow-plaintext-peers")) {
        Child.Result refused =
            Child.run(cluster.kvlite(0, "cluster", "remove", "n2", contact, outsider));
        assertThat(refused.exit()).isEqualTo(3);
        assertThat(refused.err())
            .startsWith("kvlite: no node of a cluster answers: n1=")
            .hasLineCount(1);
      }

      assertThat(untilSettled(cluster, "add", cluster.peer(3), contact, tls).err())
          .isIn(
              "kvlite: added " + cluster.peer(3) + "\n",
              "kvlite: " + cluster.peer(3) + " is a member already\n");
      cluster.awaitServing(3);
      try (var wire = new Wire(cluster.port(3))) {
        cluster.await("a write", () -> wire.ask("SETRANGE a 6 !", "GET a").equals("$seeded!"));
      }
      Child.Result status = untilSettled(cluster, "status", contact, tls);
      assertThat(status.out())
          .matches(
              "node +address +role +term +applied +snapshot\n(n\\d +n\\d.test:\\d+ +(leader|follower)( +\\d+){3}\n){3}")
          .containsOnlyOnce("leader");

      cluster.signal("TERM", 3);
      assertThat(cluster.exit(3)).isZero();
      assertThat(Child.run(cluster.kvlite(0, "get", cluster.database(3), "a")).out())
          .isEqualTo("seeded!\n");
      assertThat(Child.run(cluster.kvlite(0, "put", cluster.database(3), "a", "b")).err())
          .contains("belongs to \"cluster node n3\"");
      status = Child.run(cluster.kvlite(0, "cluster", "status", contact, tls));
      assertThat(status.exit()).isEqualTo(1);
      assertThat(status.out()).containsPattern("n3 .* unreachable( +-){3}\n");

      cluster.start(3);
      cluster.awaitServing(3);
      assertThat(cluster.log(3))
          .as("a clean stop needs no second copy")
          .containsOnlyOnce("restoring");
      cluster.await(
          "the removal",
          () -> Child.run(cluster.kvlite(0, "cluster", "remove", "n3", contact, tls)).exit() != 3);
      assertThat(cluster.exit(3)).as(cluster.log(3)).isZero();
      assertThat(cluster.log(3)).contains("kvlite: this node has been removed from its cluster\n");
    }
  }

  @Test
  @Tag("slow")
  void aSeedLargerThanTheHeapReachesTheOtherNode() throws Exception {
    int count = Cluster.HEAP / 100_000 * 5 / 4;
    try (var cluster = new Cluster(dir, 2)) {
      try (var seed =
          DB.open(Options.defaults(), cluster.database(1), Codec.STRING, Codec.STRING)) {
        IntStream.range(0, count)
            .forEach(i -> seed.put("k" + i, "%010d".formatted(i).repeat(10_000)));
      }
      cluster.startAll();
      try (var wire = new Wire(cluster.port(2))) {
        cluster.await("a read", () -> wire.ask("DBSIZE").equals(":" + count));
        assertThat(wire.ask("GETRANGE k1234 -10 -1")).isEqualTo("$0000001234");
      }
    }
  }

  @Test
  void aNodeThatCannotWriteStopsAndSaysWhy() throws Exception {
    Needs.program("prlimit");
    try (var cluster = new Cluster(dir, 1)) {
      cluster.startAll();
      try (var wire = new Wire(cluster.port(1))) {
        wire.ask("SET a 1");
        assertThat(
                Child.run(List.of("prlimit", "--pid=" + cluster.pid(1), "--fsize=100000:")).exit())
            .isZero();
        wire.send("SETRANGE large 3000000 x\r\n");
        assertThat(cluster.exit(1)).isEqualTo(3);
      }
      assertThat(cluster.log(1)).containsPattern("the node n1 cannot go on: .*too large");
      cluster.startAll();
      try (var wire = new Wire(cluster.port(1))) {
        assertThat(wire.ask("GET a")).isEqualTo("$1");
      }
    }
  }

  /** Each shard is a cluster of one here, which the proxy cannot tell from a larger. */
  @Test
  void twemproxySpreadsKeysOverTwoClusters() throws Exception {
    Needs.that(Files.isExecutable(Path.of("/usr/sbin/nutcracker")), "twemproxy");
    List<Integer> ports = FreePorts.find(2);
    try (var a = new Cluster(Files.createDirectory(dir.resolve("a")), 1);
        var b = new Cluster(Files.createDirectory(dir.resolve("b")), 1)) {
      a.start(1);
      b.startAll();
      a.awaitServing(1);
      String sample = Files.readString(Child.ROOT.resolve("deploy/twemproxy.yaml"));
      Path file =
          Files.writeString(
              dir.resolve("twemproxy.yaml"),
              sample
                  .replace(":22121", ":" + ports.get(0))
                  .replace(":6381", ":" + a.port(1))
                  .replace(":6391", ":" + b.port(1)));
      Child proxy =
          Child.start(
              List.of(
                  "/usr/sbin/nutcracker",
                  "-c",
                  file.toString(),
                  "-a",
                  Served.HOST,
                  "-s",
                  "" + ports.get(1)));
      try (proxy) {
        a.await("the proxy", () -> listens(ports.get(0)));
        try (var wire = new Wire(ports.get(0));
            var first = new Wire(a.port(1));
            var second = new Wire(b.port(1))) {
          List<String> keys = IntStream.range(0, 100).mapToObj(i -> "user:" + i).toList();
          for (String key : keys) {
            assertThat(wire.call("SET", key, key)).hasToString("+OK");
          }
          assertThat(wire.ask("MGET " + String.join(" ", keys)))
              .isEqualTo("*" + keys.stream().map(key -> "$" + key).toList());
          long inFirst = first.call("DBSIZE").number();
          assertThat(inFirst).isBetween(20L, 80L).isEqualTo(100 - second.call("DBSIZE").number());
        }
      }
    }
  }

  private static boolean listens(int port) {
    try {
      new Wire(port).close();
      return true;
    } catch (IOException notYet) {
      return false;
    }
  }
}
