package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.ALL;
import static io.kvlite.server.command.Command.KeySpec.NONE;
import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.KeySpec.TWO;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.read;
import static io.kvlite.server.command.Command.write;

import io.kvlite.server.backend.KeyEvent.Category;
import io.kvlite.server.backend.KeyName;
import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.collection.KeyType;
import io.kvlite.server.resp.Integers;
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
          read("touch", -2, ALL, KeyCommands::exists),
          write("del", -2, ALL, atomic(KeyCommands::del)).released(),
          write("unlink", -2, ALL, atomic(KeyCommands::del)).released(),
          write("rename", 3, TWO, atomic(KeyCommands::rename)).released(),
          write("renamenx", 3, TWO, atomic(KeyCommands::renamenx)).released(),
          write("copy", -3, TWO, atomic(KeyCommands::copy))
              .releasedIf(KeyCommands::staysInDatabaseZero),
          write("move", 3, ONE, atomic(KeyCommands::move)),
          write("swapdb", 3, NONE, atomic(KeyCommands::swapdb)),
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
    KeyType type = keys.type(request.get(1));
    return Reply.status(type == null ? "none" : type.word());
  }

  static Reply dbsize(Request request, Keyspace keys) {
    return Reply.integer(keys.count());
  }

  static Reply del(Request request, Keyspace keys) {
    int deleted = 0;
    for (byte[] key : request.from(1)) {
      deleted += delete(keys, key) ? 1 : 0;
    }
    return Reply.integer(deleted);
  }

  /** Deletes a key, with the event for that, and returns whether it was there. */
  static boolean delete(Keyspace keys, byte[] key) {
    boolean deleted = keys.delete(key);
    if (deleted) {
      keys.emit(Category.GENERIC, "del", key);
    }
    return deleted;
  }

  static Reply rename(Request request, Keyspace keys) {
    rename(request, keys, true);
    return Reply.OK;
  }

  static Reply renamenx(Request request, Keyspace keys) {
    return Reply.flag(rename(request, keys, false));
  }

  private static boolean rename(Request request, Keyspace keys, boolean replace) {
    byte[] from = request.get(1);
    byte[] to = request.get(2);
    if (!keys.contains(from)) {
      throw new Refusal("ERR no such key");
    }
    if (Arrays.equals(from, to) || (!replace && keys.contains(to))) {
      return false;
    }
    keys.transfers().move(new KeyName(keys.database(), from), new KeyName(keys.database(), to));
    keys.emit(Category.GENERIC, "rename_from", from);
    keys.emit(Category.GENERIC, "rename_to", to);
    return true;
  }

  static Reply move(Request request, Keyspace keys) {
    KeyName from = new KeyName(keys.database(), request.get(1));
    KeyName to = new KeyName(database(request, 2), request.get(1));
    if (!canTransfer(keys, from, to, false)) {
      return Reply.flag(false);
    }
    keys.transfers().move(from, to);
    keys.emit(Category.GENERIC, "move_from", from.key());
    keys.in(to.database()).emit(Category.GENERIC, "move_to", to.key());
    return Reply.flag(true);
  }

  static Reply copy(Request request, Keyspace keys) {
    boolean replace = false;
    int database = keys.database();
    int next = 3;
    while (next < request.size()) {
      String option = request.word(next++);
      if (option.equals("replace")) {
        replace = true;
      } else if (option.equals("db") && next < request.size()) {
        database = database(request, next++);
      } else {
        throw Refusal.syntax();
      }
    }
    KeyName from = new KeyName(keys.database(), request.get(1));
    KeyName to = new KeyName(database, request.get(2));
    if (!canTransfer(keys, from, to, replace)) {
      return Reply.flag(false);
    }
    keys.transfers().copy(from, to);
    keys.in(database).emit(Category.GENERIC, "copy_to", to.key());
    return Reply.flag(true);
  }

  private static boolean canTransfer(Keyspace keys, KeyName from, KeyName to, boolean replace) {
    if (from.equals(to)) {
      throw new Refusal("ERR source and destination objects are the same");
    }
    return keys.contains(from.key()) && (replace || !keys.in(to.database()).contains(to.key()));
  }

  static Reply swapdb(Request request, Keyspace keys) {
    for (int i = 1; i <= 2; i++) {
      long number = Integers.parse(request.get(i)).orElse(Long.MAX_VALUE);
      if (number != (int) number) {
        throw new Refusal("ERR invalid " + (i == 1 ? "first" : "second") + " DB index");
      }
    }
    int first = database(request, 1);
    int second = database(request, 2);
    if (first != second) {
      keys.transfers().swap(first, second);
    }
    return Reply.OK;
  }

  private static boolean staysInDatabaseZero(Request request) {
    return IntStream.range(4, request.size())
        .noneMatch(i -> request.word(i - 1).equals("db") && !request.word(i).equals("0"));
  }

  /** The number of the database that an argument names. */
  static int database(Request request, int index) {
    long number = request.integer(index);
    if (number != (int) number) {
      throw new Refusal("ERR value is out of range, value must between -2147483648 and 2147483647");
    }
    if (number < 0 || number >= Keyspace.DATABASES) {
      throw new Refusal("ERR DB index is out of range");
    }
    return (int) number;
  }

  static Reply flush(Request request, Keyspace keys) {
    if (request.size() > 2
        || (request.size() == 2 && !List.of("sync", "async").contains(request.word(1)))) {
      throw Refusal.syntax();
    }
    keys.clear(request.name().equals("flushall"));
    return Reply.OK;
  }
}
