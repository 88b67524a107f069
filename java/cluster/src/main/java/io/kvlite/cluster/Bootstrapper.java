package io.kvlite.cluster;

import io.kvlite.cluster.state.Replica;
import io.kvlite.db.DB;
import io.kvlite.server.backend.FeatureLevel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.ratis.protocol.GroupInfoReply;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.thirdparty.io.grpc.Server;

/**
 * Takes a node from its start to where it may serve.
 *
 * <p>One node founds a cluster, alone, and then adds the other peers as any later node is added. It
 * does so only when all of them say that they are blank, so a wiped node never founds a second
 * cluster. The founder is the node with data, which answers only greetings until then; if all are
 * blank, it is the one with the first name.
 *
 * <p>The list of peers may be older than the cluster, and lack the members that have the data. So a
 * founder also listens for a while, in case one of them {@linkplain Claims claims} it.
 */
final class Bootstrapper {
  private static final long PAUSE_MILLIS = 100;
  private static final long QUIET_NANOS = Duration.ofSeconds(5).toNanos();

  /** How long a founder listens: two rounds of a member's greetings. */
  static final Duration LISTENING = Duration.ofSeconds(2);

  /** One try at something. It returns whether that is done, or throws to say what it waits for. */
  private interface Attempt {
    boolean run() throws IOException;
  }

  /** What the other peers say of themselves. */
  private record RollCall(List<GroupInfoReply> members, List<String> silent) {}

  private final NodeSettings settings;
  private final NodeDirectory directory;
  private final PeerTransport transport;
  private final Greeter greeter;
  private final Claims claims;

  /** How much longer to listen. */
  private Duration listening;

  private long lastLook = System.nanoTime();

  /** The highest feature level that all the first members have. */
  private int firstLevel = FeatureLevel.STRINGS;

  Bootstrapper(
      NodeSettings settings,
      NodeDirectory directory,
      PeerTransport transport,
      Greeter greeter,
      Claims claims,
      Duration listening) {
    this.listening = listening;
    this.greeter = greeter;
    this.claims = claims;
    this.settings = settings;
    this.directory = directory;
    this.transport = transport;
  }

  /** Waits until a database with data may found a cluster, and refuses if there is one already. */
  void awaitBlankPeers(Path database) throws IOException, InterruptedException {
    List<String> members = new ArrayList<>();
    Server listener =
        settings
            .security()
            .serverAt(settings.listenAddress())
            .addService(claims.greetingService(() -> FeatureLevel.STRINGS))
            .build();
    try {
      listener.start();
      await(
          "the other peers, each to start without data",
          () -> {
            RollCall rollCall = rollCall();
            rollCall.members.forEach(member -> members.add(member.getServerId().toString()));
            claims.latest().ifPresent(claim -> members.add(claim.by()));
            return !members.isEmpty() || mayFound(rollCall);
          });
    } catch (IOException e) {
      throw new IOException("cannot start " + settings.self() + ": " + RootCause.first(e), e);
    } finally {
      listener.shutdownNow().awaitTermination();
    }
    if (!members.isEmpty()) {
      throw new IOException(
          "%s has data, but %s is in a cluster already: only a new cluster can be seeded, and a node joins with an empty directory"
              .formatted(database, members.get(0)));
    }
    if (firstLevel == FeatureLevel.STRINGS && !DB.describe(database).tables().isEmpty()) {
      throw new IOException(
          database
              + " has tables, which a peer of the first release cannot hold; upgrade every peer");
    }
  }

  /** Whether it has listened for long enough. It throws unless all the others have answered. */
  private boolean mayFound(RollCall rollCall) throws IOException {
    // A long gap counts for little, since the machine may have been too busy to hear anything.
    long now = System.nanoTime();
    listening = listening.minusMillis(Math.min(3 * PAUSE_MILLIS, (now - lastLook) / 1_000_000));
    lastLook = now;
    requireAnswers(rollCall);
    if (listening.toMillis() > 0) {
      return false;
    }
    firstLevel = FeatureLevel.LATEST;
    for (Peer peer : settings.others()) {
      firstLevel = Math.min(firstLevel, greeter.ask(peer).knownLevel());
    }
    return claims.latest().isEmpty();
  }

  /** Writes a new cluster's first snapshot, and returns the group to start with. */
  RaftGroup found(Replica replica) throws IOException {
    RaftGroupId group = RaftGroupId.randomId();
    Node.log("founding the cluster " + group.getUuid());
    directory.assume(NodeDirectory.Duty.FOUNDING);
    SnapshotStore.stageGenesis(directory, replica, firstLevel);
    return groupToStart(group);
  }

