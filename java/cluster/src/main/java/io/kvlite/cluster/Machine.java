package io.kvlite.cluster;

import static java.util.Objects.requireNonNull;

import io.kvlite.cluster.state.Proposal;
import io.kvlite.cluster.state.Replica;
import io.kvlite.cluster.state.Verdict;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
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
final class Machine extends BaseStateMachine {
  private final Replica replica;
  private final Snapshots snapshots;
  private final Proposer proposer;
  private final Consumer<Throwable> onFailure;

  private volatile LifeCycle.State state = LifeCycle.State.RUNNING;

  /** The last entry with a proposal. Ratis has entries of its own, which the replica never sees. */
  private @Nullable TermIndex held;

  Machine(Replica replica, Snapshots snapshots, Proposer proposer, Consumer<Throwable> onFailure) {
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
    try {
      apply(entry.getIndex(), entry.getStateMachineLogEntry().getLogData());
    } catch (IOException | RuntimeException | Error e) {
      onFailure.accept(e);
      throw new CompletionException(e);
    }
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
    Verdict verdict = replica.apply(index, time, proposal, awaited);
    if (awaited) {
      proposer.conclude(proposal, verdict);
    }
  }

  /** Ratis asks after every entry, and trims the log up to an index that this returns. */
  @Override
  public long takeSnapshot() {
    try {
      OptionalLong taken = snapshots.publish();
      if (taken.isPresent()) {
        Node.log("took a snapshot at entry " + taken.getAsLong());
        return taken.getAsLong();
      }
      if (held != null && held.getIndex() == replica.index() && snapshots.isDue(held.getIndex())) {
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
   * Comes before each chunk of the leader's snapshot. Nothing here is touched until it is whole.
   */
  @Override
  public void pause() {
    state = LifeCycle.State.PAUSED;
  }

  /**
   * Ratis only checks that a pause came before a reload, and the next pause may precede the end.
   */
  @Override
  public LifeCycle.State getLifeCycleState() {
    return state;
  }

  /** The leader's snapshot has arrived. The next entry restores from it, so that this is quick. */
  @Override
  public void reinitialize() throws IOException {
    snapshots.load();
    startAtLatestSnapshot();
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
