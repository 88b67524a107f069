package io.kvlite.server.backend;

import io.kvlite.db.DBException;
import io.kvlite.server.backend.CommandCall.AccessMode;
import io.kvlite.server.backend.DbKeyspace.FrozenRows;
import io.kvlite.server.backend.KeyOverlay.KeyTrace;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The reads of one transaction that may take long, put off until its turn to write is over. They
 * then see a snapshot from before the transaction, under a {@link KeyOverlay} of the writes that
 * preceded each.
 *
 * <p>That also keeps them out of the replicated state. Only the node that answers makes them, so
 * they draw on no shared dice, and count towards no limit that would discard the writes.
 */
final class LongReads {
  /**
   * A read.
   *
   * @param index its place in the transaction
   * @param writesBefore how much of the trace it sees
   */
  private record PutOff(CommandCall call, int index, int writesBefore, OptionalLong count) {}

  private final DbKeyspace<?, ?> store;
  private final boolean readOnly;
  private final boolean wanted;
  private final List<KeyTrace> trace = new ArrayList<>(0);
  private final List<PutOff> reads = new ArrayList<>(0);
  private @Nullable FrozenRows frozen;

  /** They are skipped unless they are {@code wanted}. */
  LongReads(DbKeyspace<?, ?> store, List<CommandCall> transaction, boolean wanted) {
    this.store = store;
    this.wanted = wanted;
    readOnly = transaction.stream().noneMatch(CommandCall::writes);
  }

  /**
   * Whether a call is one. The overlay has no values, so a read of a collection is put off only if
   * nothing is written. The commands on strings read no more than they answer with.
   */
  boolean includes(CommandCall call) {
    return call.mode() == AccessMode.SCAN || (readOnly && call.level() > FeatureLevel.STRINGS);
  }

  /** Precedes the transaction's first call. */
  void follow(KeyWriter writer) {
    writer.trace = wanted ? trace : null;
  }

  /** Stands in for a call, in the transaction. */
  void putOff(CommandCall call, int index, KeyWriter writer) {
    if (wanted) {
      frozen = frozen == null ? store.freeze() : frozen;
      boolean counts = call.request().name().equals("dbsize");
      OptionalLong count =
          counts ? store.census.count(call.database(), writer) : OptionalLong.empty();
      reads.add(new PutOff(call, index, trace.size(), count));
    }
  }

  /** The whole reply, from the one with stand-ins. To poll it is to make the reads. */
  FutureReply completing(Reply outcome) {
    FrozenRows snapshot = frozen;
    if (snapshot == null || !outcome.isArray()) {
      abandon();
      return outcome;
    }
    return new FutureReply() {
      @Override
      public Reply poll() {
        try (snapshot) {
          return fillIn(outcome, snapshot.rows());
        }
      }

      @Override
      public long weight() {
        return outcome.weight();
      }

      @Override
      public void discard() {
        snapshot.close();
      }
    };
  }

  void abandon() {
    if (frozen != null) {
      frozen.close();
    }
  }

  private Reply fillIn(Reply outcome, KeyRows rows) {
    KeyOverlay overlay = new KeyOverlay();
    rows.overlay = overlay;
    long seed = ThreadLocalRandom.current().nextLong();
    Keyspace keys = store.live(0, seed, FeatureLevel.LATEST).over(rows);
    List<Reply> replies = new ArrayList<>(outcome.items());
    long weight = outcome.weight();
    int seen = 0;
    for (PutOff read : reads) {
      trace.subList(seen, read.writesBefore).forEach(overlay::add);
      seen = read.writesBefore;
      overlay.count = read.count;
      Reply reply = run(read.call, keys.in(read.call.database()));
      weight += reply.weight() - replies.set(read.index, reply).weight();
      if (weight > store.limits.reply()) {
        return readOnly
            ? RedisStore.aborted(LimitExceeded.reply(store.limits))
            : LimitExceeded.APPLIED;
      }
    }
    return Reply.array(replies);
  }

  private static Reply run(CommandCall call, Keyspace keys) {
    try {
      return call.operation().apply(call.request(), keys);
    } catch (Refusal refusal) {
      return refusal.reply();
    } catch (LimitExceeded | DBException | IllegalStateException e) { // A store can be replaced.
      return Reply.error("ERR " + e.getMessage());
    }
  }
}
