package io.kvlite.cluster;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.cluster.state.IncompleteMark;
import io.kvlite.cluster.state.Replica;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Decides whether the database holds all that its node knows to be committed, and so whether others
 * may read it once the node has stopped. Safe for any number of threads.
 */
final class Completeness {
  /** A busy node is always a moment behind. After this many looks, it is recovering. */
  private static final int LOOKS_TO_LAG = 4;

  private final NodeDirectory directory;
  private final Replica replica;
  private final RatisServer raft;
  private final long knownAtStart;

  @GuardedBy("this")
  private final IncompleteMark mark;

  /** The commit index at an earlier look, which the node has to reach. */
  @GuardedBy("this")
  private long target = -1;

  @GuardedBy("this")
  private int looksBehind = LOOKS_TO_LAG;

  @GuardedBy("this")
  private boolean settled;

  /** Marks the database as incomplete. It must get as far as the entry {@code knownAtStart}. */
  Completeness(
      Path database, NodeDirectory directory, Replica replica, RatisServer raft, long knownAtStart)
      throws IOException {
    this.directory = directory;
    this.replica = replica;
    this.raft = raft;
    this.knownAtStart = knownAtStart;
    mark = new IncompleteMark(database);
  }

  /** For the watchdog, several times a second. */
  synchronized void look() throws IOException {
    target = target < 0 ? raft.committed() : target;
    if (raft.applied() >= target) {
      noteCaughtUp();
    } else if (++looksBehind >= LOOKS_TO_LAG) {
      withdraw();
    }
  }

  synchronized void noteCaughtUp() throws IOException {
    looksBehind = 0;
    target = raft.committed();
    set(holdsWhatItHad(replica.index()));
  }

  /** Comes before the database is replaced, and after a failure. */
  synchronized void withdraw() throws IOException {
    set(false);
  }

  @GuardedBy("this")
  private void set(boolean complete) throws IOException {
    if (!settled) {
      mark.setComplete(complete);
    }
  }

  private boolean holdsWhatItHad(long index) {
    return index >= Math.max(knownAtStart, raft.snapshotIndex())
        && !directory.has(NodeDirectory.Duty.RECOVERING);
  }

  /** Follows the close of Ratis and of the replica, which held the entries up to an index. */
  synchronized void settle(long index) throws IOException {
    boolean complete = holdsWhatItHad(index) && raft.applied() >= raft.committed();
    set(complete);
    settled = true;
    if (complete) {
      mark.remove();
    }
  }
}
