package io.kvlite.cluster;

import io.kvlite.cluster.log.AppliedMark;
import io.kvlite.cluster.state.Replica;
import io.kvlite.db.Metrics;
import io.kvlite.db.Options;
import io.kvlite.db.Stats;
import io.kvlite.server.backend.Backend;
import io.kvlite.server.backend.BackendSession;
import io.kvlite.server.backend.KeyActivity;
import io.kvlite.server.backend.KeyCount;
import io.kvlite.server.backend.KeyEvent;
import io.kvlite.server.backend.KeyListener;
import io.kvlite.server.backend.RedisStore;
import io.kvlite.server.resp.ClientLimits;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.server.DivisionInfo;
import org.apache.ratis.server.RaftServer;
import org.jspecify.annotations.Nullable;

/**
 * One member of a cluster, as a server's backend. It owns its database, its log, the peers' port
 * and its threads until it is closed. Safe for any number of threads.
 */
public final class Node implements Backend {
  private static final System.Logger LOG = System.getLogger("io.kvlite.cluster");

  private final NodeSettings settings;
  private final Replica replica;
  private final PeerTransport transport;
  private final Greeter greeter;
  private final ClusterClock clock = new ClusterClock();
  private final RatisServer raft;
  private final PeerMonitor monitor;
  private final Proposer proposer;
  private final CompletableFuture<Void> joined = new CompletableFuture<>();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final AtomicBoolean closed = new AtomicBoolean();

  // Null until the node has begun.
  private volatile @Nullable Completeness completeness;
  private volatile @Nullable Applier applier;

  private Node(
      NodeSettings settings,
      NodeDirectory directory,
      Replica replica,
      PeerTransport transport,
      Greeter greeter,
      Claims claims) {
    this.settings = settings;
    this.replica = replica;
    this.transport = transport;
    this.greeter = greeter;
    raft = new RatisServer(settings, transport, claims, replica::level);
    monitor = new PeerMonitor(settings, directory, raft, greeter, clock);
    proposer =
        new Proposer(
            settings.id(),
            replica,
            raft,
            monitor::commonLevel,
            () -> clock.stamp().orElse(0),
            this::fail);
    claims.onLeadersClaim(this::refuseOtherCluster);
  }

  /**
   * Starts a node, which then joins its cluster in the background. If its database has data and
   * belongs to no cluster, this first waits for all the peers, in order to found one.
   */
  public static Node start(Path database, Options options, NodeSettings settings)
      throws IOException {
    return start(database, options, settings, Bootstrapper.LISTENING);
  }

  /** {@code listening} is how long it waits to be claimed by a cluster before it founds one. */
  static Node start(Path database, Options options, NodeSettings settings, Duration listening)
      throws IOException {
    settings.listenAddress(); // A wrong one is refused before the disk is touched.
    NodeDirectory directory = NodeDirectory.of(database);
    if (Files.isRegularFile(database)) {
      throw new IOException(
          database + ": a node needs a directory; 'kvlite backup' makes one of a KVSQLite file");
    }
    Options owned = options.owner("cluster node " + settings.id());
    boolean seed = !directory.isMember() && hasData(database, options, owned);
    PeerTransport transport = new PeerTransport(settings.security(), PeerTransport.USUAL_TIMEOUT);
    Greeter greeter = new Greeter(settings.id(), settings.security(), PeerTransport.USUAL_TIMEOUT);
    Claims claims = new Claims(settings.id());
    Bootstrapper bootstrapper =
        new Bootstrapper(settings, directory, transport, greeter, claims, listening);
    Node node = null;
    try {
      if (seed) {
        bootstrapper.awaitBlankPeers(database);
      }
      Replica replica = new Replica(database, directory.path(), owned);
      node = new Node(settings, directory, replica, transport, greeter, claims);
      node.begin(database, directory, bootstrapper, seed);
      return node;
    } catch (IOException | RuntimeException | Error e) {
      transport.close();
      greeter.close();
      if (node != null) {
        node.close();
      }
      throw e;
    } catch (InterruptedException e) {
      transport.close();
      greeter.close();
      throw new InterruptedIOException("interrupted");
    }
  }

  private static boolean hasData(Path database, Options options, Options owned) {
    if (RedisStore.describe(database).isEmpty() || isEmpty(database, owned)) {
      return false;
    }
    // Anyone but its owner is refused the remains of a member that had not recovered.
    return !isEmpty(database, options);
  }

  private static boolean isEmpty(Path database, Options options) {
    try (RedisStore store = RedisStore.open(database, options.readOnly(true), Replica.LIMITS)) {
      return store.isEmpty();
    }
  }

  private void begin(
      Path database, NodeDirectory directory, Bootstrapper bootstrapper, boolean seed)
      throws IOException {
    Optional<RaftGroupId> known = directory.recover();
    long snapshot = 0;
    if (known.isPresent()) {
      snapshot = SnapshotStore.latestIndex(directory, known.get());
      directory.repairLog(known.get(), snapshot);
    } else {
      replica.invalidate();
    }
    RaftGroup group =
        seed ? bootstrapper.found(replica) : known.map(bootstrapper::groupToStart).orElse(null);
    long applied = AppliedMark.read(directory.appliedMark()).orElse(0);
    var whole = new Completeness(database, directory, replica, raft, Math.max(applied, snapshot));
    completeness = whole;
    var entries =
        new Applier(replica, new AppliedMark(directory.appliedMark()), whole, proposer, clock);
    applier = entries;
    Watchdog watchdog = new Watchdog(raft, whole);
    raft.start(
        directory,
        group,
        (id, log) -> {
          SnapshotStore snapshots = new SnapshotStore(directory, id, settings.snapshotLogSize());
          return new RatisStateMachine(
              replica, snapshots, log, entries, clock, raft::isNeeded, this::fail);
        });
    if (known.isPresent()) {
      raft.recallCommitted(applied);
    }
    proposer.start();
    spawn("kvlite-peers", monitor::run);
    spawn(
        "kvlite-joiner",
        () -> {
          raft.machine().ifPresent(RatisStateMachine::restoreIfBehind);
          bootstrapper.join(raft, replica, proposer, monitor);
          whole.noteCaughtUp();
          joined.complete(null);
        });
    spawn(
        "kvlite-watchdog",
        () -> {
          watchdog.awaitRemoval();
          ended.complete(null);
        });
  }

