package io.kvlite.cluster;

import io.kvlite.cluster.state.Replica;
import io.kvlite.db.Metrics;
import io.kvlite.db.Options;
import io.kvlite.db.Stats;
import io.kvlite.server.backend.Backend;
import io.kvlite.server.backend.BackendSession;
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

/**
 * One member of a cluster, as a server's backend. It owns its database, its log, the peers' port
 * and its threads until it is closed. Safe for any number of threads.
 */
public final class Node implements Backend {
  private static final System.Logger LOG = System.getLogger("io.kvlite.cluster");

  private final NodeSettings settings;
  private final Replica replica;
  private final PeerTransport transport;
  private final RatisServer raft;
  private final Proposer proposer;
  private final CompletableFuture<Void> joined = new CompletableFuture<>();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final AtomicBoolean closed = new AtomicBoolean();

  private Node(NodeSettings settings, Replica replica, PeerTransport transport) {
    this.settings = settings;
    this.replica = replica;
    this.transport = transport;
    raft = new RatisServer(settings, transport);
    proposer = new Proposer(settings.id(), replica, raft, this::fail);
  }

  /**
   * Starts a node, which then joins its cluster in the background. If its database has data and
   * belongs to no cluster, this first waits for all the peers, in order to found one.
   */
  public static Node start(Path database, Options options, NodeSettings settings)
      throws IOException {
    if (options.encryptionKey().isPresent()) {
      throw new IllegalArgumentException(
          "an encrypted database cannot be replicated: the log would hold its values in the clear");
    }
    settings.listenAddress(); // A wrong one is refused before the disk is touched.
    NodeDirectory directory = NodeDirectory.of(database);
    if (Files.isRegularFile(database)) {
      throw new IOException(
          database + ": a node needs a directory; 'kvlite backup' makes one of a KVSQLite file");
    }
    boolean seed = !directory.isMember() && hasData(database, options);
    PeerTransport transport = new PeerTransport(settings.security(), PeerTransport.USUAL_TIMEOUT);
    Bootstrapper bootstrapper = new Bootstrapper(settings, directory, transport);
    Node node = null;
    try {
      if (seed) {
        bootstrapper.awaitBlankPeers(database);
      }
      Options owned = options.owner("cluster node " + settings.id());
      node = new Node(settings, new Replica(database, directory.path(), owned), transport);
      node.begin(directory, bootstrapper, seed);
      return node;
    } catch (IOException | RuntimeException | Error e) {
      transport.close();
      if (node != null) {
        node.close();
      }
      throw e;
    } catch (InterruptedException e) {
      transport.close();
      throw new InterruptedIOException("interrupted");
    }
  }

  private static boolean hasData(Path database, Options options) {
    if (RedisStore.describe(database).isEmpty()) {
      return false;
    }
    try (RedisStore store = RedisStore.open(database, options.readOnly(true), Replica.LIMITS)) {
      return !store.isEmpty();
    }
  }

  private void begin(NodeDirectory directory, Bootstrapper bootstrapper, boolean seed)
      throws IOException {
    Optional<RaftGroupId> known = directory.recover();
    if (known.isEmpty()) {
      replica.invalidate();
    }
    RaftGroup group =
        seed ? bootstrapper.found(replica) : known.map(bootstrapper::groupToStart).orElse(null);
    Watchdog watchdog = new Watchdog(raft);
    raft.start(
        directory,
        group,
        id -> {
          SnapshotStore snapshots = new SnapshotStore(directory, id, settings.snapshotLogSize());
          RatisStateMachine machine =
              new RatisStateMachine(replica, snapshots, proposer, raft::isNeeded, this::fail);
          watchdog.expectProgress(machine::hasMoved);
          return machine;
        });
    proposer.start();
    spawn(
        "kvlite-joiner",
        () -> {
          bootstrapper.join(raft, replica, proposer);
          joined.complete(null);
        });
    spawn(
        "kvlite-watchdog",
        () -> {
          watchdog.awaitRemoval();
          ended.complete(null);
        });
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
  public void listen(Set<KeyEvent.Kind> kinds, KeyListener listener) {
    replica.listen(kinds, listener);
  }

  @Override
  public boolean syncs() {
    return true;
  }

  @Override
  public boolean isLoading() {
    return !hasJoined();
  }

  private boolean hasJoined() {
    return joined.isDone() && !joined.isCompletedExceptionally();
  }

  @Override
  public long count() {
    return replica.read(RedisStore::count);
  }

  @Override
  public void backup(Path target, LongConsumer progress) {
    if (!hasJoined()) {
      throw new IllegalStateException("the node " + settings.id() + " has not caught up yet");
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
        "kvlite_term:" + info.map(DivisionInfo::getCurrentTerm).orElse(0L));
  }

  /** Harmless twice. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    try (replica;
        transport;
        raft;
        proposer) {
      threads.forEach(Thread::interrupt);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void log(String message) {
    LOG.log(Level.INFO, message);
  }

  static void warn(String message) {
    LOG.log(Level.WARNING, message);
  }
}
