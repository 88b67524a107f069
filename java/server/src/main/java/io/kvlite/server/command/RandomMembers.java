package io.kvlite.server.command;

import static io.kvlite.server.command.Command.consistent;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.collection.Member;
import io.kvlite.server.collection.MemberMap;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What HRANDFIELD, SRANDMEMBER and ZRANDMEMBER share. */
final class RandomMembers {
  private RandomMembers() {}

  /**
   * The command for one type.
   *
   * @param option the word that asks for values too, or null if there is none
   */
  static Operation of(
      BiFunction<Keyspace, byte[], MemberMap> opener,
      @Nullable String option,
      Function<Member, Reply> value) {
    return consistent(
        (request, keys) -> {
          if (option == null && request.size() > 3) {
            throw Refusal.syntax();
          }
          long count = request.size() == 2 ? 1 : Arguments.signed(request, 2);
          boolean withValues = request.size() > 3;
          if (withValues && (request.size() > 4 || !request.word(3).equals(option))) {
            throw Refusal.syntax();
          }
          if (withValues && Math.abs(count) > Long.MAX_VALUE / 2) {
            throw new Refusal("ERR value is out of range");
          }
          MemberMap members = opener.apply(keys, request.get(1));
          List<Reply> picks = pick(keys, members, count, withValues ? value : null);
          if (request.size() == 2) {
            return picks.isEmpty() ? Reply.NIL : picks.get(0);
          }
          return withValues ? Reply.pairs(picks) : Reply.array(picks);
        });
  }

  /** Names in random order, each followed by its value if wanted. A negative count may repeat. */
  private static List<Reply> pick(
      Keyspace keys, MemberMap from, long count, @Nullable Function<Member, Reply> value) {
    long wanted = count < 0 && !from.isEmpty() ? -count : Math.min(Math.abs(count), from.size());
    ReplyList picks = new ReplyList(keys).expect(wanted);
    from.sample(
        (int) wanted,
        count > 0,
        member -> {
          picks.add(member.name());
          if (value != null) {
            picks.add(value.apply(member));
          }
        });
    int width = value == null ? 1 : 2;
    for (int last = picks.items.size() / width - 1; last > 0; last--) {
      int other = (int) keys.dice().below(last + 1L);
      for (int i = 0; i < width; i++) {
        Collections.swap(picks.items, last * width + i, other * width + i);
      }
    }
    return picks.items;
  }
}
