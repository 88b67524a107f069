package io.kvlite.cluster;

import static java.util.Objects.requireNonNull;

import io.kvlite.cluster.log.LogDirectory;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.apache.ratis.conf.Parameters;
import org.apache.ratis.grpc.GrpcConfigKeys;
import org.apache.ratis.proto.RaftProtos.CommitInfoProto;
import org.apache.ratis.protocol.LeaderElectionManagementRequest;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.protocol.RaftPeerId;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.storage.RaftStorage;
import org.apache.ratis.statemachine.SnapshotInfo;
import org.apache.ratis.statemachine.StateMachine;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.apache.ratis.thirdparty.com.google.protobuf.UnsafeByteOperations;
import org.apache.ratis.thirdparty.io.grpc.netty.NettyServerBuilder;
import org.apache.ratis.util.ExitUtils;
import org.jspecify.annotations.Nullable;

/** This node's Ratis server, which is blank or in one group. Safe for any number of threads. */
final class RatisServer implements Proposer.ProposalLog, AutoCloseable {
  private static final Duration HANDOVER = Duration.ofSeconds(2);

  /** A follower that is restoring a large snapshot may not answer for a long while. */
  private static final long SILENT_MILLIS = 30_000;

  /** How long a connection may be quiet before it is pinged, and then before it is dropped. */
  private static final long KEEP_ALIVE_SECONDS = 30;

  private final NodeSettings settings;
  private final Peer self;
  private final PeerTransport transport;
  private final Claims claims;
  private final IntSupplier usedLevel;
  private final VoteGate gate = new VoteGate();
  private final AtomicBoolean claimed = new AtomicBoolean();

  private volatile @Nullable RaftServer server;

  /** Null while the node is blank. */
  private volatile @Nullable RatisStateMachine machine;

  private volatile RaftServer.@Nullable Division division;

  RatisServer(
      NodeSettings settings, PeerTransport transport, Claims claims, IntSupplier usedLevel) {
    this.claims = claims;
    this.usedLevel = usedLevel;
    this.settings = settings;
    this.transport = transport;
    self = settings.self();
  }

  /** Opens the peers' port; blank, unless a group is given. */
  void start(
      NodeDirectory directory,
      @Nullable RaftGroup group,
      BiFunction<RaftGroupId, LogDirectory, RatisStateMachine> machines)
      throws IOException {
    ExitUtils.disableSystemExit();
    boolean recovering = directory.has(NodeDirectory.Duty.RECOVERING);
    vote(!recovering);
    Parameters parameters = settings.security().parameters();
    GrpcConfigKeys.Server.setServicesCustomizer(parameters, (builder, types) -> customize(builder));
    try {
      RaftServer built =
          RaftServer.newBuilder()
              .setServerId(self.raftId())
              .setProperties(RatisProperties.server(settings, directory.raft(), recovering))
              .setParameters(parameters)
              .setGroup(group)
              .setOption(RaftStorage.StartupOption.RECOVER)
              .setStateMachineRegistry(id -> createOnce(directory, machines, id))
              .build();
      server = built;
      built.start();
    } catch (IOException | CompletionException | ExitUtils.ExitException e) {

      throw new IOException("cannot start " + self + ": " + RootCause.first(e), e);
    }
  }

  private NettyServerBuilder customize(NettyServerBuilder builder) {
    return builder
        .addService(claims.greetingService(usedLevel))
        .intercept(claims)
        .intercept(gate)
        .intercept(new AppendGate(this::isBehind))
        .handshakeTimeout(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)
        .keepAliveTime(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)
        .keepAliveTimeout(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS);
  }

  private StateMachine createOnce(
      NodeDirectory directory,
      BiFunction<RaftGroupId, LogDirectory, RatisStateMachine> machines,
      RaftGroupId group) {
    if (claimed.getAndSet(true)) {
      throw new IllegalStateException(self.id() + " belongs to another cluster");
    }
    LogDirectory log = new LogDirectory(directory.log(group));
    gate.setDirectory(log);
    RatisStateMachine made = machines.apply(group, log);
    machine = made;
    return made;
  }

