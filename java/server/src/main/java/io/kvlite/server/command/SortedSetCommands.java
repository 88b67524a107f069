package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.consistent;
import static io.kvlite.server.command.Command.read;
import static io.kvlite.server.command.Command.write;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.collection.ScoredSet;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.Arrays;
import java.util.List;

/** The commands that reach a sorted set's members by name. */
final class SortedSetCommands {
  static final List<Command> COMMANDS =
      List.of(
          read("zcard", 2, ONE, consistent(SortedSetCommands::zcard)),
          read("zscore", 3, ONE, consistent(SortedSetCommands::zscore)),
          read("zmscore", -3, ONE, consistent(SortedSetCommands::zmscore)),
          read("zrank", 3, ONE, consistent(rank(false))),
          read("zrevrank", 3, ONE, consistent(rank(true))),
          read(
              "zrandmember",
              -2,
              ONE,
              RandomMembers.of(
                  Keyspace::sortedSet, "withscores", member -> Doubles.reply(member.score()))),
          read(
              "zscan",
              -3,
              ONE,
              ScanCommands.members(Keyspace::sortedSet, member -> Doubles.format(member.score()))),
          write("zadd", -4, ONE, atomic(zadd(false))),
          write("zincrby", 4, ONE, atomic(zadd(true))),
          write("zrem", -3, ONE, atomic(SortedSetCommands::zrem)));

  private SortedSetCommands() {}

  private static Reply zcard(Request request, Keyspace keys) {
    return Reply.integer(keys.sortedSet(request.get(1)).size());
  }

  private static Reply zscore(Request request, Keyspace keys) {
    return score(keys.sortedSet(request.get(1)), request.get(2));
  }

  private static Reply zmscore(Request request, Keyspace keys) {
    ScoredSet set = keys.sortedSet(request.get(1));
    return Reply.array(request.from(2).stream().map(name -> score(set, name)).toList());
  }

  private static Reply score(ScoredSet set, byte[] name) {
    byte[] value = set.get(name);
    return value == null ? Reply.NIL : Doubles.reply(ScoredSet.scoreOf(value));
  }

  private static Operation rank(boolean reverse) {
    return (request, keys) -> {
      ScoredSet set = keys.sortedSet(request.get(1));
      long rank = set.rank(request.get(2));
      return rank < 0 ? Reply.NIL : Reply.integer(reverse ? set.size() - 1 - rank : rank);
    };
  }

  private static Reply zrem(Request request, Keyspace keys) {
    return HashCommands.removeNamed(request, keys, keys.sortedSet(request.get(1)), "zrem");
  }

  private static Operation zadd(boolean increments) {
    return (request, keys) -> new Addition(request, increments).apply(keys);
  }

  /** One ZADD or ZINCRBY. */
  private static final class Addition {
    private final Request request;
    private final int firstPair;
    private final double[] scores;
    private boolean onlyNew;
    private boolean onlyOld;
    private boolean onlyUp;
    private boolean onlyDown;
    private boolean countsChanges;
    private boolean increments;

    Addition(Request request, boolean increments) {
      this.request = request;
      this.increments = increments;
      int next = 2;
      while (next < request.size() && takeOption(request.word(next))) {
        next++;
      }
      firstPair = next;
      if (next == request.size() || (request.size() - next) % 2 != 0) {
        throw Refusal.syntax();
      }
      scores = new double[(request.size() - next) / 2];
      requireCompatible();
      Arrays.setAll(
          scores,
          i -> Doubles.require(request.get(firstPair + 2 * i), "value is not a valid float"));
    }

    private boolean takeOption(String word) {
      switch (word) {
        case "nx" -> onlyNew = true;
        case "xx" -> onlyOld = true;
        case "gt" -> onlyUp = true;
        case "lt" -> onlyDown = true;
        case "ch" -> countsChanges = true;
        case "incr" -> increments = true;
        default -> {
          return false;
        }
      }
      return true;
    }

    private void requireCompatible() {
      if (onlyNew && onlyOld) {
        throw new Refusal("ERR XX and NX options at the same time are not compatible");
      }
      if ((onlyNew && (onlyUp || onlyDown)) || (onlyUp && onlyDown)) {
        throw new Refusal("ERR GT, LT, and/or NX options at the same time are not compatible");
      }
      if (increments && scores.length > 1) {
        throw new Refusal("ERR INCR option supports a single increment-element pair");
      }
    }

    Reply apply(Keyspace keys) {
      ScoredSet set = keys.sortedSet(request.get(1));
      long before = set.size();
      long changed = 0;
      double score = Double.NaN;
      for (int i = 0; i < scores.length; i++) {
        byte[] name = request.get(firstPair + 2 * i + 1);
        byte[] old = set.get(name);
        score = old == null ? (onlyOld ? Double.NaN : scores[i]) : next(old, scores[i]);
        if (!Double.isNaN(score) && (old == null || score != ScoredSet.scoreOf(old))) {
          set.put(name, old, score);
          changed++;
        }
      }
      if (changed > 0) {
        keys.save(request.get(1), set, increments ? "zincr" : "zadd");
      }
      if (increments) {
        return Double.isNaN(score) ? Reply.NIL : Doubles.reply(score);
      }
      return Reply.integer(countsChanges ? changed : set.size() - before);
    }

    /** The new score of a member that is there, or NaN if the options leave it alone. */
    private double next(byte[] value, double given) {
      if (onlyNew) {
        return Double.NaN;
      }
      double old = ScoredSet.scoreOf(value);
      double score = increments ? old + given : given;
      if (Double.isNaN(score)) {
        throw new Refusal("ERR resulting score is not a number (NaN)");
      }
      return (onlyUp && score <= old) || (onlyDown && score >= old) ? Double.NaN : score;
    }
  }
}
