package io.kvlite.cluster;

import java.net.InetSocketAddress;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.protocol.RaftPeerId;

/** A node's name, and the address at which the others reach it. */
public record Peer(String id, String address) {
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");
  private static final Pattern ADDRESS =
      Pattern.compile("([A-Za-z0-9][A-Za-z0-9.-]*|\\[[0-9A-Fa-f:.]+]):([1-9][0-9]{0,4})");

  /** More would only slow every write. */
  static final int MOST = 9;

  /** Throws {@link IllegalArgumentException} for a wrong name or address. */
  public Peer {
    requireId(id);
    split(address);
  }

  public static String requireId(String id) {
    if (!ID.matcher(id).matches()) {
      throw new IllegalArgumentException(
          "a node's name takes 1 to 64 letters, digits, '.', '_' and '-', not '" + id + "'");
    }
    return id;
  }

  /** Reads {@code ID=HOST:PORT}. */
  public static Peer parse(String text) {
    String[] parts = text.split("=", -1);
    if (parts.length != 2) {
      throw new IllegalArgumentException("expected ID=HOST:PORT, not '" + text + "'");
    }
    return new Peer(parts[0].strip(), parts[1].strip());
  }

  /** Looks up {@code HOST:PORT}. The result is unresolved if the host is unknown. */
  public static InetSocketAddress resolve(String address) {
    InetSocketAddress parts = split(address);
    return new InetSocketAddress(parts.getHostString(), parts.getPort());
  }

  private static InetSocketAddress split(String address) {
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new IllegalArgumentException(
          "expected HOST:PORT or [IPv6]:PORT, with a port from 1 to 65535, not '" + address + "'");
    }
    return InetSocketAddress.createUnresolved(parts.group(1), Integer.parseInt(parts.group(2)));
  }

  /** Refuses a list that could not be a cluster's. */
  static List<Peer> requireDistinct(List<Peer> peers) {
    if (peers.isEmpty() || peers.size() > MOST) {
      throw new IllegalArgumentException("a cluster has 1 to " + MOST + " nodes");
    }
    Set<String> seen = new HashSet<>();
    for (Peer peer : peers) {
      for (String part : List.of(peer.id, peer.address)) {
        if (!seen.add(part)) {
          throw new IllegalArgumentException(part + " is among the peers twice");
        }
      }
    }
    return List.copyOf(peers);
  }

  static Peer of(RaftPeer peer) {
    return new Peer(peer.getId().toString(), peer.getAddress());
  }

  static List<Peer> of(Collection<RaftPeer> peers) {
    return peers.stream().map(Peer::of).sorted(Comparator.comparing(Peer::id)).toList();
  }

  static boolean includes(List<Peer> peers, String id) {
    return peers.stream().anyMatch(peer -> peer.id.equals(id));
  }

  RaftPeerId raftId() {
    return RaftPeerId.valueOf(id);
  }

  RaftPeer toRaft() {
    return RaftPeer.newBuilder().setId(id).setAddress(address).build();
  }

  static List<RaftPeer> toRaft(List<Peer> peers) {
    return peers.stream().map(peer -> peer.toRaft()).toList();
  }

  @Override
  public String toString() {
    return id + "=" + address;
  }
}
