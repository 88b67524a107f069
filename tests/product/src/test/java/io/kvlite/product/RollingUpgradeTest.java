package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cluster.state.SyncedFiles;
import io.kvlite.server.Wire;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Takes a cluster of the first release to this build, under load. .ci/upgrade builds the jar. */
@EnabledIfSystemProperty(named = "kvlite.released.jar", matches = ".+")
class RollingUpgradeTest {
  private static final int[] ALL = {1, 2, 3};
  private static final Path RELEASED = Path.of(System.getProperty("kvlite.released.jar", ""));

  @TempDir Path dir;

  private Cluster cluster;
  private ClusterLoad load;

  @Test
  void nothingIsLostAndNewCommandsWaitForTheLastMember() throws Exception {
    Path config =
        Files.writeString(dir.resolve("kvlite.yaml"), "cluster: {snapshot-log-size: 65536}");
    try (var nodes = new Cluster(dir, 3, "--config", config)) {
      cluster = nodes;
      for (int node : ALL) {
        cluster.useJar(node, RELEASED);
      }
      cluster.startAll();
      assertThat(ask(1, "SET lasting 1 EX 36000")).isEqualTo("+OK");
      try (var clients = new ClusterLoad(cluster)) {
        load = clients;
        load.awaitWrites(ALL);
        stop(1);
        upgrade(1);
        cluster.kill(2);
        upgrade(2);
        assertThat(cluster.admin("status").err())
            .contains("n3 runs an earlier release")
            .doesNotContain("n2");
        for (String command : new String[] {"PUBLISH news early", "COPY lasting copy DB 1"}) {
          assertThat(ask(1, command)).startsWith("-");
        }
        assertThat(ask(2, "SELECT 1", "SET a 1"))
            .contains("every member of the cluster to be upgraded");
        assertThat(ask(2, "MULTI", "SET a 1", "PUBLISH news early", "EXEC"))
            .contains("to be upgraded");

        aReleasedNodeTakesTheSnapshotOfAnUpgradedOne(3);
        stop(3);
        upgrade(3);
        for (int node : new int[] {3, 2, 1}) {
          cluster.await(
              "the new level", () -> ask(node, "SELECT 1", "SET upgraded 1").equals("+OK"));
        }
        assertThat(ask(3, "MGET a lasting")).isEqualTo("*[$nil, $1]");
        load.verify();
      }
      aReleasedNodeCannotComeBack(3);
    }
  }

  private void aReleasedNodeTakesTheSnapshotOfAnUpgradedOne(int node) throws Exception {
    stop(node);
    cluster.awaitTrimmedPast(1, node);
    cluster.awaitTrimmedPast(2, node);
    long behind = cluster.snapshot(node);
    cluster.start(node);
    load.awaitWrites(ALL);
    assertThat(cluster.snapshot(node)).isGreaterThan(behind);
  }

  private void aReleasedNodeCannotComeBack(int node) throws Exception {
    cluster.await("the removal", () -> cluster.admin("remove", "n" + node).exit() != 3);
    cluster.kill(node);
    SyncedFiles.delete(cluster.database(node));
    cluster.useJar(node, RELEASED);
    cluster.start(node);
    cluster.await(
        "a refusal",
        () ->
            cluster
                .admin("add", cluster.peer(node))
                .err()
                .contains("n3 has feature level 1, and the cluster uses level 2"));
  }

  private void stop(int node) throws Exception {
    cluster.signal("TERM", node);
    assertThat(cluster.exit(node)).as(cluster.log(node)).isZero();
  }

  private void upgrade(int node) throws Exception {
    cluster.useJar(node, null);
    cluster.start(node);
    load.awaitWrites(ALL);
  }

  /** Repeats commands that were turned away while a leader was being elected. */
  private String ask(int node, String... commands) throws Exception {
    String[] reply = {""};
    cluster.await(
        "a reply",
        () -> {
          try (var wire = new Wire(cluster.port(node))) {
            reply[0] = wire.ask(commands);
          }
          return !reply[0].startsWith("-CLUSTERDOWN");
        });
    return reply[0];
  }
}
