package io.kvlite.server.command;

import static io.kvlite.server.backend.Keyspace.NEVER;
import static io.kvlite.server.command.Command.KeySpec.ALL;
import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.KeySpec.PAIRS;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.consistent;
import static io.kvlite.server.command.Command.read;
import static io.kvlite.server.command.Command.write;
import static io.kvlite.server.command.ExpiryFormat.EX;
import static io.kvlite.server.command.ExpiryFormat.PX;
import static java.util.Objects.requireNonNullElse;

import io.kvlite.db.DB;
import io.kvlite.server.backend.KeyEvent.Category;
import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.Arrays;
import java.util.List;

/** The commands that get and set values. */
final class StringCommands {
  static final List<Command> COMMANDS =
      List.of(
          read("get", 2, ONE, StringCommands::get).released(),
          read("mget", -2, ALL, consistent(StringCommands::mget)).released(),
          read("strlen", 2, ONE, StringCommands::strlen).released(),
          read("getrange", 4, ONE, StringCommands::getrange).released(),
          read("substr", 4, ONE, StringCommands::getrange),
          write("set", -3, ONE, StringCommands::set).released(),
          write("setex", 4, ONE, setex(EX)).released(),
          write("psetex", 4, ONE, setex(PX)).released(),
          write("setnx", 3, ONE, atomic(StringCommands::msetnx)).released(),
          write("mset", -3, PAIRS, atomic(StringCommands::mset)).released(),
          write("msetnx", -3, PAIRS, atomic(StringCommands::msetnx)).released(),
          write("getset", 3, ONE, atomic(StringCommands::getset)).released(),
          write("getdel", 2, ONE, atomic(StringCommands::getdel)).released(),
          write("getex", -2, ONE, atomic(StringCommands::getex)).released(),
          write("append", 3, ONE, atomic(StringCommands::append)).released(),
          write("setrange", 4, ONE, atomic(StringCommands::setrange)).released());

  private static final byte[] EMPTY = {};

  private StringCommands() {}

  static Reply get(Request request, Keyspace keys) {
    return Reply.bulk(keys.get(request.get(1)));
  }

  static Reply mget(Request request, Keyspace keys) {
    ReplyList values = new ReplyList(keys);
    request.from(1).forEach(key -> values.add(keys.getIfString(key)));
    return values.array();
  }

  static Reply strlen(Request request, Keyspace keys) {
    return Reply.integer(valueOrEmpty(request.get(1), keys).length);
  }

  static Reply getrange(Request request, Keyspace keys) {
    long start = request.integer(2);
    long end = request.integer(3);
    byte[] value = valueOrEmpty(request.get(1), keys);
    // Each end is clamped by itself, so a range wholly before the value gives its first byte.
    long first = Math.max(0, start < 0 ? value.length + start : start);
    long last = Math.min(value.length - 1, Math.max(0, end < 0 ? value.length + end : end));
    boolean backwards = first > last || (start < 0 && start > end);
    return Reply.bulk(backwards ? EMPTY : Arrays.copyOfRange(value, (int) first, (int) last + 1));
  }

  static Reply set(Request request, Keyspace keys) {
    StringOptions options = StringOptions.ofSet(request);
    if (options.needRead()) {
      return keys.atomically(view -> setAfterRead(request, options, view));
    }
    keys.set(request.get(1), request.get(2), options.expiry(keys));
    return Reply.OK;
  }

  private static Reply setAfterRead(Request request, StringOptions options, Keyspace keys) {
    byte[] key = request.get(1);
    long expiry = options.expiry(keys);
    byte[] old = options.returnsOld ? keys.get(key) : null;
    boolean allowed = keys.contains(key) ? !options.ifAbsent : !options.ifPresent;
    if (allowed && options.keepsExpiry) {
      rewrite(keys, key, request.get(2), "set");
    } else if (allowed) {
      keys.set(key, request.get(2), expiry);
    }
    if (options.returnsOld) {
      return Reply.bulk(old);
    }
    return allowed ? Reply.OK : Reply.NIL;
  }

