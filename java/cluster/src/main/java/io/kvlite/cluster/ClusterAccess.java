package io.kvlite.cluster;

import io.kvlite.cluster.state.Replica;
import io.kvlite.cluster.state.Step;
import io.kvlite.server.resp.Answer;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.store.Access;
import io.kvlite.server.store.Call;
import io.kvlite.server.store.Watch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One connection's commands on a cluster. They queue until the connection waits. Then those up to
 * the last write go through the log as a run. The reads after them are made from the replica once
 * that run has applied, even an empty one: by then it holds every write acknowledged before them.
 *
 * <p>Ratis's own read index would spare reads the log, but a leader that has been deposed unawares
 * still grants one.
 */
final class ClusterAccess implements Access {
  private static final Reply DOWN =
      Reply.error(
          "CLUSTERDOWN this node cannot reach a majority of the cluster; nothing was changed");
  private static final Reply JOINING =
      Reply.error(
          "LOADING this node has yet to join its cluster and catch up; nothing was changed");
  private static final Reply UNCERTAIN =
      Reply.error(
          "UNCERTAIN no majority confirmed the write in time; it may or may not take effect");

  private static final AtomicLong WATCHES = new AtomicLong(Step.UNWATCHED);

  private final Replica replica;
  private final Proposer proposer;
  private final BooleanSupplier joined;

  /** The commands that have not taken effect. */
  private final ArrayDeque<Pending> queue = new ArrayDeque<>(1);

  /** Watches to release once no queued step refers to them. */
  private final List<Long> ended = new ArrayList<>(0);

  private @Nullable Run submitted;

  /** Whether a run has applied since the last command was queued. */
  private boolean current;

  private long watch = Step.UNWATCHED;
  private long watchedWeight;

  /** Whether a WATCH failed. A pipelined EXEC must then not run unguarded. */
  private boolean watchFailed;

  ClusterAccess(Replica replica, Proposer proposer, BooleanSupplier joined) {
    this.replica = replica;
    this.proposer = proposer;
    this.joined = joined;
  }

  private final class Pending implements Answer {
    final Step step;
    final long weight;
    @Nullable Reply reply;

    Pending(Step step) {
      this.step = step;
      weight = step.weight();
    }

    /** The call, if this is one that only reads. */
    @Nullable Call read() {
      return step instanceof Step.Execute one && !one.writes() ? one.call() : null;
    }

    @Override
    public @Nullable Reply poll() {
      collect();
      Call read = read();
      if (reply == null && current && read != null) {
        queue.remove();
        reply = replica.read(store -> store.execute(read.operation(), read.request()));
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
  public Answer execute(Call call) {
    return enqueue(new Step.Execute(call));
  }

  @Override
  public Answer executeAll(List<Call> calls) {
    return watchFailed ? Reply.NIL_ARRAY : enqueue(new Step.ExecuteAll(watch, calls));
  }

  @Override
  public Answer watch(List<byte[]> keys) {
    boolean begins = watch == Step.UNWATCHED;
    if (begins) {
      watch = WATCHES.incrementAndGet();
    }
    watchedWeight += Watch.weightOf(keys);
    return enqueue(new Step.WatchKeys(watch, begins, keys));
  }

  private Answer enqueue(Step step) {
    Pending pending = new Pending(step);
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
    Pending oldest = queue.peek();
    if (submitted != null || oldest == null || (current && oldest.read() != null)) {
      return READY;
    }
    if (!joined.getAsBoolean()) {
      failAll(JOINING);
      return READY;
    }
    submitted = proposer.submit(new Run(nextRun()));
    return submitted.fate;
  }

  /** It stops short of a survey, which only this node should spend its time on. */
  private List<Step> nextRun() {
    List<Step> steps = new ArrayList<>();
    int needed = 0;
    for (Pending pending : queue) {
      Call read = pending.read();
      if (read != null && read.kind() == Call.Kind.SURVEY) {
        break;
      }
      steps.add(pending.step);
      needed = read == null ? steps.size() : needed;
    }
    return steps.subList(0, needed);
  }

  /** Hands out what came of the submitted run. */
  private void collect() {
    Run run = submitted;
    if (run == null) {
      return;
    }
    submitted = null;
    Run.Fate fate = run.fate.join();
    if (fate == Run.Fate.APPLIED) {
      run.replies.forEach(reply -> queue.remove().reply = reply);
      current = true;
      return;
    }
    run.steps.forEach(step -> fail(fate == Run.Fate.UNKNOWN && step.writes() ? UNCERTAIN : DOWN));
    failAll(DOWN);
  }

  private void failAll(Reply error) {
    while (!queue.isEmpty()) {
      fail(error);
    }
  }

  private void fail(Reply error) {
    Pending oldest = queue.remove();
    oldest.reply = error;
    watchFailed |= oldest.step instanceof Step.WatchKeys keys && keys.watch() == watch;
  }

  @Override
  public void close() {
    queue.clear();
    unwatch();
  }
}
