package io.kvlite.cluster;

import io.kvlite.cluster.state.Step;
import io.kvlite.server.resp.FutureReply;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Some steps of one client, on their way through the log. With none, it is a barrier for reads. */
final class Submission {
  /** How long a client waits for a majority. */
  static final Duration TIMEOUT = Duration.ofSeconds(5);

  enum Outcome {
    APPLIED,
    NOT_APPLIED,
    /** It went to a leader, and may have been applied or may yet be. */
    UNKNOWN
  }

  final List<Step> steps;
  final long weight;
  final long deadline = System.nanoTime() + TIMEOUT.toNanos();
  final CompletableFuture<Outcome> outcome = new CompletableFuture<>();

  /** Those of the first steps, or all. It is set before the outcome is. */
  List<FutureReply> replies = List.of();

  Submission(List<Step> steps) {
    this.steps = steps;
    weight = steps.stream().mapToLong(Step::weight).sum();
  }

  /** For when nobody is left to poll its replies. */
  void discardReplies() {
    replies.forEach(FutureReply::discard);
  }

  /** Settles its outcome if its time is up, and returns whether it is settled. */
  boolean expire(long now, Outcome ifLate) {
    if (now - deadline >= 0) {
      outcome.complete(ifLate);
    }
    return outcome.isDone();
  }
}
