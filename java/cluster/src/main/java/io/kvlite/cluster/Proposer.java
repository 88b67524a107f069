package io.kvlite.cluster;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.cluster.state.ApplyResult;
import io.kvlite.cluster.state.Proposal;
import io.kvlite.cluster.state.Replica;
import io.kvlite.cluster.state.Step;
import io.kvlite.server.resp.FutureReply;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Puts this node's submissions into the log. One proposal is in flight at a time, and the
 * submissions that arrive meanwhile make up the next. It is sent again as often as need be, since
 * only one copy can apply. The replies come from this node's own replica, as that applies it.
 */
final class Proposer implements AutoCloseable {
  /** The way into the log. */
  interface ProposalLog {
    /** The leader, if this node knows one. */
    @Nullable Peer leader();

    List<Peer> members();

    /** Completes with false, or fails, if the leader may not have taken the entry. */
    CompletableFuture<Boolean> append(Peer leader, byte[] proposal);
  }

  private static final int BATCH_WEIGHT = 1 << 20;
  private static final int BATCH_RELEASES = 10_000;
  private static final long POLL_MILLIS = 25;
  private static final long LONGEST_GATHERING_NANOS = Duration.ofMillis(1).toNanos();
  private static final long RETRY_NANOS = Duration.ofMillis(50).toNanos();

  /**
   * How often an idle leader proposes nothing. That moves the time, so that expired keys are
   * reclaimed, and is how Ratis learns that a follower has lost its log.
   */
  private static final long TICK_NANOS = Duration.ofSeconds(2).toNanos();

  /** How often a node proposes nothing while keys are due to be reported as expired. */
  private static final long EXPIRY_NANOS = Duration.ofMillis(100).toNanos();

  private static final class Flight {
    final Proposal proposal;
    final List<Submission> submissions;
    final long began = System.nanoTime();
    @Nullable Peer sentTo;
    long sentAt;
    CompletableFuture<Boolean> taken = new CompletableFuture<>();

    Flight(Proposal proposal, List<Submission> submissions) {
      this.proposal = proposal;
      this.submissions = submissions;
    }

    boolean isDueAt(Peer leader, long now) {
      boolean refused = !taken.getNow(true);
      return !leader.equals(sentTo) || (refused && now - sentAt >= RETRY_NANOS);
    }
  }

  private final String node;
  private final Replica replica;
  private final ProposalLog log;
  private final IntSupplier commonLevel;
  private final LongSupplier time;
  private final Consumer<Throwable> onFailure;
  private final Thread thread = new Thread(this::run, "kvlite-proposer");

  /** Linked, because an {@link ArrayDeque} that fails to grow loses all that it held. */
  @GuardedBy("this")
  private final Deque<Submission> waiting = new LinkedBlockingDeque<>();

  @GuardedBy("this")
  private final ArrayDeque<Long> released = new ArrayDeque<>();

  @GuardedBy("this")
  private @Nullable Flight flight;

  @GuardedBy("this")
  private long nonce = new SecureRandom().nextLong();

  @GuardedBy("this")
  private long lastFlight = System.nanoTime();

  @GuardedBy("this")
  private long leaderSeen = System.nanoTime();

  @GuardedBy("this")
  private int expected;

  @GuardedBy("this")
  private long gatherUntil = System.nanoTime();

  @GuardedBy("this")
  private boolean anyApplied;

  @GuardedBy("this")
  private boolean closed;

  /** Whether the last flight ran out of time. */
  private volatile boolean failing;

  /**
   * If its thread fails, it closes and tells {@code onFailure}.
   *
   * @param commonLevel gives a feature level that every member has
   * @param time gives the time that the next entry would have
   */
  Proposer(
      String node,
      Replica replica,
      ProposalLog log,
      IntSupplier commonLevel,
      LongSupplier time,
      Consumer<Throwable> onFailure) {
    this.onFailure = onFailure;
    this.node = node;
    this.replica = replica;
    this.log = log;
    this.commonLevel = commonLevel;
    this.time = time;
  }

