package io.kvlite.server.command;

import static io.kvlite.server.command.Command.Flag.NOT_QUEUED;
import static io.kvlite.server.command.Command.Flag.NO_AUTH;
import static io.kvlite.server.command.Command.Flag.PIPELINED;
import static io.kvlite.server.command.Command.Keys.NONE;
import static io.kvlite.server.command.Command.Keys.ONE;
import static io.kvlite.server.command.Command.Keys.PAIRS;
import static io.kvlite.server.command.Command.Keys.TWO;
import static io.kvlite.server.command.TimeForm.EX;
import static io.kvlite.server.command.TimeForm.EXAT;
import static io.kvlite.server.command.TimeForm.PX;
import static io.kvlite.server.command.TimeForm.PXAT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.kvlite.server.command.Command.Action;
import io.kvlite.server.command.Command.Flag;
import io.kvlite.server.command.Command.Keys;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Request;
import io.kvlite.server.store.Call;
import io.kvlite.server.store.Operation;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The table that drives dispatch, the check of arity, and COMMAND. */
public final class Commands {
  static final List<Command> ALL =
      List.of(
          read("get", 2, ONE, Strings::get),
          read("mget", -2, Keys.ALL, consistent(Strings::mget)),
          read("strlen", 2, ONE, Strings::strlen),
          read("getrange", 4, ONE, Strings::getrange),
          write("set", -3, ONE, Strings::set),
          write("setex", 4, ONE, Strings.setex(EX)),
          write("psetex", 4, ONE, Strings.setex(PX)),
          write("setnx", 3, ONE, atomic(Strings::msetnx)),
          write("mset", -3, PAIRS, atomic(Strings::mset)),
          write("msetnx", -3, PAIRS, atomic(Strings::msetnx)),
          write("getset", 3, ONE, atomic(Strings::getset)),
          write("getdel", 2, ONE, atomic(Strings::getdel)),
          write("getex", -2, ONE, atomic(Strings::getex)),
          write("append", 3, ONE, atomic(Strings::append)),
          write("setrange", 4, ONE, atomic(Strings::setrange)),
          write("incr", 2, ONE, atomic(Counters::incr)),
          write("decr", 2, ONE, atomic(Counters::decr)),
          write("incrby", 3, ONE, atomic(Counters::incrby)),
          write("decrby", 3, ONE, atomic(Counters::decrby)),
          write("incrbyfloat", 3, ONE, atomic(Counters::incrbyfloat)),
          read("exists", -2, Keys.ALL, KeyCommands::exists),
          read("type", 2, ONE, KeyCommands::type),
          read("dbsize", 1, NONE, KeyCommands::dbsize),
          write("del", -2, Keys.ALL, atomic(KeyCommands::del)),
          write("unlink", -2, Keys.ALL, atomic(KeyCommands::del)),
          write("rename", 3, TWO, atomic(KeyCommands::rename)),
          write("renamenx", 3, TWO, atomic(KeyCommands::renamenx)),
          write("copy", -3, TWO, atomic(KeyCommands::copy)),
          write("flushdb", -1, NONE, KeyCommands::flush),
          write("flushall", -1, NONE, KeyCommands::flush),
          read("keys", 2, NONE, Scans::keys),
          read("scan", -2, NONE, Scans::scan),
          read("ttl", 2, ONE, consistent(Expiries.ttl(EX))),
          read("pttl", 2, ONE, consistent(Expiries.ttl(PX))),
          read("expiretime", 2, ONE, consistent(Expiries.ttl(EXAT))),
          read("pexpiretime", 2, ONE, consistent(Expiries.ttl(PXAT))),
          write("expire", -3, ONE, atomic(Expiries.expire(EX))),
          write("pexpire", -3, ONE, atomic(Expiries.expire(PX))),
          write("expireat", -3, ONE, atomic(Expiries.expire(EXAT))),
          write("pexpireat", -3, ONE, atomic(Expiries.expire(PXAT))),
          write("persist", 2, ONE, atomic(Expiries::persist)),
          local("multi", 1, Multi::multi, NOT_QUEUED, PIPELINED),
          local("exec", 1, Multi::exec, NOT_QUEUED, PIPELINED),
          local("discard", 1, Multi::discard, NOT_QUEUED, PIPELINED),
          new Command("watch", -2, Keys.ALL, EnumSet.of(NOT_QUEUED, PIPELINED), Multi::watch),
          local("unwatch", 1, Multi::unwatch),
          local("ping", -1, Connections::ping),
          local("echo", 2, Connections::echo),
          local("select", 2, Connections::select),
          local("hello", -1, Connections::hello, NO_AUTH),
          local("auth", -2, Connections::auth, NO_AUTH),
          local("quit", -1, Connections::quit, NO_AUTH, NOT_QUEUED),
          local("reset", 1, Connections::reset, NO_AUTH, NOT_QUEUED),
          local("client", -2, Introspection::help),
          local("client|id", 2, Connections::id),
          local("client|setname", 3, Connections::setname),
          local("client|getname", 2, Connections::getname),
          local("client|setinfo", 4, Connections::setinfo),
          local("client|help", 2, Introspection::help),
          local("command", -1, Introspection::info),
          local("command|count", 2, Introspection::count),
          local("command|list", 2, Introspection::list),
          local("command|info", -2, Introspection::info),
          local("command|docs", -2, Introspection::docs),
          local("command|help", 2, Introspection::help),
          local("config", -2, Introspection::help),
          local("config|get", -3, Reports::config),
          local("config|help", 2, Introspection::help),
          local("info", -1, Reports::info));

