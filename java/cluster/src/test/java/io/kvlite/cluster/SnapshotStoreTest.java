package io.kvlite.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.kvlite.cluster.state.Replica;
import io.kvlite.cluster.state.SyncedFiles;
import io.kvlite.db.Options;
import io.kvlite.server.backend.FeatureLevel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.util.LifeCycle;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When snapshots are taken, made to count, and let in. */
class SnapshotStoreTest {
  private static final int GROWTH = 1 << 20;

  @TempDir Path dir;

  private final RaftGroupId group = RaftGroupId.randomId();
  private NodeDirectory home;
  private Replica replica;
  private SnapshotStore snapshots;

  @BeforeEach
  void found() throws IOException {
    home = NodeDirectory.of(dir);
    replica = new Replica(dir, home.path(), Options.defaults().owner("n1"));
    SnapshotStore.stageGenesis(home, replica, FeatureLevel.LATEST);
    snapshots = new SnapshotStore(home, group, GROWTH);
    snapshots.open();
  }

  @AfterEach
  void close() throws IOException {
    replica.close();
  }

  @Test
  void aFollowerThatIsCatchingUpHoldsTheLogButNotForEver() throws IOException {
    snapshots.noteEntry(GROWTH - 1);
    assertThat(snapshots.isDue()).isFalse();
    snapshots.noteEntry(1);
    assertThat(snapshots.isDue()).isTrue();
    snapshots.begin(TermIndex.valueOf(1, 9), replica);
    var asked = new AtomicLong();
    while (asked.get() != 9) {
      assertThat(snapshots.publish(index -> asked.addAndGet(index) > 0)).isEmpty();
    }
    snapshots.noteEntry(4 * GROWTH);
    assertThat(snapshots.publish(index -> true)).hasValue(9);
    assertThat(SyncedFiles.list(home.snapshots(group)))
        .containsExactly(home.snapshots(group).resolve("1_9"));
  }

  @Test
  void aSecondSnapshotIsKeptOutUntilRatisHasLoadedTheFirst() throws IOException {
    var clock = new ClusterClock();
    var raft =
        new RatisServer(
            new NodeSettings(
                "n1",
                List.of(Peer.parse("n1=localhost:1")),
                null,
                Security.plaintext(false),
                GROWTH),
            null,
            null,
            null);
    var applier =
        new Applier(replica, null, new Completeness(dir, home, replica, raft, 0), null, clock);
    var machine =
        new RatisStateMachine(
            replica, snapshots, null, applier, clock, index -> false, failure -> {});
    machine.pause();
    Files.move(home.snapshots(group).resolve("0_1"), home.snapshots(group).resolve("2_50"));
    assertThatIllegalStateException().isThrownBy(machine::pause);
    machine.reinitialize();
    assertThat(machine.getLastAppliedTermIndex()).isEqualTo(TermIndex.valueOf(2, 50));
    assertThatIllegalStateException().isThrownBy(machine::pause);
    machine.takeSnapshot();
    machine.pause();
    assertThat(machine.getLifeCycleState()).isEqualTo(LifeCycle.State.PAUSED);
  }

  @Test
  void aKillBetweenRatissTwoRenamesLosesNothing() throws IOException {
    Path directory = home.snapshots(group);
    Files.createFile(
        Files.createDirectory(directory.resolveSibling("current")).resolve("raft-meta"));
    Files.move(directory, directory.resolveSibling("sm.tmp20260101"));
    assertThat(home.recover()).contains(group);
    assertThat(directory.resolve("0_1/data.sqlite")).exists();
  }
}
