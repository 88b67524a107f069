package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.consistent;
import static io.kvlite.server.command.Command.read;
import static io.kvlite.server.command.Command.write;
import static java.util.Objects.requireNonNullElse;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.collection.FieldMap;
import io.kvlite.server.collection.Member;
import io.kvlite.server.collection.MemberMap;
import io.kvlite.server.resp.Integers;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.List;
import java.util.function.Function;

/** The commands on hashes. */
final class HashCommands {
  static final List<Command> COMMANDS =
      List.of(
          read("hget", 3, ONE, consistent(HashCommands::hget)),
          read("hmget", -3, ONE, consistent(HashCommands::hmget)),
          read("hlen", 2, ONE, consistent(HashCommands::hlen)),
          read("hstrlen", 3, ONE, consistent(HashCommands::hstrlen)),
          read("hexists", 3, ONE, consistent(HashCommands::hexists)),
          read("hkeys", 2, ONE, consistent(each(Member::name))),
          read("hvals", 2, ONE, consistent(each(Member::value))),
          read("hgetall", 2, ONE, consistent(HashCommands::hgetall)),
          read(
              "hrandfield",
              -2,
              ONE,
              RandomMembers.of(Keyspace::hash, "withvalues", field -> Reply.bulk(field.value()))),
          read("hscan", -3, ONE, ScanCommands.members(Keyspace::hash, Member::value)),
          write("hset", -4, ONE, atomic(HashCommands::hset)),
          write("hmset", -4, ONE, atomic(HashCommands::hmset)),
          write("hsetnx", 4, ONE, atomic(HashCommands::hsetnx)),
          write("hdel", -3, ONE, atomic(HashCommands::hdel)),
          write("hincrby", 4, ONE, atomic(HashCommands::hincrby)),
          write("hincrbyfloat", 4, ONE, atomic(HashCommands::hincrbyfloat)));

  private static final byte[] ZERO = {'0'};

  private HashCommands() {}

  private static Reply hget(Request request, Keyspace keys) {
    return Reply.bulk(keys.hash(request.get(1)).get(request.get(2)));
  }

  private static Reply hmget(Request request, Keyspace keys) {
    FieldMap hash = keys.hash(request.get(1));
    ReplyList values = new ReplyList(keys);
    request.from(2).forEach(field -> values.add(hash.get(field)));
    return values.array();
  }

  private static Reply hlen(Request request, Keyspace keys) {
    return Reply.integer(keys.hash(request.get(1)).size());
  }

  private static Reply hstrlen(Request request, Keyspace keys) {
    byte[] value = keys.hash(request.get(1)).get(request.get(2));
    return Reply.integer(value == null ? 0 : value.length);
  }

  private static Reply hexists(Request request, Keyspace keys) {
    return Reply.flag(keys.hash(request.get(1)).contains(request.get(2)));
  }

  private static Operation each(Function<Member, byte[]> part) {
    return (request, keys) -> {
      FieldMap hash = keys.hash(request.get(1));
      ReplyList parts = new ReplyList(keys).expect(hash.size());
      hash.forEach(field -> parts.add(part.apply(field)));
      return parts.array();
    };
  }

  private static Reply hgetall(Request request, Keyspace keys) {
    FieldMap hash = keys.hash(request.get(1));
    ReplyList all = new ReplyList(keys).expect(2 * hash.size());
    hash.forEach(field -> all.add(field.name()) && all.add(field.value()));
    return Reply.map(all.items);
  }

  private static Reply hset(Request request, Keyspace keys) {
    if (request.size() % 2 != 0) {
      throw Refusal.arity(request.name());
    }
    FieldMap hash = keys.hash(request.get(1));
    long before = hash.size();
    for (int i = 2; i < request.size(); i += 2) {
      hash.put(request.get(i), request.get(i + 1));
    }
    keys.save(request.get(1), hash, "hset");
    return Reply.integer(hash.size() - before);
  }

  private static Reply hmset(Request request, Keyspace keys) {
    hset(request, keys);
    return Reply.OK;
  }

  private static Reply hsetnx(Request request, Keyspace keys) {
    boolean present = keys.hash(request.get(1)).contains(request.get(2));
    return present ? Reply.flag(false) : hset(request, keys);
  }

  private static Reply hdel(Request request, Keyspace keys) {
    return removeNamed(request, keys, keys.hash(request.get(1)), "hdel");
  }

  /** Does HDEL, SREM or ZREM. */
  static Reply removeNamed(Request request, Keyspace keys, MemberMap from, String event) {
    int removed = 0;
    for (byte[] name : request.from(2)) {
      removed += from.remove(name) ? 1 : 0;
    }
    if (removed > 0) {
      keys.save(request.get(1), from, event);
    }
    return Reply.integer(removed);
  }

  private static Reply hincrby(Request request, Keyspace keys) {
    long amount = request.integer(3);
    FieldMap hash = keys.hash(request.get(1));
    long old =
        Integers.parse(requireNonNullElse(hash.get(request.get(2)), ZERO))
            .orElseThrow(() -> new Refusal("ERR hash value is not an integer"));
    long sum = CounterCommands.sum(old, amount);
    hash.put(request.get(2), Integers.format(sum));
    keys.save(request.get(1), hash, "hincrby");
    return Reply.integer(sum);
  }

  private static Reply hincrbyfloat(Request request, Keyspace keys) {
    if (!LongDoubles.isFinite(request.get(3))) {
      throw new Refusal("ERR value is NaN or Infinity");
    }
    FieldMap hash = keys.hash(request.get(1));
    byte[] old = requireNonNullElse(hash.get(request.get(2)), ZERO);
    byte[] sum = LongDoubles.add(old, "ERR hash value is not a float", request.get(3));
    hash.put(request.get(2), sum);
    keys.save(request.get(1), hash, "hincrbyfloat");
    return Reply.bulk(sum);
  }
}
