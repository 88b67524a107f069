package io.kvlite.cluster;

import io.kvlite.cluster.state.Replica;
import io.kvlite.cluster.state.Step;
import io.kvlite.server.backend.BackendSession;
import io.kvlite.server.backend.CommandCall;
import io.kvlite.server.backend.KeyName;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Reply;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One connection's commands on a cluster. They queue until the connection waits. Then those up to
 * the last write go through the log as a submission. The reads after them are made from the replica
 * once that submission has applied, even an empty one: by then it holds every write acknowledged
 * before them.
 *
 * <p>Ratis's own read index would spare reads the log, but a leader that has been deposed unawares
 * still grants one.
 */
final class ClusterSession implements BackendSession {
  private static final Reply DOWN =
      Reply.error(
          "CLUSTERDOWN this node cannot reach a majority of the cluster; nothing was changed");
  private static final Reply JOINING =
      Reply.error(
          "LOADING this node has yet to join its cluster and catch up; nothing was changed");
  private static final Reply UNCERTAIN =
      Reply.error(
          "UNCERTAIN no majority confirmed the write in time; it may or may not take effect");

  private static final Reply NOT_UPGRADED =
      Reply.error(
          "ERR this command needs every member of the cluster to be upgraded and running; nothing was changed");

  private static final AtomicLong WATCHES = new AtomicLong(Step.UNWATCHED);

  private final Replica replica;
  private final Proposer proposer;
  private final BooleanSupplier joined;

  /** The commands that have not taken effect. */
  private final ArrayDeque<PendingStep> queue = new ArrayDeque<>(1);

  /** Watches to release once no queued step refers to them. */
  private final List<Long> ended = new ArrayList<>(0);

  private @Nullable Submission submitted;

  /** Whether a submission has applied since the last command was queued. */
  private boolean current;

  private long watch = Step.UNWATCHED;
  private long watchedWeight;

  /** Whether a WATCH failed. A pipelined EXEC must then not run unguarded. */
  private boolean watchFailed;

  ClusterSession(Replica replica, Proposer proposer, BooleanSupplier joined) {
    this.replica = replica;
    this.proposer = proposer;
    this.joined = joined;
  }

  private final class PendingStep implements FutureReply {
    final Step step;
    final long weight;
    @Nullable Reply reply;

    PendingStep(Step step) {
      this.step = step;
      weight = step.weight();
    }

    /** The call, if this is one that only reads. */
    @Nullable CommandCall read() {
      return step instanceof Step.Execute one && !one.writes() ? one.call() : null;
    }

    /** Whether some member might not understand it. A replica's level never falls. */
    boolean isTooNew() {
      return step.level() > replica.level();
    }

    @Override
    public @Nullable Reply poll() {
      collect();
      CommandCall read = read();
      if (reply == null && current && isTooNew()) {
        fail(NOT_UPGRADED);
      } else if (reply == null && current && read != null) {
        queue.remove();
        reply = replica.read(store -> store.execute(read));
      }
      releaseEnded();
      return reply;
    }

    @Override
    public long weight() {
      return weight;
    }
  }

  @Override
  public FutureReply execute(CommandCall call) {
    return enqueue(new Step.Execute(call));
  }

  @Override
  public FutureReply executeAll(List<CommandCall> calls) {
    return watchFailed ? Reply.NIL_ARRAY : enqueue(new Step.ExecuteAll(watch, calls));
  }

  @Override
  public FutureReply watch(List<KeyName> names) {

    boolean begins = watch == Step.UNWATCHED;
    if (begins) {
      watch = WATCHES.incrementAndGet();
    }
    Step step = new Step.WatchKeys(watch, begins, names);
    watchedWeight += step.weight();
    return enqueue(step);
  }

  private FutureReply enqueue(Step step) {
    PendingStep pending = new PendingStep(step);
    queue.add(pending);
    current = false;
    return pending;
  }

  @Override
  public void unwatch() {
    if (watch != Step.UNWATCHED) {
      ended.add(watch);
    }
    watch = Step.UNWATCHED;
    watchedWeight = 0;
    watchFailed = false;
    releaseEnded();
  }

  private void releaseEnded() {
    if (queue.isEmpty() && !ended.isEmpty()) {
      ended.forEach(proposer::release);
      ended.clear();
    }
  }

  @Override
  public long watchedWeight() {
    return watchedWeight;
  }

  @Override
  public CompletionStage<?> proceed() {
    PendingStep oldest = queue.peek();
    if (submitted != null
        || oldest == null
        || (current && (oldest.read() != null || oldest.isTooNew()))) {
      return READY;
    }
    if (!joined.getAsBoolean()) {
      failAll(JOINING);
      return READY;
    }
    submitted = proposer.submit(new Submission(nextSubmission()));
    return submitted.outcome;
  }

  /**
   * It stops short of a scan, which only this node should spend its time on. It also stops short of
   * a step that is too new, which is refused only once the replica is known to be current.
   */
  private List<Step> nextSubmission() {
    List<Step> steps = new ArrayList<>();
    int needed = 0;
    for (PendingStep pending : queue) {
      CommandCall read = pending.read();
      if (pending.isTooNew() || (read != null && read.mode() == CommandCall.AccessMode.SCAN)) {
        break;
      }
      steps.add(pending.step);
      needed = read == null ? steps.size() : needed;
    }
    return steps.subList(0, needed);
  }

  /** Hands out what came of the last submission. */
  private void collect() {
    Submission submission = submitted;
    if (submission == null) {
      return;
    }
    submitted = null;
    Submission.Outcome outcome = submission.outcome.join();
    if (outcome == Submission.Outcome.APPLIED) {
      submission.replies.forEach(reply -> queue.remove().reply = reply.poll());
      current = true;
      return;
    }
    submission.steps.forEach(
        step -> fail(outcome == Submission.Outcome.UNKNOWN && step.writes() ? UNCERTAIN : DOWN));
    failAll(DOWN);
  }

  private void failAll(Reply error) {
    while (!queue.isEmpty()) {
      fail(error);
    }
  }

  private void fail(Reply error) {
    PendingStep oldest = queue.remove();
    oldest.reply = error;
    watchFailed |= oldest.step instanceof Step.WatchKeys keys && keys.watch() == watch;
  }

  @Override
  public void close() {
    Submission unread = submitted;
    if (unread != null) {
      var unused = unread.outcome.thenRun(unread::discardReplies);
    }
    queue.clear();
    unwatch();
  }
}
