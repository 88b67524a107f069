package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cluster.state.SyncedFiles;
import io.kvlite.server.Wire;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.ratis.thirdparty.com.google.protobuf.CodedInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three processes under load meet each fault in turn. {@code -Dkvlite.cluster.rounds} repeats them,
 * in an order that {@code -Dkvlite.seed} chooses. All along, one node's clock is a day ahead.
 */
@EnabledOnOs(OS.LINUX)
class ClusterFaultsTest {
  private static final int[] ALL = {1, 2, 3};

  private static final int WRONG_CLOCK = 3;

  private interface Fault {
    void strike(int leader) throws Exception;
  }

  @TempDir Path dir;

  private final Random random = new Random(Long.getLong("kvlite.seed", 1));
  private Cluster cluster;
  private ClusterLoad load;

  @Test
  @Tag("slow")
  void noFaultLosesRepeatsOrReordersAWrite() throws Exception {
    Path config =
        Files.writeString(dir.resolve("kvlite.yaml"), "cluster: {snapshot-log-size: 65536}");
    List<Fault> faults =
        new ArrayList<>(
            List.of(
                this::leadByTheWrongClock,
                this::killLeaderInMidAppend,
                this::pauseLeader,
                this::isolateLeader,
                this::wipeFollower,
                this::cutPowerAsASnapshotArrives,
                this::cutAllPower));
    int rounds = Integer.getInteger("kvlite.cluster.rounds", 1);
    if (rounds > 1) {
      faults.addAll(List.of(this::killAll, this::cutPowerAsTheLogRolls, this::cutPowerInARestore));
    }
    try (var nodes = new Cluster(dir, 3, "--config", config)) {
      cluster = nodes;
      cluster.modelDisks();
      boolean skewed = cluster.skewClock(WRONG_CLOCK, "+1d");
      cluster.startAll();
      cluster.await(
          "a warning", () -> !skewed || cluster.log(WRONG_CLOCK).contains("seconds ahead of"));
      cluster.await("a write", () -> ask(1, "SET lasting 1 EX 36000").equals("+OK"));
      try (var clients = new ClusterLoad(cluster)) {
        load = clients;
        load.awaitWrites(ALL);
        for (int round = rounds; round > 0; round--) {
          for (Fault fault : faults) {
            fault.strike(cluster.leader());
            load.awaitWrites(ALL);
          }
          Collections.shuffle(faults, random);
        }
        load.verify();
        System.out.println(load);
      }
      assertThat(cluster.toString())
          .contains("took a snapshot", "is a member but has no data", "dropping a torn");
      requireTheRightTime(1);
    }
  }

  private static int[] allBut(int node) {
    return IntStream.of(ALL).filter(other -> other != node).toArray();
  }

  private String ask(int node, String command) throws IOException {
    try (var wire = new Wire(cluster.port(node))) {
      return wire.ask(command);
    }
  }

  private void leadByTheWrongClock(int leader) throws Exception {
    cluster.await(
        "the lead to move", () -> cluster.admin("transfer", "n" + WRONG_CLOCK).exit() == 0);
    requireTheRightTime(WRONG_CLOCK);
  }

  private void requireTheRightTime(int node) throws Exception {
    cluster.await("a write", () -> ask(node, "SET brief 1 PX 50").equals("+OK"));
    cluster.await("a key to expire", () -> ask(node, "EXISTS brief").equals(":0"));
    cluster.await("the key that has hours left", () -> ask(node, "EXISTS lasting").equals(":1"));
  }

  /** The kill leaves the first part of a long entry. */
  private void killLeaderInMidAppend(int leader) throws Exception {
    cluster.kill(leader);
    for (Path segment : SyncedFiles.list(cluster.storage(leader).resolve("current"))) {
      if (segment.getFileName().toString().startsWith("log_inprogress_")) {
        tear(segment);
      }
    }
    load.awaitWrites(allBut(leader));
    cluster.start(leader);
  }

  private void tear(Path segment) throws IOException {
    ByteBuffer log = ByteBuffer.wrap(Files.readAllBytes(segment));
    int end = "RaftLog1".length();
    while (end < log.limit() && log.get(end) != 0) {
      CodedInputStream length = CodedInputStream.newInstance(log.duplicate().position(end));
      end += length.readRawVarint32() + length.getTotalBytesRead() + Integer.BYTES;
    }
    byte[] part = new byte[3 + random.nextInt(2000)];
    Arrays.fill(part, (byte) 'v');
    part[0] = (byte) 0xFF; // With the next byte, a length of 15,231.
    try (var file = new RandomAccessFile(segment.toFile(), "rw")) {
      file.seek(end);
      file.write(part);
    }
  }

  private void cutAllPower(int leader) throws Exception {
    cluster.cutPower(random, 3, "", ALL);
    for (int node : ALL) {
      cluster.awaitPowerCut(node);
    }
    cluster.startAll();
  }

  private void cutPowerAsTheLogRolls(int leader) throws Exception {
    cutPower(leader, 8, "/current/log_inprogress_");
  }

  private void cutPowerInARestore(int leader) throws Exception {
    cluster.kill(leader);
    cluster.start(leader);
    cutPower(leader, 20, "cluster/data.sqlite.new");
  }

  private void cutPowerAsASnapshotArrives(int leader) throws Exception {
    int follower = allBut(leader)[0];
    cluster.kill(follower);
    for (int other : allBut(follower)) {
      cluster.awaitTrimmedPast(other, follower);
    }
    cluster.start(follower);
    cutPower(follower, 30, "/received");
  }

  private void cutPower(int node, int within, String pathPart) throws Exception {
    cluster.cutPower(random, within, pathPart, node);
    cluster.awaitPowerCut(node);
    cluster.start(node);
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
