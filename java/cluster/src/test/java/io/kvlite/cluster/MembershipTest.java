package io.kvlite.cluster;

import static io.kvlite.cluster.Nodes.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.cluster.state.SyncedFiles;
import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Expiry;
import io.kvlite.db.Options;
import io.kvlite.server.Wire;
import java.io.File;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** How a cluster comes to be, and how nodes come and go. */
@Execution(ExecutionMode.CONCURRENT)
class MembershipTest {
  @TempDir Path dir;

  private static DB<String, String> strings(Path path, Options options) {
    return DB.open(options, path, Codec.STRING, Codec.STRING);
  }

  @Test
  void aDatabaseSeedsANewClusterFromAnyNodeButNoOldOne() throws Exception {
    try (Nodes nodes = new Nodes(dir, 2)) {
      Instant expiry = Instant.parse("2200-01-01T00:00:00Z");
      try (var seed = strings(nodes.database(2), Options.defaults().checksums(true))) {
        seed.put("a", "seeded", Expiry.at(expiry));
        seed.backup(dir.resolve("backup"));
      }
      nodes.start(1);
      assertThat(nodes.connect(1).ask("GET a")).startsWith("-LOADING");
      assertThat(nodes.connect(1).ask("INFO")).contains("loading:1");
      Wire wire = nodes.serve(2).connect(1);
      assertThat(wire.ask("GET a")).isEqualTo("$seeded");
      assertThat(wire.call("EXPIRETIME", "a").number()).isEqualTo(expiry.getEpochSecond());
      nodes.stop(1);
      assertThat(DB.describe(nodes.database(1)))
          .hasToString("string keys, string values, checksums");
      assertThatThrownBy(() -> strings(nodes.database(1), Options.defaults()))
          .hasMessageContaining("belongs to \"cluster node n1\"");

      SyncedFiles.delete(nodes.database(1));
      Files.move(dir.resolve("backup"), nodes.database(1));
      assertThatThrownBy(() -> nodes.start(1))
          .hasMessageContaining("has data, but n2 is in a cluster already");
      try (var untouched = strings(nodes.database(1), Options.defaults())) {
        assertThat(untouched.get("a")).contains("seeded");
      }
    }
  }

  @Test
  void aNodeFarBehindGetsASnapshotSinceTheLogIsTrimmed() throws Exception {
    try (Nodes nodes = new Nodes(dir, 3).serve(1, 2, 3);
        ClusterAdmin admin = nodes.admin()) {
      Wire watcher = nodes.connect(2);
      watcher.ask("WATCH guard");
      nodes.stop(3);
      Wire writer = nodes.connect(1);
      writer.ask("SET guard 1");
      for (int i = 0; i < 200; i++) {
        writer.call("SET", "k" + i % 10, i + "v".repeat(10_000));
      }
      eventually(() -> size(nodes.database(1).resolve("cluster")) < 1_000_000);
      nodes.serve(3);
      assertThat(admin.status().get(2).snapshot()).isGreaterThan(200);
      assertThat(watcher.ask("MULTI", "SET guard 2", "EXEC")).isEqualTo("*nil");
      assertThat(nodes.connect(3).ask("GET guard")).isEqualTo("$1");
      assertThat(nodes.connect(3).ask("GETRANGE k9 0 3")).isEqualTo("$199v");
    }
  }

  private static long size(Path directory) {
    File[] entries = directory.toFile().listFiles();
    return entries == null
        ? directory.toFile().length()
        : Stream.of(entries).mapToLong(each -> size(each.toPath())).sum();
  }

  /** n1 alone holds the write once n2 is wiped, so n2 and n3 must not go on without n1. */
  @Test
  void aWipedNodeElectsNobodyUntilItHasCaughtUp() throws Exception {
    try (Nodes nodes = new Nodes(dir, 3).serve(1, 2, 3)) {
      nodes.stop(2);
      Files.move(nodes.database(2), dir.resolve("before"));
      nodes.serve(2).stop(3);
      assertThat(nodes.database(2).resolve("cluster/recovering")).doesNotExist();
      assertThat(nodes.connect(1).ask("SET k acknowledged")).isEqualTo("+OK");
      nodes.stop(2);
      nodes.stop(1);

      SyncedFiles.delete(nodes.database(2));
      nodes.start(3);
      Node wiped = nodes.start(2);
      eventually(() -> Files.exists(nodes.database(2).resolve("cluster/recovering")));
      assertThat(wiped.isLoading()).isTrue();
      nodes.stop(2);
      // As if it had regained a part of its log, which Ratis would take for all of it.
      SyncedFiles.delete(nodes.database(2));
      Files.move(dir.resolve("before"), nodes.database(2));
      NodeDirectory.of(nodes.database(2)).assume(NodeDirectory.Duty.RECOVERING);
      nodes.start(2);
      try (ClusterAdmin admin = nodes.admin()) {
        assertThatThrownBy(() -> admin.remove("n1")).hasMessageContaining("no leader");
      }
      assertThat(nodes.serve(1).connect(3).ask("GET k")).isEqualTo("$acknowledged");
    }
  }

