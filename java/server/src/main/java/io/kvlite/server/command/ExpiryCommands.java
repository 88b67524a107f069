package io.kvlite.server.command;

import static io.kvlite.server.backend.Keyspace.NEVER;
import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.consistent;
import static io.kvlite.server.command.Command.read;
import static io.kvlite.server.command.Command.write;
import static io.kvlite.server.command.ExpiryFormat.EX;
import static io.kvlite.server.command.ExpiryFormat.EXAT;
import static io.kvlite.server.command.ExpiryFormat.PX;
import static io.kvlite.server.command.ExpiryFormat.PXAT;

import io.kvlite.server.backend.KeyEvent.Category;
import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The EXPIRE and TTL families, and PERSIST. */
final class ExpiryCommands {
  static final List<Command> COMMANDS =
      List.of(
          read("ttl", 2, ONE, consistent(ttl(EX))).released(),
          read("pttl", 2, ONE, consistent(ttl(PX))).released(),
          read("expiretime", 2, ONE, consistent(ttl(EXAT))).released(),
          read("pexpiretime", 2, ONE, consistent(ttl(PXAT))).released(),
          write("expire", -3, ONE, atomic(expire(EX))).released(),
          write("pexpire", -3, ONE, atomic(expire(PX))).released(),
          write("expireat", -3, ONE, atomic(expire(EXAT))).released(),
          write("pexpireat", -3, ONE, atomic(expire(PXAT))).released(),
          write("persist", 2, ONE, atomic(ExpiryCommands::persist)).released());

  private static final Set<String> CONDITIONS = Set.of("nx", "xx", "gt", "lt");

  private ExpiryCommands() {}

  static Operation ttl(ExpiryFormat form) {
    return (request, keys) -> {
      long expiry = keys.expiry(request.get(1));
      if (expiry == NEVER) {
        return Reply.integer(keys.contains(request.get(1)) ? -1 : -2);
      }
      return Reply.integer(form.express(expiry, keys.now()));
    };
  }

  static Operation expire(ExpiryFormat form) {
    return (request, keys) -> {
      Set<String> conditions = conditions(request);
      long expiry = form.read(request, 2, keys.now());
      byte[] key = request.get(1);
      if (!keys.contains(key)
          || !conditions.stream().allMatch(c -> holds(c, keys.expiry(key), expiry))) {
        return Reply.flag(false);
      }
      if (expiry <= keys.now()) {
        KeyCommands.delete(keys, key);
      } else {
        keys.expireAt(key, expiry);
        keys.emit(Category.GENERIC, "expire", key);
      }
      return Reply.flag(true);
    };
  }

  private static Set<String> conditions(Request request) {
    Set<String> given = new HashSet<>();
    for (int i = 3; i < request.size(); i++) {
      if (!CONDITIONS.contains(request.word(i))) {
        throw new Refusal("ERR Unsupported option " + request.quote(i));
      }
      given.add(request.word(i));
    }
    if (given.contains("nx") && given.size() > 1) {
      throw new Refusal("ERR NX and XX, GT or LT options at the same time are not compatible");
    }
    if (given.contains("gt") && given.contains("lt")) {
      throw new Refusal("ERR GT and LT options at the same time are not compatible");
    }
    return given;
  }

  private static boolean holds(String condition, long old, long wanted) {
    return switch (condition) {
      case "nx" -> old == NEVER;
      case "xx" -> old != NEVER;
      case "gt" -> old != NEVER && wanted > old;
      default -> old == NEVER || wanted < old;
    };
  }

  static Reply persist(Request request, Keyspace keys) {
    byte[] key = request.get(1);
    boolean expires = keys.expiry(key) != NEVER;
    if (expires) {
      keys.expireAt(key, NEVER);
      keys.emit(Category.GENERIC, "persist", key);
    }
    return Reply.flag(expires);
  }
}
