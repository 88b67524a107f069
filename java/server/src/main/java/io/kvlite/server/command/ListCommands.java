package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.consistent;
import static io.kvlite.server.command.Command.read;
import static io.kvlite.server.command.Command.write;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.LimitExceeded;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.collection.ElementList;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongPredicate;

/** The commands that push to a list, or reach its elements by index or by value. */
final class ListCommands {
  static final List<Command> COMMANDS =
      List.of(
          read("llen", 2, ONE, consistent(ListCommands::llen)),
          read("lindex", 3, ONE, consistent(ListCommands::lindex)),
          read("lrange", 4, ONE, consistent(ListCommands::lrange)),
          read("lpos", -3, ONE, consistent(ListCommands::lpos)),
          write("lpush", -3, ONE, atomic(push(true, true))),
          write("rpush", -3, ONE, atomic(push(false, true))),
          write("lpushx", -3, ONE, atomic(push(true, false))),
          write("rpushx", -3, ONE, atomic(push(false, false))),
          write("lset", 4, ONE, atomic(ListCommands::lset)),
          write("linsert", 5, ONE, atomic(ListCommands::linsert)),
          write("lrem", 4, ONE, atomic(ListCommands::lrem)),
          write("ltrim", 4, ONE, atomic(ListCommands::ltrim)));

  private ListCommands() {}

  private static Reply llen(Request request, Keyspace keys) {
    return Reply.integer(keys.list(request.get(1)).size());
  }

  private static Reply lindex(Request request, Keyspace keys) {
    ElementList list = keys.list(request.get(1));
    long index = list.isEmpty() ? -1 : index(request, list);
    return index < 0 ? Reply.NIL : Reply.bulk(list.get(index));
  }

  /** The element that the second argument stands for, or a negative number if there is none. */
  private static long index(Request request, ElementList list) {
    long index = request.integer(2);
    return index < 0 ? list.size() + index : index < list.size() ? index : -1;
  }

  private static Reply lrange(Request request, Keyspace keys) {
    long first = request.integer(2);
    long last = request.integer(3);
    ElementList list = keys.list(request.get(1));
    Ranks range = Ranks.of(first, last, list.size());
    ReplyList elements = new ReplyList(keys).expect(range.count());
    list.forEach(range.from(), range.before(), false, elements::add);
    return elements.array();
  }

  private static Reply lpos(Request request, Keyspace keys) {
    long rank = 1;
    long count = -1;
    long longest = 0;
    for (int i = 3; i < request.size(); i += 2) {
      switch (i + 1 < request.size() ? request.word(i) : "") {
        case "rank" -> rank = rank(request, i + 1);
        case "count" -> count = Arguments.atLeast(0, request, i + 1, "COUNT can't be negative");
        case "maxlen" -> longest = Arguments.atLeast(0, request, i + 1, "MAXLEN can't be negative");
        default -> throw Refusal.syntax();
      }
    }
    long skipped = Math.abs(rank) - 1;
    Tally matches = new Tally(0);
    Tally taken = new Tally(Math.abs(count));
    ReplyList found = new ReplyList(keys);
    search(
        keys.list(request.get(1)),
        request.get(2),
        rank < 0,
        longest,
        index ->
            (matches.count() < skipped && matches.add())
                || (found.add(Reply.integer(index)) && taken.add()));
    return count >= 0 ? found.array() : found.items.isEmpty() ? Reply.NIL : found.items.get(0);
  }

  private static long rank(Request request, int index) {
    long rank = Arguments.signed(request, index);
    if (rank == 0) {
      throw new Refusal(
          "ERR RANK can't be zero: use 1 to start from the first match, 2 from the second ... or"
              + " use negative to start from the end of the list");
    }
    return rank;
  }

  /** Gives the indexes of an element until told to stop. It looks at so many, or with 0 at all. */
  private static void search(
      ElementList list, byte[] wanted, boolean reverse, long longest, LongPredicate found) {
    Tally seen = new Tally(longest);
    list.forEach(
        0,
        list.size(),
        reverse,
        element -> {
          long index = reverse ? list.size() - 1 - seen.count() : seen.count();
          return (!Arrays.equals(element, wanted) || found.test(index)) && seen.add();
        });
  }

  private static Operation push(boolean left, boolean creates) {
    return (request, keys) -> {
      ElementList list = keys.list(request.get(1));
      if (creates || !list.isEmpty()) {
        push(keys, request.get(1), list, left, request.from(2));
      }
      return Reply.integer(list.size());
    };
  }

  static void push(Keyspace keys, byte[] key, ElementList list, boolean left, List<byte[]> all) {
    for (byte[] element : all) {
      list.insert(left ? 0 : list.size(), element);
    }
    keys.save(key, list, left ? "lpush" : "rpush");
  }

  private static Reply lset(Request request, Keyspace keys) {
    ElementList list = keys.list(request.get(1));
    if (list.isEmpty()) {
      throw new Refusal("ERR no such key");
    }
    long index = index(request, list);
    if (index < 0) {
      throw new Refusal("ERR index out of range");
    }
    list.set(index, request.get(3));
    keys.save(request.get(1), list, "lset");
    return Reply.OK;
  }

  private static Reply linsert(Request request, Keyspace keys) {
    boolean after = Arguments.either(request, 2, "after", "before");
    ElementList list = keys.list(request.get(1));
    List<Long> pivots = indexesOf(keys, list, request.get(3), 1);
    if (pivots.isEmpty()) {
      return Reply.integer(list.isEmpty() ? 0 : -1);
    }
    list.insert(pivots.get(0) + (after ? 1 : 0), request.get(4));
    keys.save(request.get(1), list, "linsert");
    return Reply.integer(list.size());
  }

  private static Reply lrem(Request request, Keyspace keys) {
    long count = request.integer(2);
    ElementList list = keys.list(request.get(1));
    List<Long> indexes = indexesOf(keys, list, request.get(3), count);
    indexes.sort(Comparator.reverseOrder());
    indexes.forEach(index -> list.remove(index, index + 1));
    if (!indexes.isEmpty()) {
      keys.save(request.get(1), list, "lrem");
    }
    return Reply.integer(indexes.size());
  }

  /** Where an element is: the first so many places, the last if negative, or with 0 all. */
  private static List<Long> indexesOf(Keyspace keys, ElementList list, byte[] element, long count) {
    List<Long> indexes = new ArrayList<>();
    search(
        list,
        element,
        count < 0,
        0,
        index -> {
          indexes.add(index);
          LimitExceeded.checkWorking((long) indexes.size() * ClientLimits.OVERHEAD, keys.limits());
          return indexes.size() != Math.abs(count);
        });
    return indexes;
  }

  private static Reply ltrim(Request request, Keyspace keys) {
    long first = request.integer(2);
    long last = request.integer(3);
    ElementList list = keys.list(request.get(1));
    if (!list.isEmpty()) {
      Ranks kept = Ranks.of(first, last, list.size());
      if (kept.count() == 0) {
        list.abandon();
      } else {
        list.remove(kept.before(), list.size());
        list.remove(0, kept.from());
      }
      keys.save(request.get(1), list, "ltrim");
    }
    return Reply.OK;
  }
}