  void start() {
    thread.start();
  }

  /**
   * Settles a submission's outcome within its timeout; at once, if there has been no leader for
   * that long.
   */
  synchronized Submission submit(Submission submission) {
    if (closed
        || (System.nanoTime() - leaderSeen > Submission.TIMEOUT.toNanos()
            && log.leader() == null)) {
      submission.outcome.complete(Submission.Outcome.NOT_APPLIED);
    } else {
      waiting.add(submission);
      if (flight == null && (waiting.size() == 1 || waiting.size() >= expected)) {
        notifyAll();
      }
    }
    return submission;
  }

  /** Whether its proposals get no majority. It keeps trying, with or without clients. */
  boolean isFailing() {
    return failing;
  }

  /** Waits until the replica has all that was committed before, and returns false if it cannot. */
  boolean passBarrier() {
    return submit(new Submission(List.of())).outcome.join() == Submission.Outcome.APPLIED;
  }

  /** Ends a watch, after every submission so far. */
  synchronized void release(long watch) {
    released.add(watch);
  }

  synchronized boolean awaits(Proposal proposal) {
    return flight != null
        && flight.proposal.nonce() == proposal.nonce()
        && node.equals(proposal.node());
  }

  /** Takes what the replica made of a proposal. */
  synchronized void conclude(Proposal proposal, ApplyResult result) {
    Flight landed = flight;
    if (landed == null || !awaits(proposal)) {
      if (result instanceof ApplyResult.Applied late) {
        late.replies().forEach(replies -> replies.forEach(FutureReply::discard));
      }
      return;
    }
    if (result instanceof ApplyResult.Applied applied) {
      anyApplied = true;
      failing = false;
      gather(landed);
      for (int i = 0; i < landed.submissions.size(); i++) {
        Submission submission = landed.submissions.get(i);
        submission.replies = applied.replies().get(i);
        if (!submission.outcome.complete(Submission.Outcome.APPLIED)) {
          submission.discardReplies();
        }
      }
    } else if (result instanceof ApplyResult.Superseded) {
      released.addAll(proposal.released());
      for (int i = landed.submissions.size() - 1; i >= 0; i--) {
        waiting.addFirst(landed.submissions.get(i));
      }
    } else { // The copy that applied reached this node within a snapshot, without its replies.
      landed.submissions.forEach(
          submission -> submission.outcome.complete(Submission.Outcome.UNKNOWN));
    }
    flight = null; // Last: if the above fails, the flight still times out.
    notifyAll();
  }

  /**
   * Gives the clients that are being answered a moment to come back. Otherwise they would split
   * into two groups, each of which waits out the other's flight.
   */
  @GuardedBy("this")
  private void gather(Flight landed) {
    long now = System.nanoTime();
    expected = landed.submissions.size() + waiting.size();
    gatherUntil = now + Math.min(LONGEST_GATHERING_NANOS, (now - landed.began) / 2);
  }

  /** This thread also keeps the timeouts, so without it submissions would wait for ever. */
  private void run() {
    try {
      send();
    } catch (RuntimeException | Error e) {
      try {
        close();
      } finally {
        onFailure.accept(e);
      }
    }
  }

  private void send() {
    for (Flight due = awaitDue(); due != null; due = awaitDue()) {
      due.taken =
          log.append(requireNonNull(due.sentTo), replica.encode(due.proposal))
              .exceptionally(failure -> false);
    }
  }

