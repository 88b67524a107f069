package io.kvlite.cluster;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.ratis.client.RaftClientRpc;
import org.apache.ratis.conf.RaftProperties;
import org.apache.ratis.grpc.GrpcFactory;
import org.apache.ratis.protocol.ClientId;
import org.apache.ratis.protocol.GroupInfoReply;
import org.apache.ratis.protocol.GroupInfoRequest;
import org.apache.ratis.protocol.GroupListReply;
import org.apache.ratis.protocol.GroupListRequest;
import org.apache.ratis.protocol.GroupManagementRequest;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.protocol.RaftClientRequest;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.protocol.RaftPeerId;
import org.apache.ratis.protocol.SetConfigurationRequest;
import org.apache.ratis.protocol.TransferLeadershipRequest;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.apache.ratis.util.IOUtils;

/**
 * Requests to other nodes, each sent once. A link that fails is dropped, so that gRPC's growing
 * pause between attempts never keeps us from a node that is back. Safe for any number of threads.
 */
final class PeerTransport implements AutoCloseable {
  static final Duration USUAL_TIMEOUT = Duration.ofSeconds(3);

  private final ClientId client = ClientId.randomId();
  private final AtomicLong calls = new AtomicLong();
  private final GrpcFactory factory;
  private final RaftProperties properties;
  private final Map<Peer, RaftClientRpc> links = new ConcurrentHashMap<>();

  PeerTransport(Security security, Duration timeout) {
    factory = new GrpcFactory(security.parameters());
    properties = RatisProperties.client(timeout);
  }

  /** What a node says of itself and its cluster; empty if it is blank, and so has none. */
  Optional<GroupInfoReply> inspect(Peer peer) throws IOException {
    // The request must name a group, which is ignored. Ratis sometimes refuses the empty one.
    var list = new GroupListRequest(client, peer.raftId(), RaftGroupId.randomId(), nextCall());
    List<RaftGroupId> groups = ((GroupListReply) call(peer, list)).getGroupIds();
    if (groups.isEmpty()) {
      return Optional.empty();
    }
    var info =
        (GroupInfoReply)
            call(peer, new GroupInfoRequest(client, peer.raftId(), groups.get(0), nextCall()));
    String name = info.getRoleInfoProto().getSelf().getId().toStringUtf8();
    if (!name.equals(peer.id())) {
      throw new IOException(peer + ": the node there is " + name);
    }
    return Optional.of(info);
  }

  /** Makes a blank node ready to be added to a cluster. Harmless twice. */
  void enlist(Peer peer, RaftGroupId group) throws IOException {
    if (inspect(peer).isEmpty()) {
      call(peer, joinRequest(peer, RaftGroup.valueOf(group)));
    }
    if (inspect(peer).filter(info -> info.getRaftGroupId().equals(group)).isEmpty()) {
      throw new IOException(peer + ": it belongs to another cluster");
    }
  }

  GroupManagementRequest joinRequest(Peer node, RaftGroup group) {
    return GroupManagementRequest.newAdd(client, node.raftId(), nextCall(), group, false);
  }

  SetConfigurationRequest membersRequest(
      Peer leader, RaftGroupId group, List<Peer> from, List<Peer> to) {
    var change =
        SetConfigurationRequest.Arguments.newBuilder()
            .setMode(SetConfigurationRequest.Mode.COMPARE_AND_SET)
            .setServersInCurrentConf(Peer.toRaft(from))
            .setServersInNewConf(Peer.toRaft(to))
            .build();
    return new SetConfigurationRequest(client, leader.raftId(), group, nextCall(), change);
  }

  TransferLeadershipRequest transferRequest(
      Peer leader, RaftGroupId group, RaftPeerId successor, Duration timeout) {
    return new TransferLeadershipRequest(
        client, leader.raftId(), group, nextCall(), successor, timeout.toMillis());
  }

  RaftClientRequest writeRequest(Peer leader, RaftGroupId group, ByteString content) {
    return RaftClientRequest.newBuilder()
        .setClientId(client)
        .setServerId(leader.raftId())
        .setGroupId(group)
        .setCallId(nextCall())
        .setMessage(Message.valueOf(content))
        .setType(RaftClientRequest.writeRequestType())
        .build();
  }

  ClientId client() {
    return client;
  }

  long nextCall() {
    return calls.incrementAndGet();
  }

  /** Waits for a reply. A failure or a refusal is thrown, with the peer and the first cause. */
  RaftClientReply call(Peer peer, RaftClientRequest request) throws IOException {
    RaftClientRpc link = link(peer);
    try {
      return requireSuccess(link.sendRequest(request));
    } catch (IOException | RuntimeException e) {
      drop(peer, link);
      throw new IOException(peer + ": " + RootCause.first(e), e);
    }
  }

  static RaftClientReply requireSuccess(RaftClientReply reply) throws IOException {
    if (reply.getException() != null) {
      throw reply.getException();
    }
    return reply;
  }

  CompletableFuture<RaftClientReply> send(Peer peer, RaftClientRequest request) {
    RaftClientRpc link = link(peer);
    return link.sendRequestAsyncUnordered(request)
        .whenComplete(
            (reply, failure) -> {
              if (failure != null) {
                drop(peer, link);
              }
            });
  }

  private RaftClientRpc link(Peer peer) {
    return links.computeIfAbsent(
        peer,
        unused -> {
          RaftClientRpc link = factory.newRaftClientRpc(client, properties);
          link.addRaftPeers(peer.toRaft());
          return link;
        });
  }

  /** In the background, since closing waits for a silent peer. */
  private void drop(Peer peer, RaftClientRpc link) {
    if (links.remove(peer, link)) {
      Thread closer = new Thread(() -> IOUtils.cleanup(null, link), "kvlite-unlink");
      closer.setDaemon(true);
      closer.start();
    }
  }

  @Override
  public void close() {
    links.forEach(this::drop);
  }
}
