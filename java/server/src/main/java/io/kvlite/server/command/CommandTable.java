package io.kvlite.server.command;

import static io.kvlite.server.command.Command.Flag.NOT_QUEUED;
import static io.kvlite.server.command.Command.Flag.NO_AUTH;
import static io.kvlite.server.command.Command.Flag.PIPELINED;
import static io.kvlite.server.command.Command.KeySpec.NONE;
import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.KeySpec.PAIRS;
import static io.kvlite.server.command.Command.KeySpec.TWO;
import static io.kvlite.server.command.ExpiryFormat.EX;
import static io.kvlite.server.command.ExpiryFormat.EXAT;
import static io.kvlite.server.command.ExpiryFormat.PX;
import static io.kvlite.server.command.ExpiryFormat.PXAT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.kvlite.server.backend.CommandCall;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.command.Command.Action;
import io.kvlite.server.command.Command.Flag;
import io.kvlite.server.command.Command.KeySpec;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Request;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The table that drives dispatch, the check of arity, and COMMAND. */
public final class CommandTable {
  static final List<Command> ALL =
      List.of(
          read("get", 2, ONE, StringCommands::get),
          read("mget", -2, KeySpec.ALL, consistent(StringCommands::mget)),
          read("strlen", 2, ONE, StringCommands::strlen),
          read("getrange", 4, ONE, StringCommands::getrange),
          write("set", -3, ONE, StringCommands::set),
          write("setex", 4, ONE, StringCommands.setex(EX)),
          write("psetex", 4, ONE, StringCommands.setex(PX)),
          write("setnx", 3, ONE, atomic(StringCommands::msetnx)),
          write("mset", -3, PAIRS, atomic(StringCommands::mset)),
          write("msetnx", -3, PAIRS, atomic(StringCommands::msetnx)),
          write("getset", 3, ONE, atomic(StringCommands::getset)),
          write("getdel", 2, ONE, atomic(StringCommands::getdel)),
          write("getex", -2, ONE, atomic(StringCommands::getex)),
          write("append", 3, ONE, atomic(StringCommands::append)),
          write("setrange", 4, ONE, atomic(StringCommands::setrange)),
          write("incr", 2, ONE, atomic(CounterCommands::incr)),
          write("decr", 2, ONE, atomic(CounterCommands::decr)),
          write("incrby", 3, ONE, atomic(CounterCommands::incrby)),
          write("decrby", 3, ONE, atomic(CounterCommands::decrby)),
          write("incrbyfloat", 3, ONE, atomic(CounterCommands::incrbyfloat)),
          read("exists", -2, KeySpec.ALL, KeyCommands::exists),
          read("type", 2, ONE, KeyCommands::type),
          read("dbsize", 1, NONE, KeyCommands::dbsize),
          write("del", -2, KeySpec.ALL, atomic(KeyCommands::del)),
          write("unlink", -2, KeySpec.ALL, atomic(KeyCommands::del)),
          write("rename", 3, TWO, atomic(KeyCommands::rename)),
          write("renamenx", 3, TWO, atomic(KeyCommands::renamenx)),
          write("copy", -3, TWO, atomic(KeyCommands::copy)),
          write("flushdb", -1, NONE, KeyCommands::flush),
          write("flushall", -1, NONE, KeyCommands::flush),
          read("keys", 2, NONE, ScanCommands::keys),
          read("scan", -2, NONE, ScanCommands::scan),
          read("ttl", 2, ONE, consistent(ExpiryCommands.ttl(EX))),
          read("pttl", 2, ONE, consistent(ExpiryCommands.ttl(PX))),
          read("expiretime", 2, ONE, consistent(ExpiryCommands.ttl(EXAT))),
          read("pexpiretime", 2, ONE, consistent(ExpiryCommands.ttl(PXAT))),
          write("expire", -3, ONE, atomic(ExpiryCommands.expire(EX))),
          write("pexpire", -3, ONE, atomic(ExpiryCommands.expire(PX))),
          write("expireat", -3, ONE, atomic(ExpiryCommands.expire(EXAT))),
          write("pexpireat", -3, ONE, atomic(ExpiryCommands.expire(PXAT))),
          write("persist", 2, ONE, atomic(ExpiryCommands::persist)),
          local("multi", 1, Multi::multi, NOT_QUEUED, PIPELINED),
          local("exec", 1, Multi::exec, NOT_QUEUED, PIPELINED),
          local("discard", 1, Multi::discard, NOT_QUEUED, PIPELINED),
          new Command("watch", -2, KeySpec.ALL, EnumSet.of(NOT_QUEUED, PIPELINED), Multi::watch),
          local("unwatch", 1, Multi::unwatch),
          local("ping", -1, ConnectionCommands::ping),
          local("echo", 2, ConnectionCommands::echo),
          local("select", 2, ConnectionCommands::select),
          local("hello", -1, ConnectionCommands::hello, NO_AUTH),
          local("auth", -2, ConnectionCommands::auth, NO_AUTH),
          local("quit", -1, ConnectionCommands::quit, NO_AUTH, NOT_QUEUED),
          local("reset", 1, ConnectionCommands::reset, NO_AUTH, NOT_QUEUED),
          local("client", -2, IntrospectionCommands::help),
          local("client|id", 2, ConnectionCommands::id),
          local("client|setname", 3, ConnectionCommands::setname),
          local("client|getname", 2, ConnectionCommands::getname),
          local("client|setinfo", 4, ConnectionCommands::setinfo),
          local("client|help", 2, IntrospectionCommands::help),
          local("command", -1, IntrospectionCommands::info),
          local("command|count", 2, IntrospectionCommands::count),
          local("command|list", 2, IntrospectionCommands::list),
          local("command|info", -2, IntrospectionCommands::info),
          local("command|docs", -2, IntrospectionCommands::docs),
          local("command|help", 2, IntrospectionCommands::help),
          local("config", -2, IntrospectionCommands::help),
          local("config|get", -3, InfoCommands::config),
          local("config|help", 2, IntrospectionCommands::help),
          local("info", -1, InfoCommands::info));

  private static final Map<String, Command> BY_NAME =
      ALL.stream().collect(toMap(Command::name, command -> command));

  private static final Set<String> PARENTS =
      ALL.stream()
          .filter(command -> !command.subcommands().isEmpty())
          .map(Command::name)
          .collect(toSet());

  private CommandTable() {}

  private static Command read(String name, int arity, KeySpec keys, Operation operation) {
    Action action =
        new Command.OnData(
            operation,
            keys.equals(NONE) ? CommandCall.AccessMode.SCAN : CommandCall.AccessMode.READ);
    return new Command(name, arity, keys, EnumSet.of(Flag.READONLY, PIPELINED), action);
  }

  private static Command write(String name, int arity, KeySpec keys, Operation operation) {
    Action action = new Command.OnData(operation, CommandCall.AccessMode.WRITE);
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
  public static CommandCall call(Request request) {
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