  private static final Map<String, Command> BY_NAME =
      ALL.stream().collect(toMap(Command::name, command -> command));

  private static final Set<String> PARENTS =
      ALL.stream()
          .filter(command -> !command.subcommands().isEmpty())
          .map(Command::name)
          .collect(toSet());

  private Commands() {}

  private static Command read(String name, int arity, Keys keys, Operation operation) {
    Action action =
        new Command.OnData(operation, keys.equals(NONE) ? Call.Kind.SURVEY : Call.Kind.READ);
    return new Command(name, arity, keys, EnumSet.of(Flag.READONLY, PIPELINED), action);
  }

  private static Command write(String name, int arity, Keys keys, Operation operation) {
    Action action = new Command.OnData(operation, Call.Kind.WRITE);
    return new Command(name, arity, keys, EnumSet.of(Flag.WRITE, PIPELINED), action);
  }

  private static Command local(String name, int arity, Action action, Flag... flags) {
    return new Command(name, arity, NONE, Set.of(flags), action);
  }

  private static Operation atomic(Operation operation) {
    return (request, keys) -> keys.atomically(view -> operation.apply(request, view));
  }

  private static Operation consistent(Operation operation) {
    return (request, keys) -> keys.consistently(view -> operation.apply(request, view));
  }

  static @Nullable Command named(String name) {
    return BY_NAME.get(name);
  }

  /** The command or subcommand of a request, which is refused unless it has the right arity. */
  static Command of(Request request) {
    Command command = named(request.name());
    if (command == null || command.isSubcommand()) {
      throw unknown(request);
    }
    if (request.size() > 1 && PARENTS.contains(command.name())) {
      String parent = command.name();
      command = named(parent + "|" + request.word(1));
      if (command == null) {
        throw new Refusal(
            "ERR unknown subcommand '%s'. Try %s HELP."
                .formatted(request.quote(1), parent.toUpperCase(Locale.ROOT)));
      }
    }
    if (!command.accepts(request)) {
      throw Refusal.arity(command.name());
    }
    return command;
  }

  /** What a request does to the data. It is refused unless it is such a command's. */
  public static Call call(Request request) {
    if (of(request).action() instanceof Command.OnData onData) {
      return onData.call(request);
    }
    throw unknown(request);
  }

  private static Refusal unknown(Request request) {
    var text = new StringBuilder("ERR unknown command '");
    text.append(request.quote(0)).append("', with args beginning with: ");
    int room = Request.LONGEST_QUOTE;
    for (int i = 1; i < request.size() && room > 0; i++) {
      String quoted = "'" + request.quote(i, room) + "' ";
      text.append(quoted);
      room -= quoted.getBytes(UTF_8).length;
    }
    return new Refusal(text.toString());
  }
}
