package io.kvlite.cluster;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.server.backend.FeatureLevel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Greets the other members every second, and so learns their clocks and their feature levels, and
 * which of them are up. Safe for any number of threads.
 */
final class PeerMonitor {
  private static final long ROUND_MILLIS = 1000;

  /** While no entry can be stamped. */
  private static final long HURRIED_ROUND_MILLIS = 100;

  private static final int ROUNDS_TO_SILENT = 10;
  private static final long WRONG_CLOCK_MILLIS = 4 * ClusterClock.TOLERANCE_MILLIS;

  private final NodeSettings settings;
  private final NodeDirectory directory;
  private final RatisServer raft;
  private final Greeter greeter;
  private final ClusterClock clock;

  /** For each other member, how many greetings in a row it has not answered. */
  @GuardedBy("this")
  private final Map<Peer, Integer> missed = new HashMap<>();

  @GuardedBy("this")
  private final Set<Peer> vetted = new HashSet<>();

  @GuardedBy("this")
  private boolean clockIsWrong;

  private volatile int answering = 1;
  private volatile int commonLevel = FeatureLevel.STRINGS;
  private volatile List<Peer> commonTo = List.of();

  PeerMonitor(
      NodeSettings settings,
      NodeDirectory directory,
      RatisServer raft,
      Greeter greeter,
      ClusterClock clock) {
    this.settings = settings;
    this.directory = directory;
    this.raft = raft;
    this.greeter = greeter;
    this.clock = clock;
  }

  /** Runs until it is interrupted. */
  void run() throws InterruptedException {
    while (true) {
      settings.security().renew();
      greetAll();
      Thread.sleep(clock.stamp().isPresent() ? ROUND_MILLIS : HURRIED_ROUND_MILLIS);
    }
  }

  /** The highest level that all the present members had in the last round. */
  int commonLevel() {
    // The level is written last, and is lowered before the members are changed.
    int level = commonLevel;
    return level > FeatureLevel.STRINGS && commonTo.equals(raft.voters())
        ? level
        : FeatureLevel.STRINGS;
  }

  /** How many members answered in the last round, with this node. */
  int answering() {
    return answering;
  }

  /** Makes a round, and waits for its answers. */
  synchronized void greetAll() {
    List<Peer> voters = raft.voters();
    if (voters.isEmpty()) {
      return;
    }
    // A founder is alone at first, but its clock and its level are not the only ones that count.
    boolean founding = directory.has(NodeDirectory.Duty.FOUNDING) && voters.size() == 1;
    List<Peer> others =
        founding
            ? settings.others()
            : voters.stream().filter(peer -> !peer.id().equals(settings.id())).toList();
    Optional<UUID> cluster = founding ? Optional.empty() : Optional.of(raft.group().getUuid());
    clock.setOthers(others.stream().map(Peer::id).toList());
    missed.keySet().retainAll(others);
    List<CompletableFuture<Greeter.PeerFacts>> answers = new ArrayList<>();
    others.forEach(peer -> answers.add(greet(peer, cluster)));

    int level = FeatureLevel.LATEST;
    int up = 1;
    for (int i = 0; i < others.size(); i++) {
      Optional<Greeter.PeerFacts> facts = await(others.get(i), answers.get(i));
      level = Math.min(level, facts.map(Greeter.PeerFacts::knownLevel).orElse(0));
      up += facts.isPresent() ? 1 : 0;
    }
    answering = up;
    if (!voters.equals(commonTo)) {
      commonLevel = FeatureLevel.STRINGS;
      commonTo = voters;
    }
    commonLevel = level;
    checkClock();
  }

  @GuardedBy("this")
  private CompletableFuture<Greeter.PeerFacts> greet(Peer peer, Optional<UUID> cluster) {
    if (vetted.add(peer)) {
      settings.security().warnIfExposed(peer);
    }
    long asked = clock.moment();
    return greeter
        .greet(peer, cluster)
        .thenApply(
            facts -> {
              clock.noteReading(peer.id(), facts.time(), asked);
              return facts;
            });
  }

  @GuardedBy("this")
  private Optional<Greeter.PeerFacts> await(
      Peer peer, CompletableFuture<Greeter.PeerFacts> answer) {
    try {
      Greeter.PeerFacts facts = answer.join();
      if (missed.getOrDefault(peer, 0) >= ROUNDS_TO_SILENT) {
        Node.log(peer + " answers again");
      }
      missed.remove(peer);
      return Optional.of(facts);
    } catch (CompletionException e) {
      if (missed.merge(peer, 1, Integer::sum) == ROUNDS_TO_SILENT) {
        Node.warn(peer + " does not answer: " + RootCause.first(e));
      }
      return Optional.empty();
    }
  }

  @GuardedBy("this")
  private void checkClock() {
    long offset = clock.offset();
    boolean wrong = Math.abs(offset) > WRONG_CLOCK_MILLIS;
    if (wrong && !clockIsWrong) {
      Node.warn(
          "this machine's clock is %s seconds %s the other members'; keys expire by theirs"
              .formatted(Math.abs(offset) / 1000, offset > 0 ? "ahead of" : "behind"));
    }
    clockIsWrong = wrong;
  }
}
