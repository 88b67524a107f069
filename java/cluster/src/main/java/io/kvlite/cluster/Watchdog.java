package io.kvlite.cluster;

import java.io.IOException;

/**
 * Looks after Ratis for as long as it runs. It counts its own looks rather than the time, so that a
 * process that was paused does not take that for a stall.
 */
final class Watchdog {
  private static final long LOOK_MILLIS = 250;
  private static final int LOOKS_TO_RECONNECT = 12;
  private static final int LOOKS_TO_STALL = 120;
  private static final int LOOKS_BETWEEN_SWEEPS = 240;
  private static final int TRIES_TO_LEARN_OF_REMOVAL = 4;

  private final RatisServer raft;
  private final Completeness completeness;

  Watchdog(RatisServer raft, Completeness completeness) {
    this.completeness = completeness;
    this.raft = raft;
  }

  /** Returns when this node has been removed, and throws if it stops or stalls. */
  void awaitRemoval() throws IOException, InterruptedException {
    int leaderless = 0;
    int stalled = 0;
    for (long look = 1; !raft.hasStopped(); look++) {
      Thread.sleep(LOOK_MILLIS);
      completeness.look();
      if (look % LOOKS_BETWEEN_SWEEPS == 0) {
        raft.reconnectSilent();
      }
      leaderless = raft.leader() == null && raft.isMember() ? leaderless + 1 : 0;
      if (leaderless == LOOKS_TO_RECONNECT) {
        Node.warn("there is no leader: this node cannot reach a majority");
      }
      if (leaderless > 0 && leaderless % LOOKS_TO_RECONNECT == 0) {
        raft.reconnect();
      }
      // Even an idle leader sends entries. A follower whose append has once failed takes no more.
      boolean moved = raft.machine().map(RatisStateMachine::hasMoved).orElse(true);
      stalled = raft.isLed() && !moved ? stalled + 1 : 0;
      if (stalled == LOOKS_TO_STALL) {
        throw new IOException(
            "it has a leader, but has applied nothing for %s seconds; start it again"
                .formatted(LOOKS_TO_STALL * LOOK_MILLIS / 1000));
      }
    }
    // The others may be slow to answer, or to learn of the removal themselves.
    for (int tries = 1; !raft.isRemoved(); tries++) {
      if (tries == TRIES_TO_LEARN_OF_REMOVAL) {
        throw new IOException("Ratis has stopped; start it again");
      }
      Thread.sleep(LOOK_MILLIS);
    }
  }
}
