package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.NONE;
import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.KeySpec.TWO;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.consistent;
import static io.kvlite.server.command.Command.read;
import static io.kvlite.server.command.Command.write;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.collection.KeyType;
import io.kvlite.server.collection.Member;
import io.kvlite.server.collection.ScoredSet;
import io.kvlite.server.command.Command.KeySpec;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The commands that reach a sorted set's members by their order. The blocking pops try once, as
 * those of {@link ListPopCommands} do.
 */
final class SortedRangeCommands {
  static final List<Command> COMMANDS =
      List.of(
          read("zcount", 4, ONE, consistent(count(RangeKind.SCORE))),
          read("zlexcount", 4, ONE, consistent(count(RangeKind.LEX))),
          read("zrange", -4, ONE, consistent(range(null, false))),
          read("zrevrange", -4, ONE, consistent(range(RangeKind.RANK, true))),
          read("zrangebyscore", -4, ONE, consistent(range(RangeKind.SCORE, false))),
          read("zrevrangebyscore", -4, ONE, consistent(range(RangeKind.SCORE, true))),
          read("zrangebylex", -4, ONE, consistent(range(RangeKind.LEX, false))),
          read("zrevrangebylex", -4, ONE, consistent(range(RangeKind.LEX, true))),
          write("zrangestore", -5, TWO, atomic(SortedRangeCommands::zrangestore)),
          write("zremrangebyrank", 4, ONE, atomic(remove(RangeKind.RANK))),
          write("zremrangebyscore", 4, ONE, atomic(remove(RangeKind.SCORE))),
          write("zremrangebylex", 4, ONE, atomic(remove(RangeKind.LEX))),
          write("zpopmin", -2, ONE, atomic(pop(true))),
          write("zpopmax", -2, ONE, atomic(pop(false))),
          write("zmpop", -4, NONE, atomic(SortedRangeCommands::zmpop)),
          write("bzpopmin", -3, KeySpec.ALL_BUT_LAST, atomic(blockingPop(true))),
          write("bzpopmax", -3, KeySpec.ALL_BUT_LAST, atomic(blockingPop(false))),
          write("bzmpop", -5, NONE, atomic(SortedRangeCommands::bzmpop)));

  private SortedRangeCommands() {}

  private static Operation count(RangeKind kind) {
    return (request, keys) -> {
      Function<ScoredSet, Ranks> range = kind.read(request.get(2), request.get(3));
      return Reply.integer(range.apply(keys.sortedSet(request.get(1))).count());
    };
  }

  private static Operation range(@Nullable RangeKind kind, boolean reverse) {
    return (request, keys) -> {
      RangeQuery query = new RangeQuery(request, 1, kind, reverse);
      ReplyList members = new ReplyList(keys);
      query.forEach(keys, member -> add(members, member, query.withScores));
      return query.withScores ? Reply.pairs(members.items) : members.array();
    };
  }

  /** Adds a member to a reply, and returns true. */
  static boolean add(ReplyList to, Member member, boolean withScore) {
    return to.add(member.name()) && (!withScore || to.add(Doubles.reply(member.score())));
  }

  private static Reply zrangestore(Request request, Keyspace keys) {
    ScoredSet result = (ScoredSet) keys.create(KeyType.ZSET);
    new RangeQuery(request, 2, null, false)
        .forEach(
            keys,
            member -> {
              result.put(member.name(), null, member.score());
              return true;
            });
    keys.replace(request.get(1), result, "zrangestore");
    return Reply.integer(result.size());
  }

  private static Operation remove(RangeKind kind) {
    return (request, keys) -> {
      Function<ScoredSet, Ranks> range = kind.read(request.get(2), request.get(3));
      ScoredSet set = keys.sortedSet(request.get(1));
      Ranks ranks = range.apply(set);
      if (ranks.count() > 0) {
        set.remove(ranks.from(), ranks.before());
        keys.save(request.get(1), set, request.name());
      }
      return Reply.integer(ranks.count());
    };
  }

  private static Operation pop(boolean lowest) {
    return (request, keys) -> {
      if (request.size() > 3) {
        throw Refusal.syntax();
      }
      boolean counted = request.size() == 3;
      long count = counted ? Arguments.atLeast(0, request, 2, Arguments.NOT_POSITIVE) : 1;
      List<Reply> popped = take(keys, request.get(1), lowest, count);
      return counted ? Reply.pairs(popped) : Reply.array(popped);
    };
  }

  /** Pops members, and gives each with its score. */
  private static List<Reply> take(Keyspace keys, byte[] key, boolean lowest, long count) {
    ScoredSet set = keys.sortedSet(key);
    Ranks ranks = new Ranks(0, set.size()).limit(0, count, !lowest);
    ReplyList popped = new ReplyList(keys);
    if (ranks.count() > 0) {
      set.forEach(ranks.from(), ranks.before(), !lowest, member -> add(popped, member, true));
      set.remove(ranks.from(), ranks.before());
      keys.save(key, set, lowest ? "zpopmin" : "zpopmax");
    }
    return popped.items;
  }

  private static Operation blockingPop(boolean lowest) {
    return (request, keys) -> {
      Arguments.timeout(request, request.size() - 1, keys.now());
      for (byte[] key : request.from(1).subList(0, request.size() - 2)) {
        List<Reply> popped = take(keys, key, lowest, 1);
        if (!popped.isEmpty()) {
          return Reply.array(List.of(Reply.bulk(key), popped.get(0), popped.get(1)));
        }
      }
      return Reply.NIL_ARRAY;
    };
  }

  private static Reply zmpop(Request request, Keyspace keys) {
    return popFirst(keys, MultiPop.read(request, 1, "min", "max"));
  }

  private static Reply bzmpop(Request request, Keyspace keys) {
    MultiPop pop = MultiPop.read(request, 2, "min", "max");
    Arguments.timeout(request, 1, keys.now());
    return popFirst(keys, pop);
  }

  private static Reply popFirst(Keyspace keys, MultiPop pop) {
    for (byte[] key : pop.keys()) {
      List<Reply> popped = take(keys, key, pop.fromStart(), pop.count());
      if (!popped.isEmpty()) {
        List<Reply> pairs = new ArrayList<>();
        for (int i = 0; i < popped.size(); i += 2) {
          pairs.add(Reply.array(popped.subList(i, i + 2)));
        }
        return Reply.array(List.of(Reply.bulk(key), Reply.array(pairs)));
      }
    }
    return Reply.NIL_ARRAY;
  }
}
