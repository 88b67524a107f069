package io.kvlite.cluster;

import io.kvlite.server.backend.FeatureLevel;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.ratis.protocol.GroupInfoReply;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.thirdparty.io.grpc.Status;
import org.jspecify.annotations.Nullable;

/** Looks at a cluster and changes its members, over the peers' transport. For one thread. */
public final class ClusterAdmin implements AutoCloseable {
  /** A new node is added only once it has all the data. */
  private static final Duration LONGEST_CHANGE = Duration.ofHours(24);

  /** A command's first call also loads gRPC and TLS, which takes seconds on a busy machine. */
  private static final Duration LONGEST_ANSWER = Duration.ofSeconds(10);

  /** A node is often added as soon as it has been started, before its port is open. */
  private static final Duration LONGEST_START = Duration.ofSeconds(20);

  private static final Duration LONGEST_ELECTION = Duration.ofSeconds(5);

  /** Clients' commands wait while the lead moves, so this is less than they wait for. */
  private static final Duration LONGEST_TRANSFER = Duration.ofSeconds(3);

  private static final int TRANSFER_TRIES = 3;

  /** During a change the leader is asked this often whether it is still there. */
  private static final Duration CHECK_PERIOD = Duration.ofSeconds(10);

  private static final int CHECKS_TO_SILENT = 4;

  /**
   * What one node says of itself.
   *
   * @param role leader, follower, candidate, blank (it has no data yet) or unreachable
   * @param applied the index of the last entry that it has applied
   * @param snapshot the index of its snapshot, after which its log begins
   * @param problem why it is unreachable; otherwise empty
   */
  public record MemberStatus(
      Peer peer, String role, long term, long applied, long snapshot, String problem) {
    public boolean leads() {
      return role.equals("leader");
    }

    /** Whether it has the other figures. */
    public boolean takesPart() {
      return applied >= 0;
    }
  }

  private record ClusterView(RaftGroupId group, List<MemberStatus> members) {
    List<Peer> peers() {
      return members.stream().map(MemberStatus::peer).toList();
    }

    Optional<Peer> leader() {
      return members.stream()
          .filter(MemberStatus::leads)
          .max(Comparator.comparingLong(MemberStatus::term))
          .map(MemberStatus::peer);
    }
  }

  private final List<Peer> contacts;
  private final Security security;
  private final PeerTransport transport;
  private final Greeter greeter;

  /** One of the contacts that is a member and is up is enough. */
  public ClusterAdmin(List<Peer> contacts, Security security) {
    this.contacts = Peer.requireDistinct(contacts);
    this.security = security;
    security.require(contacts);
    transport = new PeerTransport(security, LONGEST_ANSWER);
    greeter = new Greeter("", security, LONGEST_ANSWER);
  }

  /** The members, by name. */
  public List<MemberStatus> status() throws IOException {
    return view().members;
  }

  /** Those of some members that are up, and whose release lacks this one's feature level. */
  public List<Peer> outdated(List<MemberStatus> members) {
    List<Peer> outdated = new ArrayList<>();
    for (MemberStatus member : members) {
      try {
        if (member.problem.isEmpty()
            && greeter.ask(member.peer).knownLevel() < FeatureLevel.LATEST) {
          outdated.add(member.peer);
        }
      } catch (IOException justStopped) {
        // The next status will say so.
      }
    }
    return outdated;
  }

  /**
   * Moves the lead to a member, or with null to the follower that has applied the most. It returns
   * the new leader.
   */
  public Peer transfer(@Nullable String id) throws IOException {
    ClusterView view = viewWithLeader();
    Peer successor = successor(view, id);
    for (int tries = 1; !view.leader().orElseThrow().equals(successor); tries++) {
      Peer leader = view.leader().orElseThrow();
      try {
        transport.call(
            leader,
            transport.transferRequest(leader, view.group, successor.raftId(), LONGEST_TRANSFER));
        return successor;
      } catch (IOException e) {
        if (tries == TRANSFER_TRIES) {
          throw new IOException(successor.id() + " did not take the lead: " + e.getMessage(), e);
        }
      }
      view = viewWithLeader();
    }
    return successor;
  }

  private static Peer successor(ClusterView view, @Nullable String id) throws IOException {
    if (id == null) {
      return view.members.stream()
          .filter(member -> member.takesPart() && !member.leads())
          .max(Comparator.comparingLong(MemberStatus::applied))
          .orElseThrow(() -> new IOException("no other member is up and has the data"))
          .peer;
    }
    MemberStatus named =
        view.members.stream()
            .filter(member -> member.peer.id().equals(id))
            .findAny()
            .orElseThrow(() -> new IOException(id + " is not a member"));
    if (!named.takesPart()) {
      throw new IOException(id + " cannot lead: it is " + named.role);
    }
    return named.peer;
  }

  /** Adds a blank node that is running, and returns false if it was a member already. */
  public boolean add(Peer node) throws IOException {
    return add(node, LONGEST_START);
  }

  boolean add(Peer node, Duration patience) throws IOException {
    security.require(List.of(node));
    ClusterView view = viewWithLeader();
    if (view.peers().contains(node)) {
      return false;
    }
    if (Peer.includes(view.peers(), node.id())) {
      throw new IOException(node.id() + " is a member at another address; remove it first");
    }
    List<Peer> wanted =
        Peer.requireDistinct(Stream.concat(view.peers().stream(), Stream.of(node)).toList());
    long deadline = System.nanoTime() + patience.toNanos();
    while (!enlist(node, view, System.nanoTime() - deadline < 0)) {
      LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
    }
    change(view, wanted);
    return true;
  }