  static Operation setex(ExpiryFormat form) {
    return (request, keys) -> {
      keys.set(request.get(1), request.get(3), form.readPositive(request, 2, keys.now()));
      return Reply.OK;
    };
  }

  static Reply mset(Request request, Keyspace keys) {
    requirePairs(request);
    for (int i = 1; i < request.size(); i += 2) {
      keys.requireStorable(request.get(i), request.get(i + 1));
    }
    for (int i = 1; i < request.size(); i += 2) {
      keys.set(request.get(i), request.get(i + 1), NEVER);
    }
    return Reply.OK;
  }

  static Reply msetnx(Request request, Keyspace keys) {
    requirePairs(request);
    for (int i = 1; i < request.size(); i += 2) {
      if (keys.contains(request.get(i))) {
        return Reply.flag(false);
      }
    }
    mset(request, keys);
    return Reply.flag(true);
  }

  private static void requirePairs(Request request) {
    if (request.size() % 2 == 0) {
      throw Refusal.arity(request.name());
    }
  }

  static Reply getset(Request request, Keyspace keys) {
    Reply old = get(request, keys);
    keys.set(request.get(1), request.get(2), NEVER);
    return old;
  }

  static Reply getdel(Request request, Keyspace keys) {
    byte[] old = keys.get(request.get(1));
    if (old != null) {
      KeyCommands.delete(keys, request.get(1));
    }
    return Reply.bulk(old);
  }

  static Reply getex(Request request, Keyspace keys) {
    StringOptions options = StringOptions.ofGetex(request);
    byte[] key = request.get(1);
    byte[] value = keys.get(key);
    if (value != null) {
      long expiry = options.expiry(keys);
      if (expiry != NEVER || (options.persists && keys.expiry(key) != NEVER)) {
        keys.put(key, value, expiry);
        String event = expiry == NEVER ? "persist" : expiry > keys.now() ? "expire" : "del";
        keys.emit(Category.GENERIC, event, key);
      }
    }
    return Reply.bulk(value);
  }

  static Reply append(Request request, Keyspace keys) {
    byte[] value = valueOrEmpty(request.get(1), keys);
    return overwrite(request, keys, value, value.length, request.get(2));
  }

  static Reply setrange(Request request, Keyspace keys) {
    long offset = request.integer(2);
    if (offset < 0) {
      throw new Refusal("ERR offset is out of range");
    }
    byte[] value = valueOrEmpty(request.get(1), keys);
    byte[] part = request.get(3);
    return part.length == 0
        ? Reply.integer(value.length)
        : overwrite(request, keys, value, offset, part);
  }

  private static Reply overwrite(
      Request request, Keyspace keys, byte[] value, long at, byte[] part) {
    byte[] changed = copyWithRoom(keys, value, at, part.length);
    System.arraycopy(part, 0, changed, (int) at, part.length);
    rewrite(keys, request.get(1), changed, request.name());
    return Reply.integer(changed.length);
  }

  /** A copy of a value, with zeroes added if it lacks so many bytes at an offset. */
  static byte[] copyWithRoom(Keyspace keys, byte[] value, long at, int length) {
    if (at > Math.min(keys.limits().request(), DB.MAX_VALUE_SIZE) - length) {
      throw new Refusal("ERR string exceeds maximum allowed size (proto-max-bulk-len)");
    }
    return Arrays.copyOf(value, Math.max(value.length, (int) at + length));
  }

  /** Gives a key a new value, but keeps its expiry. */
  static void rewrite(Keyspace keys, byte[] key, byte[] value, String event) {
    keys.put(key, value, keys.expiry(key));
    keys.emit(Category.STRING, event, key);
  }

  static byte[] valueOrEmpty(byte[] key, Keyspace keys) {
    return requireNonNullElse(keys.get(key), EMPTY);
  }
}
