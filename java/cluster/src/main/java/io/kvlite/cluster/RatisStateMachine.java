package io.kvlite.cluster;

import io.kvlite.cluster.log.LogDirectory;
import io.kvlite.cluster.state.Replica;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.apache.ratis.proto.RaftProtos.LogEntryProto;
import org.apache.ratis.proto.RaftProtos.RaftConfigurationProto;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftClientRequest;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.protocol.RaftGroupMemberId;
import org.apache.ratis.protocol.RaftPeerId;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.server.raftlog.RaftLog;
import org.apache.ratis.server.storage.RaftStorage;
import org.apache.ratis.statemachine.SnapshotInfo;
import org.apache.ratis.statemachine.SnapshotRetentionPolicy;
import org.apache.ratis.statemachine.StateMachineStorage;
import org.apache.ratis.statemachine.TransactionContext;
import org.apache.ratis.statemachine.impl.BaseStateMachine;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.apache.ratis.util.LifeCycle;
import org.jspecify.annotations.Nullable;

/**
 * What Ratis calls. It stamps entries with the time, has them applied and snapshots taken, and
 * syncs what Ratis is about to rely on.
 */
final class RatisStateMachine extends BaseStateMachine {
  private static final int MOST_MILLIS_PAUSED = 1000;

  private final Replica replica;
  private final SnapshotStore snapshots;
  private final LogDirectory logDirectory;
  private final Applier applier;
  private final ClusterClock clock;
  private final LongPredicate isNeeded;
  private final Consumer<Throwable> onFailure;
  private final AtomicBoolean moved = new AtomicBoolean();

  private volatile LifeCycle.State state = LifeCycle.State.RUNNING;

  private volatile boolean loading;

  /** The last entry with a proposal. Ratis has entries of its own, which the replica never sees. */
  private @Nullable TermIndex held;

  /** {@code isNeeded} says whether a follower that is up has yet to get the entry at an index. */
  RatisStateMachine(
      Replica replica,
      SnapshotStore snapshots,
      LogDirectory logDirectory,
      Applier applier,
      ClusterClock clock,
      LongPredicate isNeeded,
      Consumer<Throwable> onFailure) {
    this.isNeeded = isNeeded;
    this.replica = replica;
    this.snapshots = snapshots;
    this.logDirectory = logDirectory;
    this.applier = applier;
    this.clock = clock;
    this.onFailure = onFailure;
  }

  @Override
  public void initialize(RaftServer server, RaftGroupId group, RaftStorage storage)
      throws IOException {
    super.initialize(server, group, storage);
    logDirectory.syncWithParents();
    snapshots.open();
    startAtLatestSnapshot();
  }

  private void startAtLatestSnapshot() {
    SnapshotInfo snapshot = snapshots.latest();
    if (snapshot != null) {
      setLastAppliedTermIndex(snapshot.getTermIndex());
    }
  }

  /** On the leader. A proposal that is refused here is sent again. */
  @Override
  public TransactionContext startTransaction(RaftClientRequest request) {
    OptionalLong stamp = clock.stamp();
    ByteBuffer time = ByteBuffer.allocate(Long.BYTES).putLong(0, stamp.orElse(0));
    TransactionContext transaction =
        TransactionContext.newBuilder()
            .setStateMachine(this)
            .setClientRequest(request)
            .setLogData(ByteString.copyFrom(time).concat(request.getMessage().getContent()))
            .build();
    return stamp.isPresent()
        ? transaction
        : transaction.setException(new IOException("a majority has yet to tell the time"));
  }

  /** A replica that cannot apply an entry must stop: going on would part it from the others. */
  @Override
  public CompletableFuture<Message> applyTransaction(TransactionContext transaction) {
    LogEntryProto entry = transaction.getLogEntry();
    ByteBuffer data = entry.getStateMachineLogEntry().getLogData().asReadOnlyByteBuffer();
    orStop(() -> applier.apply(entry.getIndex(), data, snapshots));
    moved.set(true);
    held = TermIndex.valueOf(entry);
    snapshots.noteEntry(entry.getSerializedSize());
    updateLastAppliedTermIndex(entry.getTerm(), entry.getIndex());
    return CompletableFuture.completedFuture(Message.EMPTY);
  }

  private interface DiskWork {
    void run() throws IOException;
  }