  @Test
  void aClusterOfOneGrowsAndLosesItsFounder() throws Exception {
    try (Nodes nodes = new Nodes(dir, 2)) {
      Peer second = nodes.peers.remove(1);
      Node founder = nodes.start(1);
      nodes.serve().connect(1).ask("SET a 1");
      try (ClusterAdmin admin = nodes.admin()) {
        assertThatThrownBy(() -> admin.remove("n1")).hasMessage("n1 is the last node");
        assertThatThrownBy(() -> admin.add(second, Duration.ZERO))
            .hasMessageContaining("Connection refused");
        nodes.peers.add(second);
        nodes.start(2);
        assertThatThrownBy(() -> admin.add(new Peer("n3", second.address())))
            .hasMessageContaining("the node there is n2");
        assertThat(admin.add(second)).isTrue();
        assertThat(admin.add(second)).isFalse();
        assertThat(nodes.serve().connect(2).ask("INCR a")).isEqualTo(":2");
        assertThat(admin.remove("n9")).isFalse();
        assertThat(admin.transfer("n2")).isEqualTo(second);
        eventually(() -> admin.status().get(1).leads());
        assertThat(admin.transfer(null).id()).isEqualTo("n1");
        assertThatThrownBy(() -> admin.transfer("n9")).hasMessage("n9 is not a member");
        assertThat(admin.remove("n1")).isTrue();
      }
      founder.ended().toCompletableFuture().join();
      assertThat(nodes.connect(2).ask("INCR a")).isEqualTo(":3");
    }
  }

  @Test
  void withoutAMajorityCommandsFailAndAFailedWatchGuardsStill() throws Exception {
    try (Nodes nodes = new Nodes(dir, 2).serve(1, 2)) {
      Wire wire = nodes.connect(1);
      eventually(() -> nodes.node(1).whyNotReady().isEmpty());
      nodes.stop(2);
      try (ClusterAdmin admin = nodes.admin()) {
        assertThatThrownBy(() -> admin.remove("n1")).hasMessageMatching(".*no (majority|leader).*");
      }
      eventually(() -> wire.ask("INFO").contains("kvlite_leader:\r\n"));
      wire.send("SET a 1\r\nGET a\r\nWATCH a\r\nPING\r\n");
      for (int i = 0; i < 3; i++) {
        assertThat(wire.read().toString())
            .startsWith("-CLUSTERDOWN")
            .endsWith("nothing was changed");
      }
      assertThat(wire.read()).hasToString("+PONG");
      assertThat(nodes.node(1).whyNotReady().orElseThrow()).contains("majority");
      assertThatThrownBy(() -> nodes.node(1).backup(dir.resolve("backup"), keys -> {}))
          .hasMessageContaining("may lack acknowledged writes");
      nodes.serve(2);
      eventually(() -> nodes.node(1).whyNotReady().isEmpty());
      assertThat(wire.ask("MULTI", "SET a 2", "EXEC")).isEqualTo("*nil");
      assertThat(wire.ask("GET a")).isEqualTo("$nil");
    }
  }

  @Test
  void refusesAnotherNodesDirectoryAndATakenPort() throws Exception {
    try (Nodes nodes = new Nodes(dir, 2)) {
      nodes.start(1);
      assertThatThrownBy(() -> nodes.start(1)).hasMessageContaining("in use");
      nodes.stop(1);
      Files.move(nodes.database(1), nodes.database(2));
      assertThatThrownBy(() -> nodes.start(2))
          .hasMessageContaining("belongs to \"cluster node n1\"");
      int port = Peer.resolve(nodes.peers.get(0).address()).getPort();
      ServerSocket taken = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
      try (taken) {
        assertThatThrownBy(() -> nodes.start(1)).hasMessageContaining("already in use");
      }
      assertThat(nodes.start(1).isLoading()).isTrue();
    }
  }
}
