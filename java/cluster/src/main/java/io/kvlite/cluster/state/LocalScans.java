package io.kvlite.cluster.state;

import io.kvlite.server.backend.CommandCall;
import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.LimitExceeded;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps one transaction's SCAN, KEYS and DBSIZE out of the replicated state. Their replies can
 * differ between nodes, so they must not count towards a limit that would discard the writes. Only
 * the node that answers runs them.
 */
final class LocalScans {
  private final List<CommandCall> calls = new ArrayList<>();
  private final Map<Integer, Reply> replies = new HashMap<>();
  private boolean any;
  private long weight;

  LocalScans(List<CommandCall> transaction, boolean answer) {
    for (CommandCall call : transaction) {
      int index = calls.size();
      Operation standIn =
          (request, keys) -> {
            if (answer) {
              replies.put(index, run(call, keys));
            }
            return Reply.NIL;
          };
      boolean scan = call.mode() == CommandCall.AccessMode.SCAN;
      any |= scan;
      calls.add(scan ? call.with(standIn) : call);
    }
  }

  /** The transaction, with a stand-in for each scan. */
  List<CommandCall> calls() {
    return calls;
  }

  boolean any() {
    return any;
  }

  private Reply run(CommandCall call, Keyspace keys) {
    try {
      Reply reply = call.operation().apply(call.request(), keys);
      LimitExceeded.checkReply(weight + reply.weight(), keys.limits());
      weight += reply.weight();
      return reply;
    } catch (Refusal refusal) {
      return refusal.reply();
    } catch (LimitExceeded e) {
      return Reply.error("ERR " + e.getMessage());
    }
  }

  /** Puts the scans' replies in the places of their stand-ins'. */
  Reply fillIn(Reply outcome) {
    if (replies.isEmpty() || !outcome.isArray()) {
      return outcome;
    }
    List<Reply> items = new ArrayList<>(outcome.items());
    replies.forEach(items::set);
    Reply whole = Reply.array(items);
    return whole.weight() > Replica.LIMITS.reply() ? LimitExceeded.APPLIED : whole;
  }
}