  /** The flight to send next, or null once this is closed. */
  private synchronized @Nullable Flight awaitDue() {
    while (!closed) {
      long now = System.nanoTime();
      expire(now);
      Peer leader = log.leader();
      if (leader != null) {
        leaderSeen = now;
        boolean leading = leader.id().equals(node);
        boolean chores = hasChores(now - lastFlight, leading);
        boolean gathered = waiting.size() >= expected || now - gatherUntil >= 0;
        if (flight == null && ((!waiting.isEmpty() && gathered) || chores)) {
          flight = takeOff(leading);
          // Only now, so that a failure leaves each where close() finds it.
          for (int i = 0; i < flight.submissions.size(); i++) {
            waiting.remove();
          }
          lastFlight = now;
        }
        if (flight != null && flight.isDueAt(leader, now)) {
          flight.sentTo = leader;
          flight.sentAt = now;
          return flight;
        }
      }
      try {
        wait(millisToWait(now));
      } catch (InterruptedException e) {
        // Only close() ends this thread.
      }
    }
    return null;
  }

  /** Whether to propose even if no client waits. Only an entry can make a key expire. */
  @GuardedBy("this")
  private boolean hasChores(long idleNanos, boolean leading) {
    return (idleNanos >= TICK_NANOS && (leading || failing || !released.isEmpty()))
        || (idleNanos >= EXPIRY_NANOS && replica.nextExpiry() <= time.getAsLong());
  }

  @GuardedBy("this")
  private long millisToWait(long now) {
    if (flight == null && waiting.isEmpty()) {
      return 10 * POLL_MILLIS;
    }
    return flight == null && now - gatherUntil < 0 ? 1 : POLL_MILLIS;
  }

  /**
   * Gives up on a flight that nobody waits for. The next takes its sequence, so one of them fails.
   */
  @GuardedBy("this")
  private void expire(long now) {
    while (!waiting.isEmpty() && waiting.element().expire(now, Submission.Outcome.NOT_APPLIED)) {
      waiting.remove();
    }
    if (flight != null) {
      boolean wanted =
          flight.submissions.isEmpty() && now - flight.began < Submission.TIMEOUT.toNanos();
      for (Submission submission : flight.submissions) {
        wanted |= !submission.expire(now, Submission.Outcome.UNKNOWN);
      }
      if (!wanted) {
        failing = true;
        released.addAll(flight.proposal.released());
        flight = null;
      }
    }
  }

  @GuardedBy("this")
  private Flight takeOff(boolean leading) {
    List<Submission> submissions = new ArrayList<>();
    long weight = 0;
    // A stale replica can seal nothing, and its proposals never apply.
    for (Submission next : replica.index() < 0 ? List.<Submission>of() : waiting) {
      weight += next.weight;
      if (weight > BATCH_WEIGHT && !submissions.isEmpty()) {
        break;
      }
      submissions.add(next);
    }
    boolean takesAll = submissions.size() == waiting.size();
    List<Long> releases = new ArrayList<>();
    // A submission that has to wait for the next flight may begin a watch that is released already.
    while (takesAll && !released.isEmpty() && releases.size() < BATCH_RELEASES) {
      releases.add(released.remove());
    }
    List<List<Step>> steps = submissions.stream().map(submission -> submission.steps).toList();
    long sequence = replica.nextSequence(node);
    // Until it has caught up, this node may not know all the members.
    int level = Math.max(replica.level(), anyApplied ? commonLevel.getAsInt() : 0);
    return new Flight(
        new Proposal(level, node, sequence, ++nonce, forgotten(leading), steps, releases),
        submissions);
  }

  /** Nobody else would end the watches of this node's last process, or those of a removed node. */
  @GuardedBy("this")
  private List<String> forgotten(boolean leading) {
    if (!anyApplied) {
      return List.of(node);
    }
    Set<String> watchers = leading ? replica.watchers() : Set.of();
    return watchers.stream().filter(watcher -> !Peer.includes(log.members(), watcher)).toList();
  }

  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
    waiting.forEach(submission -> submission.outcome.complete(Submission.Outcome.NOT_APPLIED));
    if (flight != null) {
      flight.submissions.forEach(
          submission -> submission.outcome.complete(Submission.Outcome.UNKNOWN));
    }
  }
}