  /** Two live clusters that both count this node would each pass their data for the whole. */
  private void refuseOtherCluster(Claims.Claim claim) {
    if (raft.division().isPresent() && !raft.group().equals(claim.cluster())) {
      fail(
          new IOException(
              "%s leads another cluster that counts it as a member; wipe this node to join that cluster, or remove it from there"
                  .formatted(claim.by())));
    }
  }

  private interface Job {
    void run() throws IOException, InterruptedException;
  }

  private void spawn(String name, Job job) {
    Runnable guarded =
        () -> {
          try {
            job.run();
          } catch (IOException | InterruptedException | RuntimeException | Error e) {
            fail(e);
          }
        };
    Thread thread = new Thread(guarded, name);
    threads.add(thread);
    thread.start();
  }

  private void fail(Throwable cause) {
    if (!closed.get()) {
      try {
        if (completeness != null) {
          completeness.withdraw();
        }
      } catch (IOException lesser) {
        cause.addSuppressed(lesser);
      }
      var failure =
          new IOException(
              "the node " + settings.id() + " cannot go on: " + RootCause.first(cause), cause);
      ended.completeExceptionally(failure);
      joined.completeExceptionally(failure);
    }
  }

  /**
   * Completes when this node has caught up with its cluster and serves, or fails if it never will.
   */
  public CompletionStage<Void> joined() {
    return joined;
  }

  /** Completes when this node has been removed from its cluster, or fails when it cannot go on. */
  public CompletionStage<Void> ended() {
    return ended;
  }

  @Override
  public ClientLimits limits() {
    return Replica.LIMITS;
  }

  @Override
  public BackendSession connect() {
    return new ClusterSession(replica, proposer, this::hasJoined);
  }

  @Override
  public void listen(Set<KeyEvent.Category> kinds, KeyListener listener) {
    replica.listen(kinds, listener);
  }

  @Override
  public Instant now() {
    return Instant.now().minusMillis(clock.offset());
  }

  @Override
  public boolean syncs() {
    return true;
  }

  @Override
  public boolean isLoading() {
    return !hasJoined();
  }

  @Override
  public Optional<String> whyNotReady() {
    if (ended.isDone()) {
      return Optional.of("the node is stopping");
    }
    if (!hasJoined() || replica.index() < 0) {
      return Optional.of("the node has yet to catch up with its cluster");
    }
    return raft.leader() == null || proposer.isFailing()
        ? Optional.of("the node cannot reach a majority of its cluster")
        : Optional.empty();
  }

  private boolean hasJoined() {
    return joined.isDone() && !joined.isCompletedExceptionally();
  }

  @Override
  public List<KeyCount> keyCounts() {
    return replica.read(RedisStore::keyCounts);
  }

  @Override
  public Optional<List<KeyCount>> knownKeyCounts() {
    return replica.read(RedisStore::knownKeyCounts);
  }

  @Override
  public KeyActivity keyActivity() {
    return replica.read(RedisStore::keyActivity);
  }

  @Override
  public void backup(Path target, LongConsumer progress) {
    if (!hasJoined()) {
      throw new IllegalStateException("the node " + settings.id() + " has not caught up yet");
    }
    if (!proposer.passBarrier()) {
      throw new IllegalStateException(
          "the node %s cannot reach a majority, so it may lack acknowledged writes"
              .formatted(settings.id()));
    }
    replica.read(
        store -> {
          store.backup(target, progress);
          return target;
        });
  }

  @Override
  public Stats stats() {
    return replica.read(RedisStore::stats);
  }

  @Override
  public Metrics metrics() {
    return replica.read(RedisStore::metrics);
  }

  @Override
  public void preferQuickClose() {
    replica.preferQuickClose();
  }

  @Override
  public List<String> replication() {
    Peer leader = raft.leader();
    Optional<DivisionInfo> info = raft.division().map(RaftServer.Division::getInfo);
    return List.of(
        "kvlite_node:" + settings.id(),
        "kvlite_leader:" + (leader == null ? "" : leader.id()),
        "kvlite_members:" + raft.members().size(),
        "kvlite_members_up:" + monitor.answering(),
        "kvlite_is_leader:" + (info.filter(DivisionInfo::isLeader).isPresent() ? 1 : 0),
        "kvlite_commit_index:" + raft.committed(),
        "kvlite_applied_index:" + raft.applied(),
        "kvlite_feature_level:" + replica.level(),
        "kvlite_clock_offset_ms:" + clock.offset(),
        "kvlite_term:" + info.map(DivisionInfo::getCurrentTerm).orElse(0L));
  }

  /** Harmless twice. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    try {
      long held = stop();
      if (completeness != null) {
        completeness.settle(held);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the last entry that the database holds, or -1. */
  private long stop() throws IOException {
    Applier entries = applier;
    try (replica) {
      try (entries;
          greeter;
          transport;
          raft;
          proposer) {
        threads.forEach(Thread::interrupt);
      }
      return replica.index();
    }
  }

  static void log(String message) {
    LOG.log(Level.INFO, message);
  }

  static void warn(String message) {
    LOG.log(Level.WARNING, message);
  }
}