  private RaftServer server() {
    return requireNonNull(server);
  }

  boolean isBlank() {
    return !claimed.get();
  }

  /** Gives a blank node its group. */
  void join(RaftGroup group) throws IOException {
    PeerTransport.requireSuccess(server().groupManagement(transport.joinRequest(self, group)));
  }

  /** This node's part in its group, once that has begun. */
  Optional<RaftServer.Division> division() {
    if (division == null && server != null && !isBlank()) {
      try {
        for (RaftGroupId group : server().getGroupIds()) {
          division = server().getDivision(group);
        }
      } catch (IOException failedToBegin) {
        return Optional.empty();
      }
    }
    return Optional.ofNullable(division);
  }

  RaftGroupId group() {
    return division().orElseThrow().getMemberId().getGroupId();
  }

  Optional<RatisStateMachine> machine() {
    return Optional.ofNullable(machine);
  }

  /** The last entry that this node has, and knows to be committed; -1 until its log is open. */
  long committed() {
    return onceStarted(own -> own.getRaftLog().getLastCommittedIndex());
  }

  long applied() {
    return onceStarted(own -> own.getInfo().getLastAppliedIndex());
  }

  private long onceStarted(Function<RaftServer.Division, Long> index) {
    try {
      return division().map(index).orElse(-1L);
    } catch (IllegalStateException starting) {
      return -1;
    }
  }

  /** The index of the latest snapshot, or 0. */
  long snapshotIndex() {
    return machine()
        .map(own -> own.getStateMachineStorage().getLatestSnapshot())
        .map(SnapshotInfo::getIndex)
        .orElse(0L);
  }

  /**
   * Tells Ratis of an entry that this node had applied. Ratis logs the commit index a moment late,
   * and without a majority it would never learn the rest.
   */
  void recallCommitted(long index) {
    RaftServer.Division own = division().orElseThrow();
    own.getRaftLog().updateCommitIndex(index, own.getInfo().getCurrentTerm(), false);
  }

  private boolean isBehind() {
    RaftServer.Division own = division;
    return own != null
        && own.getInfo().isAlive()
        && own.getInfo().getLastAppliedIndex() < own.getRaftLog().getLastCommittedIndex();
  }

  boolean hasStopped() {
    return division()
        .filter(own -> own.getInfo().getLifeCycleState().isClosingOrClosed())
        .isPresent();
  }

  /** The entry that removes a node need not reach it, so it asks the others too. */
  boolean isRemoved() {
    return leavesOut(members())
        || members().stream().anyMatch(peer -> !peer.id().equals(self.id()) && hasDropped(peer));
  }

  private boolean leavesOut(List<Peer> members) {
    return !members.isEmpty() && !Peer.includes(members, self.id());
  }

  private boolean hasDropped(Peer peer) {
    try {
      return transport
          .inspect(peer)
          .filter(info -> leavesOut(Peer.of(info.getGroup().getPeers())))
          .isPresent();
    } catch (IOException silent) {
      return false;
    }
  }

  boolean isMember() {
    return Peer.includes(members(), self.id());
  }

  /** Whether a leader has counted this node in, and it would notice if that leader fell silent. */
  boolean isLed() {
    return leader() != null
        && isMember()
        && division().orElseThrow().getInfo().getLifeCycleState().isRunning();
  }

  @Override
  public @Nullable Peer leader() {
    RaftServer.Division own = division;
    RaftPeerId id = own == null ? null : own.getInfo().getLeaderId();
    RaftPeer leader = own == null || id == null ? null : own.getRaftConf().getPeer(id);
    return leader == null ? null : Peer.of(leader);
  }

  /** By the latest entry that names them. While they change, these are the new ones. */
  @Override
  public List<Peer> members() {
    return division().map(own -> Peer.of(own.getRaftConf().getCurrentPeers())).orElse(List.of());
  }

  /** The members, and while they change the old ones too. */
  List<Peer> voters() {
    return division().map(own -> Peer.of(own.getRaftConf().getAllPeers())).orElse(List.of());
  }

