package io.kvlite.cluster;

import static java.util.Objects.requireNonNull;

import io.kvlite.cluster.state.ApplyResult;
import io.kvlite.cluster.state.Proposal;
import io.kvlite.cluster.state.Replica;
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
import org.apache.ratis.statemachine.TransactionContext;
import org.apache.ratis.statemachine.impl.BaseStateMachine;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.apache.ratis.util.LifeCycle;
import org.jspecify.annotations.Nullable;

/** What Ratis calls. It stamps entries with the time, applies them and has snapshots taken. */
final class RatisStateMachine extends BaseStateMachine {
  private static final int MOST_MILLIS_PAUSED = 1000;

  private final Replica replica;
  private final SnapshotStore snapshots;
  private final Proposer proposer;
  private final LongPredicate isNeeded;
  private final Consumer<Throwable> onFailure;
  private final AtomicBoolean moved = new AtomicBoolean();

  private volatile LifeCycle.State state = LifeCycle.State.RUNNING;
  private volatile boolean loading;
  private volatile boolean applying;

  /** The last entry with a proposal. Ratis has entries of its own, which the replica never sees. */
  private @Nullable TermIndex held;

  /** {@code isNeeded} says whether a follower that is up has yet to get the entry at an index. */
  RatisStateMachine(
      Replica replica,
      SnapshotStore snapshots,
      Proposer proposer,
      LongPredicate isNeeded,
      Consumer<Throwable> onFailure) {
    this.isNeeded = isNeeded;
    this.replica = replica;
    this.snapshots = snapshots;
    this.proposer = proposer;
    this.onFailure = onFailure;
  }

  @Override
  public void initialize(RaftServer server, RaftGroupId group, RaftStorage storage)
      throws IOException {
    super.initialize(server, group, storage);
    snapshots.open();
    startAtLatestSnapshot();
  }

  private void startAtLatestSnapshot() {
    SnapshotInfo snapshot = snapshots.latest();
    if (snapshot != null) {
      setLastAppliedTermIndex(snapshot.getTermIndex());
    }
  }

  /** On the leader, whose clock is thus the only one that counts. */
  @Override
  public TransactionContext startTransaction(RaftClientRequest request) {
    ByteBuffer time = ByteBuffer.allocate(Long.BYTES).putLong(0, System.currentTimeMillis());
    return TransactionContext.newBuilder()
        .setStateMachine(this)
        .setClientRequest(request)
        .setLogData(ByteString.copyFrom(time).concat(request.getMessage().getContent()))
        .build();
  }

  /** A replica that cannot apply an entry must stop: going on would part it from the others. */
  @Override
  public CompletableFuture<Message> applyTransaction(TransactionContext transaction) {
    LogEntryProto entry = transaction.getLogEntry();
    applying = true;
    try {
      apply(entry.getIndex(), entry.getStateMachineLogEntry().getLogData());
    } catch (IOException | RuntimeException | Error e) {
      onFailure.accept(e);
      throw new CompletionException(e);
    }
    moved.set(true);
    applying = false;
    held = TermIndex.valueOf(entry);
    snapshots.noteEntry(entry.getSerializedSize());
    updateLastAppliedTermIndex(entry.getTerm(), entry.getIndex());
    return CompletableFuture.completedFuture(Message.EMPTY);
  }

  private void apply(long index, ByteString data) throws IOException {
    SnapshotInfo snapshot = requireNonNull(snapshots.latest(), "a log without a snapshot");
    if (replica.index() < snapshot.getIndex()) {
      Node.log("restoring the database from the snapshot at entry " + snapshot.getIndex());
      replica.restore(snapshots.pathOf(snapshot));
    }
    if (index <= replica.index()) {
      return; // Ratis replays from the snapshot, even after a clean stop.
    }
    ByteBuffer bytes = data.asReadOnlyByteBuffer();
    long time = bytes.getLong();
    Proposal proposal = Proposal.decode(bytes);
    boolean awaited = proposer.awaits(proposal);
    ApplyResult result = replica.apply(index, time, proposal, awaited);
    if (awaited) {
      proposer.conclude(proposal, result);
    }
  }

  /**
   * Ratis asks after applying entries or loading a snapshot, and trims the log up to an index that
   * this returns.
   */
  @Override
  public long takeSnapshot() {
    loading = false;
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

  @Override
  public @Nullable SnapshotInfo getLatestSnapshot() {
    return snapshots.latest();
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
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    state = LifeCycle.State.PAUSED;
  }

  @Override
  public LifeCycle.State getLifeCycleState() {
    return state;
  }

  /** The leader's snapshot has arrived. The next entry restores from it, so that this is quick. */
  @Override
  public void reinitialize() throws IOException {
    loading = true;
    snapshots.load();
    startAtLatestSnapshot();
    state = LifeCycle.State.RUNNING;
  }

  /**
   * Whether it has been given an entry or a chunk since the last call, or is still at work on one.
   */
  boolean hasMoved() {
    return moved.getAndSet(false) || applying;
  }

  @Override
  public void notifyLeaderChanged(RaftGroupMemberId member, RaftPeerId leader) {
    Node.log("the leader is " + leader);
  }

  @Override
  public void notifyLogFailed(Throwable cause, @Nullable LogEntryProto entry) {
    onFailure.accept(cause);
  }
}
