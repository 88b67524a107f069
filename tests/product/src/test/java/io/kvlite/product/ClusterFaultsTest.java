package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cluster.state.SyncedFiles;
import io.kvlite.server.Wire;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three processes under load meet each fault in turn. {@code -Dkvlite.cluster.rounds} repeats them,
 * in an order that {@code -Dkvlite.seed} chooses.
 */
@EnabledOnOs(OS.LINUX)
class ClusterFaultsTest {
  private static final int[] ALL = {1, 2, 3};

  private interface Fault {
    void strike(int leader) throws Exception;
  }

  @TempDir Path dir;

  private Cluster cluster;
  private ClusterLoad load;

  @Test
  void noFaultLosesRepeatsOrReordersAWrite() throws Exception {
    Path config =
        Files.writeString(dir.resolve("kvlite.yaml"), "cluster: {snapshot-log-size: 65536}");
    List<Fault> faults =
        new ArrayList<>(
            List.of(
                this::killLeader,
                this::pauseLeader,
                this::isolateLeader,
                this::wipeFollower,
                this::killAll));
    var random = new Random(Long.getLong("kvlite.seed", 1));
    try (var nodes = new Cluster(dir, 3, "--config", config)) {
      cluster = nodes;
      cluster.startAll();
      try (var clients = new ClusterLoad(cluster)) {
        load = clients;
        load.awaitWrites(ALL);
        for (int round = Integer.getInteger("kvlite.cluster.rounds", 1); round > 0; round--) {
          for (Fault fault : faults) {
            fault.strike(cluster.leader());
            load.awaitWrites(ALL);
          }
          Collections.shuffle(faults, random);
        }
        load.verify();
        System.out.println(load);
      }
      assertThat(cluster.toString()).contains("took a snapshot", "is a member but has no data");
    }
  }

  private static int[] allBut(int node) {
    return IntStream.of(ALL).filter(other -> other != node).toArray();
  }

  private void killLeader(int leader) throws Exception {
    cluster.kill(leader);
    load.awaitWrites(allBut(leader));
    cluster.start(leader);
  }

  /** It wakes up to a read that it would answer wrongly, if it trusted that it still leads. */
  private void pauseLeader(int leader) throws Exception {
    try (var wire = new Wire(cluster.port(leader))) {
      wire.ask("GET " + ClusterLoad.PLAIN);
      cluster.signal("STOP", leader);
      load.awaitWrites(allBut(leader));
      long began = System.nanoTime();
      wire.send("GET " + ClusterLoad.PLAIN + "\r\n");
      cluster.isolate(leader);
      cluster.signal("CONT", leader);
      Thread.sleep(200);
      cluster.isolate(0);
      load.noteRead(ClusterLoad.PLAIN, began, wire.read());
    }
  }

  private void isolateLeader(int leader) throws Exception {
    try (var wire = new Wire(cluster.port(leader))) {
      cluster.isolate(leader);
      load.awaitWrites(allBut(leader));
      assertThat(wire.ask("GET " + ClusterLoad.PLAIN)).startsWith("-CLUSTERDOWN");
      assertThat(wire.ask("SET refused 1")).matches("-(CLUSTERDOWN|UNCERTAIN) .*");
      cluster.isolate(0);
    }
  }

  private void wipeFollower(int leader) throws Exception {
    int follower = allBut(leader)[0];
    cluster.kill(follower);
    SyncedFiles.delete(cluster.database(follower));
    cluster.start(follower);
  }

  private void killAll(int leader) throws Exception {
    cluster.kill(ALL);
    cluster.startAll();
  }
}
