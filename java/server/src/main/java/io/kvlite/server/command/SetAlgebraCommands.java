package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.ALL;
import static io.kvlite.server.command.Command.KeySpec.NONE;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.consistent;
import static io.kvlite.server.command.Command.read;
import static io.kvlite.server.command.Command.write;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.collection.FieldMap;
import io.kvlite.server.collection.KeyType;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The unions, intersections and differences of sets. Each walks one set and looks its members up in
 * the others, so only the result takes memory.
 */
final class SetAlgebraCommands {
  static final List<Command> COMMANDS =
      List.of(
          read("sunion", -2, ALL, consistent(reply(SetAlgebraCommands::union))),
          read("sinter", -2, ALL, consistent(reply(SetAlgebraCommands::intersection))),
          read("sdiff", -2, ALL, consistent(reply(SetAlgebraCommands::difference))),
          read("sintercard", -3, ALL, consistent(SetAlgebraCommands::sintercard)).withKeys(NONE),
          write("sunionstore", -3, ALL, atomic(store(SetAlgebraCommands::union))),
          write("sinterstore", -3, ALL, atomic(store(SetAlgebraCommands::intersection))),
          write("sdiffstore", -3, ALL, atomic(store(SetAlgebraCommands::difference))));

  /** Gives the members of a result, some perhaps more than once, until told to stop. */
  private interface SetOperator {
    void apply(List<FieldMap> sets, Predicate<byte[]> result);
  }

  private SetAlgebraCommands() {}

  private static Operation reply(SetOperator operator) {
    return (request, keys) -> {
      ReplyList members = new ReplyList(keys);
      gather(operator, request.from(1), keys).forEach(members::add);
      return Reply.set(members.items);
    };
  }

  private static Operation store(SetOperator operator) {
    return (request, keys) -> {
      FieldMap result = (FieldMap) keys.create(KeyType.SET);
      gather(operator, request.from(2), keys).forEach(result::add);
      keys.replace(request.get(1), result, request.name());
      return Reply.integer(result.size());
    };
  }

  private static List<byte[]> gather(SetOperator operator, List<byte[]> names, Keyspace keys) {
    WorkingMemory memory = new WorkingMemory(keys);
    Set<ByteBuffer> seen = new HashSet<>();
    List<byte[]> members = new ArrayList<>();
    operator.apply(
        memory.open(names, keys::members),
        member -> !seen.add(ByteBuffer.wrap(member)) || members.add(memory.hold(member)));
    return members;
  }

  private static Reply sintercard(Request request, Keyspace keys) {
    long count = Arguments.atLeast(1, request, 1, "numkeys should be greater than 0");
    if (count > request.size() - 2) {
      throw new Refusal("ERR Number of keys can't be greater than number of args");
    }
    long limit = 0;
    for (int i = 2 + (int) count; i < request.size(); i += 2) {
      if (!request.word(i).equals("limit") || i + 1 == request.size()) {
        throw Refusal.syntax();
      }
      limit = Arguments.atLeast(0, request, i + 1, "LIMIT can't be negative");
    }
    List<byte[]> names = request.from(2).subList(0, (int) count);
    Tally found = new Tally(limit);
    intersection(new WorkingMemory(keys).open(names, keys::members), member -> found.add());
    return Reply.integer(found.count());
  }

  private static void union(List<FieldMap> sets, Predicate<byte[]> result) {
    sets.forEach(set -> set.forEach(member -> result.test(member.name())));
  }

  private static void intersection(List<FieldMap> sets, Predicate<byte[]> result) {
    sets.sort(Comparator.comparingLong(FieldMap::size));
    filter(sets, true, result);
  }

  private static void difference(List<FieldMap> sets, Predicate<byte[]> result) {
    filter(sets, false, result);
  }

  /** Gives the members of the first set that all the others have, or that all of them lack. */
  private static void filter(List<FieldMap> sets, boolean present, Predicate<byte[]> result) {
    List<FieldMap> others = sets.subList(1, sets.size());
    sets.get(0)
        .forEach(
            member ->
                others.stream().anyMatch(other -> other.contains(member.name()) != present)
                    || result.test(member.name()));
  }
}
