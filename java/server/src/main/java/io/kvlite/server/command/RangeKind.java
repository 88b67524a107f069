package io.kvlite.server.command;

import io.kvlite.server.collection.ScoredSet;
import io.kvlite.server.resp.Integers;
import io.kvlite.server.resp.Refusal;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** The three ways to give a range of a sorted set. Each comes down to ranks, without a walk. */
enum RangeKind {
  RANK {
    @Override
    Function<ScoredSet, Ranks> read(byte[] min, byte[] max) {
      long first = Integers.require(min);
      long last = Integers.require(max);
      return set -> Ranks.of(first, last, set.size());
    }
  },
  SCORE {
    @Override
    Function<ScoredSet, Ranks> read(byte[] min, byte[] max) {
      double low = score(min);
      double high = score(max);
      return set -> new Ranks(set.countBelow(low, isOpen(min)), set.countBelow(high, !isOpen(max)));
    }
  },
  LEX {
    @Override
    Function<ScoredSet, Ranks> read(byte[] min, byte[] max) {
      ToLongFunction<ScoredSet> from = place(min, isOpen(min));
      ToLongFunction<ScoredSet> before = place(max, !isOpen(max));
      return set -> new Ranks(from.applyAsLong(set), before.applyAsLong(set));
    }
  };

  /** Checks the ends of a range, and returns what finds it. */
  abstract Function<ScoredSet, Ranks> read(byte[] min, byte[] max);

  private static boolean isOpen(byte[] end) {
    return end.length > 0 && end[0] == '(';
  }

  private static double score(byte[] end) {
    double score = Doubles.lenient(end, isOpen(end) ? 1 : 0);
    if (Double.isNaN(score)) {
      throw new Refusal("ERR min or max is not a float");
    }
    return score;
  }

  private static ToLongFunction<ScoredSet> place(byte[] end, boolean orEqual) {
    if (end.length == 1 && (end[0] == '-' || end[0] == '+')) {
      return set -> end[0] == '-' ? 0 : set.size();
    }
    if (end.length == 0 || (end[0] != '(' && end[0] != '[')) {
      throw new Refusal("ERR min or max not valid string range item");
    }
    return set -> set.countBelow(Arrays.copyOfRange(end, 1, end.length), orEqual);
  }
}
