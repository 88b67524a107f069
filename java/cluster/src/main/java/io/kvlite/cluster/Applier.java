package io.kvlite.cluster;

import static java.util.Objects.requireNonNull;

import io.kvlite.cluster.log.AppliedMark;
import io.kvlite.cluster.state.ApplyResult;
import io.kvlite.cluster.state.Proposal;
import io.kvlite.cluster.state.Replica;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.ratis.statemachine.SnapshotInfo;

/**
 * Brings the replica along with the log: from a snapshot if it is behind that, and then entry by
 * entry. Safe for any number of threads, which take turns.
 */
final class Applier implements AutoCloseable {
  private final Replica replica;
  private final AppliedMark mark;
  private final Completeness completeness;
  private final Proposer proposer;
  private final ClusterClock clock;

  private volatile boolean restoring;
  private volatile boolean applying;

  /** It takes over the mark. */
  Applier(
      Replica replica,
      AppliedMark mark,
      Completeness completeness,
      Proposer proposer,
      ClusterClock clock) {
    this.replica = replica;
    this.mark = mark;
    this.completeness = completeness;
    this.proposer = proposer;
    this.clock = clock;
  }

  synchronized void restoreIfBehind(SnapshotStore snapshots) throws IOException {
    SnapshotInfo snapshot = snapshots.latest();
    if (snapshot != null && replica.index() < snapshot.getIndex()) {
      restoring = true;
      replica.invalidate();
      completeness.withdraw();
      Node.log("restoring the database from the snapshot at entry " + snapshot.getIndex());
      replica.restore(snapshots.pathOf(snapshot));
      restoring = false;
    }
    clock.noteLogTime(replica.time());
  }

  /** Takes a committed entry: the leader's time, and a proposal. */
  synchronized void apply(long index, ByteBuffer entry, SnapshotStore snapshots)
      throws IOException {
    requireNonNull(snapshots.latest(), "a log without a snapshot");
    mark.advance(index);
    restoreIfBehind(snapshots);
    if (index <= replica.index()) {
      return; // Ratis replays from the snapshot, even after a clean stop.
    }
    applying = true;
    long time = entry.getLong();
    Proposal proposal = replica.decode(entry);
    boolean awaited = proposer.awaits(proposal);
    int level = replica.level();
    ApplyResult result = replica.apply(index, time, proposal, awaited);
    clock.noteLogTime(replica.time());
    if (awaited) {
      proposer.conclude(proposal, result);
    }
    if (replica.level() > level) {
      Node.log("the cluster has feature level " + replica.level() + " from entry " + index + " on");
    }
    applying = false;
  }

  /** Whether it is at work on an entry or a snapshot. */
  boolean isBusy() {
    return applying || restoring;
  }

  @Override
  public synchronized void close() throws IOException {
    mark.close();
  }
}