  private void orStop(DiskWork work) {
    try {
      work.run();
    } catch (IOException | RuntimeException | Error e) {
      onFailure.accept(e);
      throw new CompletionException(e);
    }
  }

  /**
   * Restores the database from the latest snapshot if it needs that, without waiting for an entry.
   */
  void restoreIfBehind() {
    orStop(() -> applier.restoreIfBehind(snapshots));
  }

  /** Ratis calls this before each sync of its log. */
  @Override
  public CompletableFuture<Void> flush(long index) {
    try {
      logDirectory.syncNewSegment();
      return CompletableFuture.completedFuture(null);
    } catch (IOException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  /**
   * Ratis asks after applying entries or loading a snapshot, and trims the log up to an index that
   * this returns.
   */
  @Override
  public long takeSnapshot() {
    loading = false;
    restoreIfBehind();
    try {
      OptionalLong taken = snapshots.publish(isNeeded);
      if (taken.isPresent()) {
        Node.log("took a snapshot at entry " + taken.getAsLong());
        return taken.getAsLong();
      }
      if (held != null && held.getIndex() == replica.index() && snapshots.isDue()) {
        snapshots.begin(held, replica);
      }
    } catch (IOException e) {
      Node.warn("the log cannot be trimmed for now: " + e.getMessage());
    }
    return RaftLog.INVALID_LOG_INDEX;
  }

  /**
   * Between receiving a snapshot and deleting the log before it, this is all that Ratis calls. So
   * the snapshot is made durable here.
   */
  @Override
  public @Nullable SnapshotInfo getLatestSnapshot() {
    if (state == LifeCycle.State.PAUSED) {
      orStop(snapshots::takeInReceived);
    }
    return snapshots.latest();
  }

  /** Left to itself, Ratis would delete the last snapshot for one that is not synced yet. */
  @Override
  public StateMachineStorage getStateMachineStorage() {
    return new StateMachineStorage() {
      @Override
      public File getSnapshotDir() {
        return snapshots.receivingDirectory().toFile();
      }

      @Override
      public @Nullable SnapshotInfo getLatestSnapshot() {
        return snapshots.latest();
      }

      @Override
      public void init(RaftStorage storage) {}

      @Override
      public void format() {}

      @Override
      public void cleanupOldSnapshots(SnapshotRetentionPolicy policy) {}
    };
  }

  /**
   * Comes before each chunk of the leader's snapshot. Nothing here is touched until that is whole.
   *
   * <p>Ratis forgets a snapshot that arrives while it is loading the one before, and then waits for
   * ever for entries that it has trimmed. So a chunk waits for the load, or fails and is sent
   * again.
   */
  @Override
  public void pause() {
    moved.set(true);
    try {
      for (int waited = 0; snapshots.hasUnloaded() || loading; waited++) {
        if (waited == MOST_MILLIS_PAUSED) {
          throw new IllegalStateException("the last snapshot is still being loaded");
        }
        LockSupport.parkNanos(1_000_000);
      }
      snapshots.noteChunk();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    state = LifeCycle.State.PAUSED;
  }

  @Override
  public LifeCycle.State getLifeCycleState() {
    return state;
  }

  /** The leader's snapshot has arrived. The restore follows later, so that this is quick. */
  @Override
  public void reinitialize() throws IOException {
    loading = true;
    snapshots.takeInReceived();
    snapshots.load();
    startAtLatestSnapshot();
    state = LifeCycle.State.RUNNING;
  }

  /**
   * Whether it has been given an entry or a chunk since the last call, or is still at work on one.
   */
  boolean hasMoved() {
    return moved.getAndSet(false) || applier.isBusy();
  }

  @Override
  public void notifyConfigurationChanged(long term, long index, RaftConfigurationProto members) {
    var entry =
        LogEntryProto.newBuilder().setTerm(term).setIndex(index).setConfigurationEntry(members);
    orStop(() -> logDirectory.syncMembers(entry.build()));
  }

  /**
   * It comes before a leader sends its first entry, which needs its term and its own vote synced.
   */
  @Override
  public void notifyLeaderChanged(RaftGroupMemberId member, RaftPeerId leader) {
    orStop(logDirectory::sync);
    Node.log("the leader is " + leader);
  }

  @Override
  public void notifyLogFailed(Throwable cause, @Nullable LogEntryProto entry) {
    onFailure.accept(cause);
  }

  @Override
  public void close() throws IOException {
    logDirectory.close();
  }
}
