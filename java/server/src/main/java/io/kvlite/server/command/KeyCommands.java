package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.ALL;
import static io.kvlite.server.command.Command.KeySpec.NONE;
import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.KeySpec.TWO;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.read;
import static io.kvlite.server.command.Command.write;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The commands that count, move and delete keys. */
final class KeyCommands {
  static final List<Command> COMMANDS =
      List.of(
          read("exists", -2, ALL, KeyCommands::exists).released(),
          read("type", 2, ONE, KeyCommands::type).released(),
          read("dbsize", 1, NONE, KeyCommands::dbsize).released(),
          write("del", -2, ALL, atomic(KeyCommands::del)).released(),
          write("unlink", -2, ALL, atomic(KeyCommands::del)).released(),
          write("rename", 3, TWO, atomic(KeyCommands::rename)).released(),
          write("renamenx", 3, TWO, atomic(KeyCommands::renamenx)).released(),
          write("copy", -3, TWO, atomic(KeyCommands::copy))
              .releasedIf(KeyCommands::staysInDatabaseZero),
          write("flushdb", -1, NONE, KeyCommands::flush).released(),
          write("flushall", -1, NONE, KeyCommands::flush).released());

  private KeyCommands() {}

  static Reply exists(Request request, Keyspace keys) {
    if (request.size() == 2) {
      return Reply.flag(keys.contains(request.get(1)));
    }
    return keys.consistently(
        view -> Reply.integer(request.from(1).stream().filter(view::contains).count()));
  }

  static Reply type(Request request, Keyspace keys) {
    return Reply.status(keys.contains(request.get(1)) ? "string" : "none");
  }

  static Reply dbsize(Request request, Keyspace keys) {
    return Reply.integer(keys.count());
  }

  static Reply del(Request request, Keyspace keys) {
    int deleted = 0;
    for (byte[] key : request.from(1)) {
      if (keys.contains(key)) {
        keys.delete(key);
        deleted++;
      }
    }
    return Reply.integer(deleted);
  }

  static Reply rename(Request request, Keyspace keys) {
    move(request, keys, true);
    return Reply.OK;
  }

  static Reply renamenx(Request request, Keyspace keys) {
    return Reply.flag(move(request, keys, false));
  }

  private static boolean move(Request request, Keyspace keys, boolean replace) {
    byte[] from = request.get(1);
    byte[] to = request.get(2);
    byte[] value = keys.get(from);
    if (value == null) {
      throw new Refusal("ERR no such key");
    }
    if (Arrays.equals(from, to) || (!replace && keys.contains(to))) {
      return false;
    }
    keys.requireStorable(to, value);
    long expiry = keys.expiry(from);
    keys.delete(from);
    keys.put(to, value, expiry);
    return true;
  }

  static Reply copy(Request request, Keyspace keys) {
    boolean replace = false;
    int next = 3;
    while (next < request.size()) {
      String option = request.word(next++);
      if (option.equals("replace")) {
        replace = true;
      } else if (option.equals("db") && next < request.size()) {
        requireDatabaseZero(request.integer(next++));
      } else {
        throw Refusal.syntax();
      }
    }
    byte[] from = request.get(1);
    byte[] to = request.get(2);
    if (Arrays.equals(from, to)) {
      throw new Refusal("ERR source and destination objects are the same");
    }
    byte[] value = keys.get(from);
    if (value == null || (!replace && keys.contains(to))) {
      return Reply.flag(false);
    }
    keys.put(to, value, keys.expiry(from));
    return Reply.flag(true);
  }

  private static boolean staysInDatabaseZero(Request request) {
    return IntStream.range(4, request.size())
        .noneMatch(i -> request.word(i - 1).equals("db") && !request.word(i).equals("0"));
  }

  /** The number of the database that an argument names. */
  static int database(Request request, int index) {
    long number = request.integer(index);
    requireDatabaseZero(number);
    return (int) number;
  }

  /** There is one database, as in a Redis with {@code databases 1}. */
  static void requireDatabaseZero(long index) {
    if (index != (int) index) {
      throw new Refusal("ERR value is out of range, value must between -2147483648 and 2147483647");
    }
    if (index != 0) {
      throw new Refusal("ERR DB index is out of range");
    }
  }

  static Reply flush(Request request, Keyspace keys) {
    if (request.size() > 2
        || (request.size() == 2 && !List.of("sync", "async").contains(request.word(1)))) {
      throw Refusal.syntax();
    }
    keys.clear();
    return Reply.OK;
  }
}
