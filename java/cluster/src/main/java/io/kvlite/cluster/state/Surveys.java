package io.kvlite.cluster.state;

import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.store.Call;
import io.kvlite.server.store.Keyspace;
import io.kvlite.server.store.Operation;
import io.kvlite.server.store.TooLarge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps one transaction's SCAN, KEYS and DBSIZE out of the replicated state. Their replies can
 * differ between nodes, so they must not count towards a limit that would discard the writes. Only
 * the node that answers runs them.
 */
final class Surveys {
  private final List<Call> calls = new ArrayList<>();
  private final Map<Integer, Reply> replies = new HashMap<>();
  private boolean any;
  private long weight;

  Surveys(List<Call> transaction, boolean answer) {
    for (Call call : transaction) {
      int index = calls.size();
      Operation standIn =
          (request, keys) -> {
            if (answer) {
              replies.put(index, run(call, keys));
            }
            return Reply.NIL;
          };
      boolean survey = call.kind() == Call.Kind.SURVEY;
      any |= survey;
      calls.add(survey ? new Call(standIn, call.request(), call.kind()) : call);
    }
  }

  /** The transaction, with a stand-in for each survey. */
  List<Call> calls() {
    return calls;
  }

  boolean any() {
    return any;
  }

  private Reply run(Call call, Keyspace keys) {
    try {
      Reply reply = call.operation().apply(call.request(), keys);
      TooLarge.checkReply(weight + reply.weight(), keys.limits());
      weight += reply.weight();
      return reply;
    } catch (Refusal refusal) {
      return refusal.reply();
    } catch (TooLarge e) {
      return Reply.error("ERR " + e.getMessage());
    }
  }

  /** Puts the surveys' replies in the places of their stand-ins'. */
  Reply fillIn(Reply outcome) {
    if (replies.isEmpty() || !outcome.isArray()) {
      return outcome;
    }
    List<Reply> items = new ArrayList<>(outcome.items());
    replies.forEach(items::set);
    Reply whole = Reply.array(items);
    return whole.weight() > Replica.LIMITS.reply() ? TooLarge.APPLIED : whole;
  }
}
