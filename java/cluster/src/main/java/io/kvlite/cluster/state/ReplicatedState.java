package io.kvlite.cluster.state;

import io.kvlite.server.backend.RedisStore;
import io.kvlite.server.backend.Watch;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Reply;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Applies proposals to a store, and keeps the replicated state that is not in it: the time, the
 * feature level, each node's last proposal, and the watches. One thread applies; any may ask about
 * the nodes.
 */
final class ReplicatedState {
  /**
   * A submission stops once its replies weigh this much, so that its node never holds many large
   * ones.
   */
  private static final int SUBMISSION_REPLIES = 1 << 20;

  private record LastProposal(long sequence, long nonce) {}

  private static final LastProposal NONE = new LastProposal(0, 0);

  private final RedisStore store;
  private final AtomicLong clock;
  private final Map<String, LastProposal> last = new ConcurrentHashMap<>();
  private final Map<String, Map<Long, Watch>> watches = new ConcurrentHashMap<>();

  private volatile int level;

  /** Starts empty. {@code clock} is the store's, which only this moves. */
  ReplicatedState(RedisStore store, AtomicLong clock, int level) {
    this.level = level;
    this.store = store.strict();
    this.clock = clock;
  }

  int level() {
    return level;
  }

  long nextSequence(String node) {
    return last.getOrDefault(node, NONE).sequence + 1;
  }

  long nextExpiry() {
    return store.nextExpiry();
  }

  Set<String> watchers() {
    return Set.copyOf(watches.keySet());
  }

  /**
   * Applies a proposal at the time that a leader gave it, unless that would turn the clock back.
   *
   * @param answer whether anyone here waits for the replies
   */
  ApplyResult apply(long index, Proposal proposal, long time, boolean answer) {
    String node = proposal.node();
    if (proposal.sequence() != nextSequence(node)) {
      boolean again = last.getOrDefault(node, NONE).nonce == proposal.nonce();
      return again ? new ApplyResult.Repeated() : new ApplyResult.Superseded();
    }
    last.put(node, new LastProposal(proposal.sequence(), proposal.nonce()));
    clock.accumulateAndGet(time, Math::max);
    level = Math.max(level, proposal.level());
    store.beginEntry(index ^ proposal.nonce(), proposal.level());
    store.expire();
    proposal.forgotten().forEach(this::forget);
    List<List<FutureReply>> replies = new ArrayList<>();
    for (List<Step> submission : proposal.submissions()) {
      List<FutureReply> own = apply(node, submission, answer);
      replies.add(answer ? own : List.of());
    }
    proposal.released().forEach(watch -> release(node, watch));
    return new ApplyResult.Applied(replies);
  }

  private List<FutureReply> apply(String node, List<Step> submission, boolean answer) {
    List<FutureReply> replies = new ArrayList<>(submission.size());
    long weight = 0;
    for (Iterator<Step> steps = submission.iterator();
        steps.hasNext() && weight < SUBMISSION_REPLIES; ) {
      Step step = steps.next();
      if (step instanceof Step.ExecuteAll all) {
        FutureReply outcome = executeAll(node, all, answer);
        replies.add(outcome);
        weight += store.hasLongReads(all.calls()) ? SUBMISSION_REPLIES : outcome.weight();
      } else {
        Reply reply =
            step instanceof Step.Execute one
                ? store.execute(one.call())
                : watch(node, (Step.WatchKeys) step);
        replies.add(reply);
        weight += reply.weight();
      }
    }
    return replies;
  }

  private Reply watch(String node, Step.WatchKeys step) {
    if (step.begins()) {
      watches.computeIfAbsent(node, unused -> new HashMap<>()).put(step.watch(), new Watch());
    }
    Watch watch = find(node, step.watch());
    return watch == null ? Reply.OK : store.watch(watch, step.keys());
  }

  private FutureReply executeAll(String node, Step.ExecuteAll step, boolean answer) {
    Watch watch = step.watch() == Step.UNWATCHED ? new Watch() : find(node, step.watch());
    return watch == null ? Reply.NIL_ARRAY : store.commitAll(step.calls(), watch, answer);
  }

  private @Nullable Watch find(String node, long number) {
    return watches.getOrDefault(node, Map.of()).get(number);
  }

  private void release(String node, long number) {
    Map<Long, Watch> own = watches.get(node);
    Watch watch = own == null ? null : own.remove(number);
    if (watch != null) {
      store.unwatch(watch);
    }
  }

  private void forget(String node) {
    Map<Long, Watch> own = watches.remove(node);
    if (own != null) {
      own.values().forEach(store::unwatch);
    }
  }

  byte[] save() {
    StateEncoder out = new StateEncoder().at(level).number(clock.get());
    out.list(
        last.entrySet(),
        (to, row) ->
            to.text(row.getKey()).number(row.getValue().sequence).number(row.getValue().nonce));
    out.list(
        watches.entrySet(),
        (to, row) -> to.text(row.getKey()).list(row.getValue().entrySet(), this::saveWatch));
    return out.toBytes();
  }

  private void saveWatch(StateEncoder out, Map.Entry<Long, Watch> row) {
    Watch watch = row.getValue();
    out.number(row.getKey()).list(watch.keys(), StateEncoder::key).flag(store.holds(watch));
  }

  /** Fills an empty state, whose store holds what it did when {@link #save} gave these bytes. */
  ReplicatedState load(byte[] saved) {
    StateDecoder in = new StateDecoder(ByteBuffer.wrap(saved), level);
    clock.set(in.number());
    for (long left = in.number(); left > 0; left--) {
      last.put(in.text(), new LastProposal(in.number(), in.number()));
    }
    for (long left = in.number(); left > 0; left--) {
      watches.put(in.text(), loadWatches(in));
    }
    return this;
  }

  private Map<Long, Watch> loadWatches(StateDecoder in) {
    Map<Long, Watch> own = new HashMap<>();
    for (long left = in.number(); left > 0; left--) {
      Watch watch = new Watch();
      own.put(in.number(), watch);
      store.watch(watch, in.list(in::key));
      if (!in.flag()) {
        watch.spoil();
      }
    }
    return own;
  }
}
