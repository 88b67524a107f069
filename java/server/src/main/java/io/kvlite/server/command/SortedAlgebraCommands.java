package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.ALL;
import static io.kvlite.server.command.Command.KeySpec.NONE;
import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.consistent;
import static io.kvlite.server.command.Command.read;
import static io.kvlite.server.command.Command.write;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.collection.KeyType;
import io.kvlite.server.collection.MemberMap;
import io.kvlite.server.collection.ScoredSet;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;

/**
 * The unions, intersections and differences of sorted sets. A plain set may take part, and its
 * members then have the score 1.
 */
final class SortedAlgebraCommands {
  static final List<Command> COMMANDS =
      List.of(
          read("zunion", -3, ALL, consistent(reply(Combination.UNION))).withKeys(NONE),
          read("zinter", -3, ALL, consistent(reply(Combination.INTERSECTION))).withKeys(NONE),
          read("zdiff", -3, ALL, consistent(reply(Combination.DIFFERENCE))).withKeys(NONE),
          read("zintercard", -3, ALL, consistent(SortedAlgebraCommands::zintercard)).withKeys(NONE),
          write("zunionstore", -4, ONE, atomic(store(Combination.UNION))),
          write("zinterstore", -4, ONE, atomic(store(Combination.INTERSECTION))),
          write("zdiffstore", -4, ONE, atomic(store(Combination.DIFFERENCE))));

  private enum Combination {
    UNION,
    INTERSECTION,
    DIFFERENCE
  }

  @SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
  private record Scored(byte[] name, double score) {}

  private record Operand(MemberMap members, double weight) {
    double weigh(byte[] value) {
      return weight * (members instanceof ScoredSet ? ScoredSet.scoreOf(value) : 1);
    }
  }

  private SortedAlgebraCommands() {}

  private static Operation reply(Combination how) {
    return (request, keys) -> {
      Algebra algebra = new Algebra(how, request, 1, keys, "withscores");
      ReplyList members = new ReplyList(keys);
      for (Scored member : algebra.inOrder()) {
        members.add(member.name);
        if (algebra.withScores) {
          members.add(Doubles.reply(member.score));
        }
      }
      return algebra.withScores ? Reply.pairs(members.items) : members.array();
    };
  }

  private static Operation store(Combination how) {
    return (request, keys) -> {
      ScoredSet result = (ScoredSet) keys.create(KeyType.ZSET);
      for (Scored member : new Algebra(how, request, 2, keys, "").inOrder()) {
        result.put(member.name, null, member.score);
      }
      keys.replace(request.get(1), result, request.name());
      return Reply.integer(result.size());
    };
  }

  private static Reply zintercard(Request request, Keyspace keys) {
    Algebra algebra = new Algebra(Combination.INTERSECTION, request, 1, keys, "limit");
    Tally found = new Tally(algebra.limit);
    algebra.forEach(member -> found.add());
    return Reply.integer(found.count());
  }

  /** One command's operands and options. */
  private static final class Algebra {
    boolean withScores;
    long limit;

    private final Combination how;
    private final WorkingMemory memory;
    private final List<Operand> operands = new ArrayList<>();
    private DoubleBinaryOperator aggregate = Algebra::sum;

    /**
     * Reads them from the number of keys on.
     *
     * @param special the option that only this form of the command has
     */
    Algebra(Combination how, Request request, int index, Keyspace keys, String special) {
      this.how = how;
      memory = new WorkingMemory(keys);
      long count = request.integer(index);
      if (count < 1) {
        throw new Refusal(
            "ERR at least 1 input key is needed for '" + request.name() + "' command");
      }
      if (count >= request.size() - index) {
        throw Refusal.syntax();
      }
      memory
          .open(
              request.from(index + 1).subList(0, (int) count),
              key -> keys.type(key) == KeyType.SET ? keys.members(key) : keys.sortedSet(key))
          .forEach(members -> operands.add(new Operand(members, 1)));
      for (int next = index + 1 + operands.size(); next < request.size(); ) {
        next += readOption(request, next, special);
      }
      if (how != Combination.DIFFERENCE) {
        // It also fixes the order of a sum, and so its rounding, as Redis has it.
        operands.sort(Comparator.comparingLong(operand -> operand.members.size()));
      }
    }

    /** Returns how many arguments it took. */
    private int readOption(Request request, int index, String special) {
      String option = request.word(index);
      int following = request.size() - index - 1;
      boolean scores = how != Combination.DIFFERENCE && !special.equals("limit");
      if (scores && option.equals("weights") && following >= operands.size()) {
        for (int i = 0; i < operands.size(); i++) {
          double weight =
              Doubles.require(request.get(index + 1 + i), "weight value is not a float");
          operands.set(i, new Operand(operands.get(i).members, weight));
        }
        return 1 + operands.size();
      }
      if (scores && option.equals("aggregate") && following > 0) {
        aggregate =
            switch (request.word(index + 1)) {
              case "sum" -> Algebra::sum;
              case "min" -> (old, next) -> next < old ? next : old;
              case "max" -> (old, next) -> next > old ? next : old;
              default -> throw Refusal.syntax();
            };
        return 2;
      }
      if (option.equals(special) && option.equals("withscores")) {
        withScores = true;
        return 1;
      }
      if (option.equals(special) && option.equals("limit") && following > 0) {
        limit = Arguments.atLeast(0, request, index + 1, "LIMIT can't be negative");
        return 2;
      }
      throw Refusal.syntax();
    }

    private static double sum(double first, double second) {
      return number(first + second);
    }

    /** What infinities make of each other, or of zero, counts as zero. */
    private static double number(double score) {
      return Double.isNaN(score) ? 0 : score + 0.0;
    }

    List<Scored> inOrder() {
      List<Scored> result = new ArrayList<>();
      if (how == Combination.UNION) {
        result.addAll(union());
      } else {
        forEach(member -> result.add(new Scored(memory.hold(member.name), member.score + 0.0)));
      }
      result.sort(
          Comparator.comparingDouble(Scored::score)
              .thenComparing(Scored::name, Arrays::compareUnsigned));
      return result;
    }

    private Collection<Scored> union() {
      Map<ByteBuffer, Scored> all = new HashMap<>();
      for (Operand operand : operands) {
        operand.members.forEach(
            member -> {
              double score = number(operand.weigh(member.value()));
              all.compute(
                  ByteBuffer.wrap(member.name()),
                  (name, old) ->
                      old == null
                          ? new Scored(memory.hold(member.name()), score)
                          : new Scored(old.name, aggregate.applyAsDouble(old.score, score)));
              return true;
            });
      }
      return all.values();
    }

    /** Gives an intersection or a difference, by looking up the members of the first operand. */
    void forEach(Predicate<Scored> result) {
      Operand first = operands.get(0);
      first.members.forEach(
          member -> {
            double score = number(first.weigh(member.value()));
            for (Operand other : operands.subList(1, operands.size())) {
              byte[] value = other.members.get(member.name());
              if ((value == null) == (how == Combination.INTERSECTION)) {
                return true;
              }
              score = value == null ? score : aggregate.applyAsDouble(score, other.weigh(value));
            }
            return result.test(new Scored(member.name(), score));
          });
    }
  }
}