  /** Returns false if a call did not get through, and may be tried again. */
  private boolean enlist(Peer node, ClusterView view, boolean mayRetry) throws IOException {
    try {
      int has = greeter.ask(node).knownLevel();
      int needs = greeter.ask(view.leader().orElseThrow()).usedLevel();
      if (has < needs) {
        throw new IOException(
            "%s has feature level %s, and the cluster uses level %s; upgrade it first"
                .formatted(node.id(), has, needs));
      }
      transport.enlist(node, view.group);
      return true;
    } catch (IOException e) {
      if (mayRetry && Status.fromThrowable(e).getCode() != Status.Code.UNKNOWN) {
        return false;
      }
      throw e;
    }
  }

  /** Removes a node, and returns false if it was no member. */
  public boolean remove(String id) throws IOException {
    ClusterView view = viewWithLeader();
    List<MemberStatus> rest =
        view.members.stream().filter(member -> !member.peer.id().equals(id)).toList();
    if (rest.size() == view.members.size()) {
      return false;
    }
    long up = rest.stream().filter(MemberStatus::takesPart).count();
    if (2 * up <= rest.size()) {
      throw new IOException(
          rest.isEmpty()
              ? id + " is the last node"
              : "without %s, only %s of %s nodes would be up, which is no majority"
                  .formatted(id, up, rest.size()));
    }
    change(view, rest.stream().map(MemberStatus::peer).toList());
    return true;
  }

  private void change(ClusterView view, List<Peer> wanted) throws IOException {
    Peer leader = view.leader().orElseThrow();
    try (PeerTransport patient = new PeerTransport(security, LONGEST_CHANGE)) {
      var request = patient.membersRequest(leader, view.group, view.peers(), wanted);
      FutureTask<?> answer = new FutureTask<>(() -> patient.call(leader, request));
      Thread caller = new Thread(answer, "kvlite-change");
      caller.setDaemon(true);
      caller.start();
      awaitWhileUp(leader, answer);
    } catch (IOException e) {
      throw new IOException(
          "the change was not confirmed, and is safe to ask for again: " + e.getMessage(), e);
    }
  }

  /** Nothing passes on the connection meanwhile, so it would not show that the leader has died. */
  private void awaitWhileUp(Peer leader, FutureTask<?> answer) throws IOException {
    int missed = 0;
    while (!isDone(answer)) {
      try {
        greeter.ask(leader);
        missed = 0;
      } catch (IOException silent) {
        if (++missed == CHECKS_TO_SILENT) {
          throw silent;
        }
      }
    }
  }

  private static boolean isDone(FutureTask<?> answer) throws IOException {
    try {
      answer.get(CHECK_PERIOD.toMillis(), TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException notYet) {
      return false;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e);
    } catch (InterruptedException e) {
      throw new InterruptedIOException("interrupted");
    }
  }

  private ClusterView viewWithLeader() throws IOException {
    long deadline = System.nanoTime() + LONGEST_ELECTION.toNanos();
    ClusterView view = view();
    for (; view.leader().isEmpty(); view = view()) {
      if (System.nanoTime() - deadline > 0) {
        throw new IOException("the cluster has no leader: a majority of its nodes must be up");
      }
      LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
    }
    return view;
  }

  /** Goes by the node that has applied the most, and asks every node that it learns of. */
  private ClusterView view() throws IOException {
    Map<Peer, MemberStatus> asked = new LinkedHashMap<>();
    GroupInfoReply best = null;
    for (Queue<Peer> next = new ArrayDeque<>(contacts); !next.isEmpty(); ) {
      Peer peer = next.remove();
      GroupInfoReply info = asked.containsKey(peer) ? null : ask(peer, asked);
      if (info == null) {
        continue;
      }
      if (best != null && !best.getRaftGroupId().equals(info.getRaftGroupId())) {
        throw new IOException(
            best.getServerId() + " and " + peer.id() + " are in different clusters");
      }
      if (best == null || applied(info) > applied(best)) {
        best = info;
        next.addAll(membersOf(info));
      }
    }
    if (best == null || membersOf(best).isEmpty()) {
      throw new IOException(
          asked.values().stream()
              .map(
                  node ->
                      node.problem.isEmpty()
                          ? node.peer + ": it has not joined one yet"
                          : node.problem)
              .collect(Collectors.joining("; ", "no node of a cluster answers: ", "")));
    }
    return new ClusterView(
        best.getRaftGroupId(), membersOf(best).stream().map(asked::get).toList());
  }

  private @Nullable GroupInfoReply ask(Peer peer, Map<Peer, MemberStatus> asked) {
    try {
      GroupInfoReply info = transport.inspect(peer).orElse(null);
      asked.put(
          peer,
          info == null || applied(info) < 0
              ? new MemberStatus(peer, "blank", -1, -1, -1, "")
              : describe(peer, info));
      return info;
    } catch (IOException e) {
      asked.put(
          peer, new MemberStatus(peer, "unreachable", -1, -1, -1, String.valueOf(e.getMessage())));
      return null;
    }
  }

  private static MemberStatus describe(Peer peer, GroupInfoReply info) {
    return new MemberStatus(
        peer,
        info.getRoleInfoProto().getRole().name().toLowerCase(Locale.ROOT),
        info.getLogInfoProto().getApplied().getTerm(),
        applied(info),
        info.getLogInfoProto().getLastSnapshot().getIndex(),
        "");
  }

  private static long applied(GroupInfoReply info) {
    return info.getLogInfoProto().getApplied().getIndex();
  }

  private static List<Peer> membersOf(GroupInfoReply info) {
    return Peer.of(info.getGroup().getPeers());
  }

  @Override
  public void close() {
    transport.close();
    greeter.close();
  }
}
