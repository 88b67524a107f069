package io.kvlite.cluster;

import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What makes a server a node. Wrong settings are refused with {@link IllegalArgumentException}.
 *
 * @param peers all the nodes, this one too. They serve to found or find the cluster; after that,
 *     the members are those that the log records.
 * @param bind where the transport listens, if not at this node's address among the peers
 * @param snapshotLogSize the least growth of the log, in bytes, between two snapshots
 */
public record NodeSettings(
    String id, List<Peer> peers, @Nullable String bind, Security security, long snapshotLogSize) {
  public static final long DEFAULT_SNAPSHOT_LOG_SIZE = 64 << 20;

  public NodeSettings {
    peers = Peer.requireDistinct(peers);
    if (!Peer.includes(peers, Peer.requireId(id))) {
      throw new IllegalArgumentException("the node " + id + " is not among the peers");
    }
    security.require(peers);
    if (bind != null) {
      security.require(Peer.resolve(bind));
    }
  }

  Peer self() {
    return peers.stream().filter(peer -> peer.id().equals(id)).findAny().orElseThrow();
  }

  List<Peer> others() {
    return peers.stream().filter(peer -> !peer.id().equals(id)).toList();
  }

  InetSocketAddress listenAddress() {
    InetSocketAddress address = Peer.resolve(bind == null ? self().address() : bind);
    if (address.isUnresolved()) {
      throw new IllegalArgumentException("cannot resolve " + address.getHostString());
    }
    return address;
  }
}
