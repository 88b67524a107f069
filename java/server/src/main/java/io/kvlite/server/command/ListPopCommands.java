package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.NONE;
import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.KeySpec.TWO;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.write;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.collection.ElementList;
import io.kvlite.server.command.Command.KeySpec;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The commands that pop from a list, or move an element between two. The blocking ones are here as
 * they are in a transaction: they try once. Their client tries again when a key is ready.
 */
final class ListPopCommands {
  static final List<Command> COMMANDS =
      List.of(
          write("lpop", -2, ONE, atomic(pop(true))),
          write("rpop", -2, ONE, atomic(pop(false))),
          write("lmpop", -4, NONE, atomic(ListPopCommands::lmpop)),
          write("lmove", 5, TWO, atomic(ListPopCommands::lmove)),
          write("rpoplpush", 3, TWO, atomic(ListPopCommands::rpoplpush)),
          write("blpop", -3, KeySpec.ALL_BUT_LAST, atomic(blockingPop(true))),
          write("brpop", -3, KeySpec.ALL_BUT_LAST, atomic(blockingPop(false))),
          write("blmpop", -5, NONE, atomic(ListPopCommands::blmpop)),
          write("blmove", 6, TWO, atomic(ListPopCommands::lmove)),
          write("brpoplpush", 4, TWO, atomic(ListPopCommands::rpoplpush)));

  private ListPopCommands() {}

  private static Operation pop(boolean left) {
    return (request, keys) -> {
      if (request.size() > 3) {
        throw Refusal.arity(request.name());
      }
      boolean counted = request.size() == 3;
      long count = counted ? Arguments.atLeast(0, request, 2, Arguments.NOT_POSITIVE) : 1;
      ElementList list = keys.list(request.get(1));
      if (list.isEmpty()) {
        return counted ? Reply.NIL_ARRAY : Reply.NIL;
      }
      ReplyList popped = take(keys, request.get(1), list, left, count);
      return counted ? popped.array() : popped.items.get(0);
    };
  }

  private static ReplyList take(
      Keyspace keys, byte[] key, ElementList list, boolean left, long count) {
    Ranks range = new Ranks(0, list.size()).limit(0, count, !left);
    ReplyList popped = new ReplyList(keys).expect(range.count());
    if (count == 1) {
      popped.add(list.pop(left));
    } else {
      list.forEach(range.from(), range.before(), !left, popped::add);
      list.remove(range.from(), range.before());
    }
    if (count > 0) {
      keys.save(key, list, left ? "lpop" : "rpop");
    }
    return popped;
  }

  private static Operation blockingPop(boolean left) {
    return (request, keys) -> {
      Arguments.timeout(request, request.size() - 1, keys.now());
      MultiPop pop = new MultiPop(request.from(1).subList(0, request.size() - 2), left, 1);
      return popFirst(keys, pop, popped -> popped.items.get(0));
    };
  }

  private static Reply lmpop(Request request, Keyspace keys) {
    return popFirst(keys, MultiPop.read(request, 1, "left", "right"), ReplyList::array);
  }

  private static Reply blmpop(Request request, Keyspace keys) {
    MultiPop pop = MultiPop.read(request, 2, "left", "right");
    Arguments.timeout(request, 1, keys.now());
    return popFirst(keys, pop, ReplyList::array);
  }

  /** Pops from the first of some keys that is there, and gives its name with what was popped. */
  private static Reply popFirst(Keyspace keys, MultiPop pop, Function<ReplyList, Reply> shape) {
    for (byte[] key : pop.keys()) {
      ElementList list = keys.list(key);
      if (!list.isEmpty()) {
        ReplyList popped = take(keys, key, list, pop.fromStart(), pop.count());
        return Reply.array(List.of(Reply.bulk(key), shape.apply(popped)));
      }
    }
    return Reply.NIL_ARRAY;
  }

  private static Reply lmove(Request request, Keyspace keys) {
    boolean fromLeft = Arguments.either(request, 3, "left", "right");
    boolean toLeft = Arguments.either(request, 4, "left", "right");
    if (request.size() > 5) {
      Arguments.timeout(request, 5, keys.now());
    }
    return move(request, keys, fromLeft, toLeft);
  }

  private static Reply rpoplpush(Request request, Keyspace keys) {
    if (request.size() > 3) {
      Arguments.timeout(request, 3, keys.now());
    }
    return move(request, keys, false, true);
  }

  private static Reply move(Request request, Keyspace keys, boolean fromLeft, boolean toLeft) {
    ElementList from = keys.list(request.get(1));
    if (from.isEmpty()) {
      return Reply.NIL;
    }
    boolean same = Arrays.equals(request.get(1), request.get(2));
    ElementList to = same ? from : keys.list(request.get(2));
    byte[] element = from.pop(fromLeft);
    ListCommands.push(keys, request.get(2), to, toLeft, List.of(element));
    keys.save(request.get(1), from, fromLeft ? "lpop" : "rpop");
    return Reply.bulk(element);
  }
}