  @Override
  public CompletableFuture<Boolean> append(Peer leader, byte[] proposal) {
    var request =
        transport.writeRequest(leader, group(), UnsafeByteOperations.unsafeWrap(proposal));
    try {
      CompletableFuture<RaftClientReply> reply =
          leader.id().equals(self.id())
              ? server().submitClientRequestAsync(request)
              : transport.send(leader, request);
      return reply.thenApply(RaftClientReply::isSuccess);
    } catch (IOException | RuntimeException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  /** As the leader and only member, adds the other peers. It waits until they have the data. */
  void addPeers() throws IOException {
    for (Peer peer : settings.others()) {
      transport.enlist(peer, group());
    }
    var request = transport.membersRequest(self, group(), members(), settings.peers());
    PeerTransport.requireSuccess(server().setConfiguration(request));
  }

  /** Stops or resumes voting. */
  void vote(boolean vote) {
    gate.setOpen(vote);
  }

  /** Stops or resumes standing for election. Ratis refuses until it has heard from a leader. */
  void stand(boolean stand) throws IOException {
    var request =
        stand
            ? LeaderElectionManagementRequest.newResume(
                transport.client(), self.raftId(), group(), transport.nextCall())
            : LeaderElectionManagementRequest.newPause(
                transport.client(), self.raftId(), group(), transport.nextCall());
    PeerTransport.requireSuccess(server().leaderElectionManagement(request));
  }

  /**
   * gRPC waits ever longer, up to two minutes, to try a peer again, and a candidate never resets
   * that.
   */
  void reconnect() {
    for (Peer peer : members()) {
      if (!peer.id().equals(self.id())) {
        reconnect(peer.raftId());
      }
    }
  }

  /**
   * As the leader, drops the connections to followers that have long been silent. The kernel would
   * send into them for a quarter of an hour, even if the follower is back at a new address.
   */
  void reconnectSilent() {
    division().stream()
        .flatMap(
            own -> own.getInfo().getRoleInfoProto().getLeaderInfo().getFollowerInfoList().stream())
        .filter(follower -> follower.getLastRpcElapsedTimeMs() > 2 * SILENT_MILLIS)
        .forEach(follower -> reconnect(RaftPeerId.valueOf(follower.getId().getId())));
  }

  private void reconnect(RaftPeerId peer) {
    server().getServerRpc().handleException(peer, new IOException("no answer"), true);
  }

  /** Whether this node leads, and a follower that is up has yet to commit an entry. */
  boolean isNeeded(long index) {
    RaftServer.Division own = division;
    if (own == null) {
      return false;
    }
    Set<ByteString> up =
        own.getInfo().getRoleInfoProto().getLeaderInfo().getFollowerInfoList().stream()
            .filter(follower -> follower.getLastRpcElapsedTimeMs() < SILENT_MILLIS)
            .map(follower -> follower.getId().getId())
            .collect(Collectors.toSet());
    return own.getCommitInfos().stream()
        .anyMatch(info -> info.getCommitIndex() < index && up.contains(info.getServer().getId()));
  }

  /** Spares the others the wait for an election. */
  private void handOver(RaftServer.Division own) {
    Optional<RaftPeerId> successor =
        own.getCommitInfos().stream()
            .filter(info -> !RaftPeerId.valueOf(info.getServer().getId()).equals(own.getId()))
            .max(Comparator.comparingLong(CommitInfoProto::getCommitIndex))
            .map(info -> RaftPeerId.valueOf(info.getServer().getId()));
    try {
      if (successor.isPresent()) {
        server()
            .transferLeadership(
                transport.transferRequest(self, group(), successor.get(), HANDOVER));
      }
    } catch (IOException e) {
      Node.warn("cannot hand over the lead: " + RootCause.first(e));
    }
  }

  /** Applies what is committed, and stops. */
  @Override
  public void close() throws IOException {
    if (server != null) {
      division()
          .filter(own -> own.getInfo().isAlive() && own.getInfo().isLeader())
          .ifPresent(this::handOver);
      server().close();
    }
  }
}