  /** Ratis prefers the members that it has on disk, if any. */
  RaftGroup groupToStart(RaftGroupId group) {
    return directory.has(NodeDirectory.Duty.FOUNDING)
        ? RaftGroup.valueOf(group, settings.self().toRaft())
        : RaftGroup.valueOf(group);
  }

  /** Returns once this node is a member and has applied a proposal of its own. */
  void join(RatisServer raft, Replica replica, Proposer proposer, PeerMonitor monitor)
      throws IOException, InterruptedException {
    await("a cluster for this node", () -> !raft.isBlank() || findCluster(raft, replica));
    await("Ratis to start", () -> raft.division().isPresent());
    if (directory.has(NodeDirectory.Duty.RECOVERING)) {
      await("the leader", () -> stand(raft, false));
    }
    if (directory.has(NodeDirectory.Duty.FOUNDING) && !settings.others().isEmpty()) {
      await("the other peers to join", () -> raft.members().size() > 1 || addPeers(raft));
    }
    await("the data, or for 'kvlite cluster add' if this node was removed", raft::isMember);
    await("a majority, and to catch up", proposer::passBarrier);
    if (replica.level() < FeatureLevel.LATEST) {
      // If this is the last node to be upgraded, the new commands work as soon as it serves.
      monitor.greetAll();
      await("a majority", proposer::passBarrier);
    }
    directory.finish(NodeDirectory.Duty.FOUNDING);
    if (directory.has(NodeDirectory.Duty.RECOVERING)) {
      directory.finish(NodeDirectory.Duty.RECOVERING);
      raft.vote(true);
      raft.stand(true);
    }
  }

  private static boolean stand(RatisServer raft, boolean stand) throws IOException {
    raft.stand(stand);
    return true;
  }

  private static boolean addPeers(RatisServer raft) throws IOException {
    if (raft.leader() != null) {
      raft.addPeers();
    }
    return false;
  }

  private boolean findCluster(RatisServer raft, Replica replica) throws IOException {
    RollCall rollCall = rollCall();
    if (!raft.isBlank()) {
      return true; // It is being added, so it may be listed without having been wiped.
    }
    for (GroupInfoReply member : rollCall.members) {
      if (Peer.includes(Peer.of(member.getGroup().getPeers()), settings.id())) {
        return recover(raft, member.getRaftGroupId());
      }
    }
    Optional<Claims.Claim> claim = claims.latest();
    if (claim.isPresent()) {
      return recover(raft, claim.get().cluster());
    }
    if (!rollCall.members.isEmpty()) {
      throw new IOException(
          "unless the founder is about to, add it with 'kvlite cluster add "
              + settings.self()
              + "'");
    }
    boolean first =
        settings.others().stream().allMatch(other -> settings.id().compareTo(other.id()) < 0);
    if (!first) {
      requireAnswers(rollCall);
    } else if (mayFound(rollCall)) {
      try {
        raft.join(found(replica));
      } catch (IOException e) {
        throw new UncheckedIOException(e); // Only a restart clears away what is half done.
      }
    }
    return !raft.isBlank();
  }

  private boolean recover(RatisServer raft, RaftGroupId cluster) throws IOException {
    Node.log("this node is a member but has no data; it will not vote until it has caught up");
    directory.assume(NodeDirectory.Duty.RECOVERING);
    raft.vote(false);
    raft.join(RaftGroup.valueOf(cluster));
    return true;
  }

  private static void requireAnswers(RollCall rollCall) throws IOException {
    if (!rollCall.silent.isEmpty()) {
      throw new IOException(String.join("; ", rollCall.silent));
    }
  }

  private RollCall rollCall() {
    RollCall rollCall = new RollCall(new ArrayList<>(), new ArrayList<>());
    for (Peer peer : settings.others()) {
      try {
        transport.inspect(peer).ifPresent(rollCall.members::add);
      } catch (IOException e) {
        rollCall.silent.add(String.valueOf(e.getMessage()));
      }
    }
    return rollCall;
  }

  /** Tries until it works. If that takes a while, it logs why, once for each reason. */
  private static void await(String what, Attempt attempt) throws InterruptedException {
    long start = System.nanoTime();
    Set<String> said = new HashSet<>();
    while (true) {
      String reason = "";
      try {
        if (attempt.run()) {
          return;
        }
      } catch (IOException e) {
        reason = ": " + e.getMessage();
      }
      boolean slow = System.nanoTime() - start > QUIET_NANOS;
      if (slow && said.size() < 20 && said.add(reason)) {
        Node.log("waiting for " + what + reason);
      }
      Thread.sleep(slow ? 3 * PAUSE_MILLIS : PAUSE_MILLIS);
    }
  }
}
