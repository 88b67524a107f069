package io.kvlite.server.command;

import static java.util.Objects.requireNonNullElse;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.collection.Member;
import io.kvlite.server.collection.ScoredSet;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Request;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The arguments of ZRANGE, of its older forms, and of ZRANGESTORE. */
final class RangeQuery {
  boolean withScores;

  private final byte[] key;
  private final Function<ScoredSet, Ranks> range;
  private final RangeKind kind;
  private boolean reverse;
  private long offset;
  private long count = -1;

  /**
   * Reads them from the key on, which only ZRANGESTORE has anywhere but first.
   *
   * @param fixed null if the options choose the kind and the direction
   */
  RangeQuery(Request request, int index, @Nullable RangeKind fixed, boolean backwards) {
    key = request.get(index);
    reverse = backwards;
    RangeKind chosen = fixed;
    int next = index + 3;
    while (next < request.size()) {
      String option = request.word(next++);
      if (option.equals("withscores") && index == 1) {
        withScores = true;
      } else if (option.equals("limit") && next + 1 < request.size()) {
        offset = request.integer(next++);
        count = request.integer(next++);
      } else if (option.equals("rev") && fixed == null && !reverse) {
        reverse = true;
      } else if (chosen == null && (option.equals("byscore") || option.equals("bylex"))) {
        chosen = option.equals("bylex") ? RangeKind.LEX : RangeKind.SCORE;
      } else {
        throw Refusal.syntax();
      }
    }
    kind = requireNonNullElse(chosen, RangeKind.RANK);
    if (kind == RangeKind.RANK && count != -1) {
      throw new Refusal(
          "ERR syntax error, LIMIT is only supported in combination with either BYSCORE or BYLEX");
    }
    if (kind == RangeKind.LEX && withScores) {
      throw new Refusal("ERR syntax error, WITHSCORES not supported in combination with BYLEX");
    }
    boolean maxFirst = reverse && kind != RangeKind.RANK;
    range =
        kind.read(request.get(index + (maxFirst ? 2 : 1)), request.get(index + (maxFirst ? 1 : 2)));
  }

  void forEach(Keyspace keys, Predicate<Member> visitor) {
    ScoredSet set = keys.sortedSet(key);
    Ranks ranks = range.apply(set);
    if (kind != RangeKind.RANK) {
      ranks = ranks.limit(offset, count, reverse);
    } else if (reverse) {
      ranks = ranks.mirrored(set.size());
    }
    set.forEach(ranks.from(), ranks.before(), reverse, visitor);
  }
}
