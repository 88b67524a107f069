package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.write;
import static java.util.Objects.requireNonNullElse;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.resp.Integers;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.List;

/** The commands that add to a value. A missing key counts as 0, and a key keeps its expiry. */
final class CounterCommands {
  static final List<Command> COMMANDS =
      List.of(
          write("incr", 2, ONE, atomic(CounterCommands::incr)).released(),
          write("decr", 2, ONE, atomic(CounterCommands::decr)).released(),
          write("incrby", 3, ONE, atomic(CounterCommands::incrby)).released(),
          write("decrby", 3, ONE, atomic(CounterCommands::decrby)).released(),
          write("incrbyfloat", 3, ONE, atomic(CounterCommands::incrbyfloat)).released());

  private static final byte[] ZERO = {'0'};

  private CounterCommands() {}

  static Reply incr(Request request, Keyspace keys) {
    return add(keys, request.get(1), 1);
  }

  static Reply decr(Request request, Keyspace keys) {
    return add(keys, request.get(1), -1);
  }

  static Reply incrby(Request request, Keyspace keys) {
    return add(keys, request.get(1), request.integer(2));
  }

  static Reply decrby(Request request, Keyspace keys) {
    long amount = request.integer(2);
    if (amount == Long.MIN_VALUE) {
      throw new Refusal("ERR decrement would overflow");
    }
    return add(keys, request.get(1), -amount);
  }

  private static Reply add(Keyspace keys, byte[] key, long amount) {
    long sum = sum(Integers.require(requireNonNullElse(keys.get(key), ZERO)), amount);
    StringCommands.rewrite(keys, key, Integers.format(sum), "incrby");
    return Reply.integer(sum);
  }

  static long sum(long old, long amount) {
    long sum = old + amount;
    if ((sum < old) != (amount < 0)) {
      throw new Refusal("ERR increment or decrement would overflow");
    }
    return sum;
  }

  static Reply incrbyfloat(Request request, Keyspace keys) {
    byte[] key = request.get(1);
    byte[] old = requireNonNullElse(keys.get(key), ZERO);
    byte[] sum = LongDoubles.add(old, LongDoubles.INVALID, request.get(2));
    StringCommands.rewrite(keys, key, sum, "incrbyfloat");
    return Reply.bulk(sum);
  }
}
