package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.KeySpec.TWO;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.consistent;
import static io.kvlite.server.command.Command.read;
import static io.kvlite.server.command.Command.write;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.collection.FieldMap;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The commands on one set, and SMOVE. */
final class SetCommands {
  static final List<Command> COMMANDS =
      List.of(
          read("scard", 2, ONE, consistent(SetCommands::scard)),
          read("sismember", 3, ONE, consistent(SetCommands::sismember)),
          read("smismember", -3, ONE, consistent(SetCommands::smismember)),
          read("smembers", 2, ONE, consistent(SetCommands::smembers)),
          read(
              "srandmember",
              -2,
              ONE,
              RandomMembers.of(Keyspace::members, null, member -> Reply.NIL)),
          read("sscan", -3, ONE, ScanCommands.members(Keyspace::members, null)),
          write("sadd", -3, ONE, atomic(SetCommands::sadd)),
          write("srem", -3, ONE, atomic(SetCommands::srem)),
          write("spop", -2, ONE, atomic(SetCommands::spop)),
          write("smove", 4, TWO, atomic(SetCommands::smove)));

  private SetCommands() {}

  private static Reply scard(Request request, Keyspace keys) {
    return Reply.integer(keys.members(request.get(1)).size());
  }

  private static Reply sismember(Request request, Keyspace keys) {
    return Reply.flag(keys.members(request.get(1)).contains(request.get(2)));
  }

  private static Reply smismember(Request request, Keyspace keys) {
    FieldMap set = keys.members(request.get(1));
    return Reply.array(request.from(2).stream().map(set::contains).map(Reply::flag).toList());
  }

  private static Reply smembers(Request request, Keyspace keys) {
    FieldMap set = keys.members(request.get(1));
    ReplyList members = new ReplyList(keys).expect(set.size());
    set.forEach(member -> members.add(member.name()));
    return Reply.set(members.items);
  }

  private static Reply sadd(Request request, Keyspace keys) {
    FieldMap set = keys.members(request.get(1));
    long before = set.size();
    request.from(2).forEach(set::add);
    if (set.size() > before) {
      keys.save(request.get(1), set, "sadd");
    }
    return Reply.integer(set.size() - before);
  }

  private static Reply srem(Request request, Keyspace keys) {
    return HashCommands.removeNamed(request, keys, keys.members(request.get(1)), "srem");
  }

  private static Reply spop(Request request, Keyspace keys) {
    if (request.size() > 3) {
      throw Refusal.syntax();
    }
    boolean counted = request.size() == 3;
    long wanted = counted ? Arguments.atLeast(0, request, 2, Arguments.NOT_POSITIVE) : 1;
    FieldMap set = keys.members(request.get(1));
    long count = Math.min(wanted, set.size());
    ReplyList popped = new ReplyList(keys).expect(count);
    List<byte[]> names = new ArrayList<>();
    set.sample(
        (int) count,
        true,
        member -> {
          popped.add(member.name());
          names.add(member.name());
        });
    if (count > 0) {
      if (count == set.size()) {
        set.abandon();
      } else {
        names.forEach(set::remove);
      }
      keys.save(request.get(1), set, "spop");
    }
    return counted ? Reply.set(popped.items) : count == 0 ? Reply.NIL : popped.items.get(0);
  }

  private static Reply smove(Request request, Keyspace keys) {
    byte[] member = request.get(3);
    FieldMap from = keys.members(request.get(1));
    if (from.isEmpty() || Arrays.equals(request.get(1), request.get(2))) {
      return Reply.flag(from.contains(member));
    }
    FieldMap to = keys.members(request.get(2));
    if (!from.remove(member)) {
      return Reply.flag(false);
    }
    keys.save(request.get(1), from, "srem");
    if (to.add(member)) {
      keys.save(request.get(2), to, "sadd");
    }
    return Reply.flag(true);
  }
}
