package io.kvlite.server.command;

import static io.kvlite.server.command.Command.local;

import io.kvlite.server.command.Command.Flag;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** COMMAND and the HELP subcommands, which describe the {@link CommandTable}. */
final class IntrospectionCommands {
  static final List<Command> COMMANDS =
      List.of(
          local("client", -2, IntrospectionCommands::help),
          local("client|help", 2, IntrospectionCommands::help),
          local("command", -1, IntrospectionCommands::info),
          local("command|count", 2, IntrospectionCommands::count),
          local("command|list", 2, IntrospectionCommands::list),
          local("command|info", -2, IntrospectionCommands::info),
          local("command|docs", -2, IntrospectionCommands::docs),
          local("command|help", 2, IntrospectionCommands::help),
          local("config", -2, IntrospectionCommands::help),
          local("config|help", 2, IntrospectionCommands::help));

  /** Shared, so that a request which names a command a million times builds one description. */
  private static final Map<String, Reply> DESCRIPTIONS = new ConcurrentHashMap<>();

  private IntrospectionCommands() {}

  static Reply count(Client client, Request request) {
    return Reply.integer(topLevel().count());
  }

  static Reply list(Client client, Request request) {
    return Reply.array(
        CommandTable.ALL.stream().map(command -> Reply.bulk(command.name())).toList());
  }

  static Reply info(Client client, Request request) {
    Stream<String> names =
        request.size() <= 2
            ? topLevel().map(Command::name)
            : IntStream.range(2, request.size()).mapToObj(request::word);
    return Reply.array(names.map(IntrospectionCommands::description).toList());
  }

  /** No command has documentation here, but tools that ask for it expect a map. */
  static Reply docs(Client client, Request request) {
    return Reply.map(List.of());
  }

  static Reply help(Client client, Request request) {
    String parent = request.name();
    List<Reply> lines = new ArrayList<>();
    lines.add(Reply.status(parent.toUpperCase(Locale.ROOT) + " has these subcommands:"));
    for (Command command : CommandTable.ALL) {
      if (command.name().startsWith(parent + "|")) {
        lines.add(Reply.status(command.name().replace('|', ' ').toUpperCase(Locale.ROOT)));
      }
    }
    return Reply.array(lines);
  }

  /** Refuses a subcommand that has more words than its arity can express. */
  static void requireAtMost(int words, Request request) {
    if (request.size() > words) {
      throw new Refusal(
          "ERR unknown subcommand or wrong number of arguments for '%s'. Try %s HELP."
              .formatted(request.quote(1), request.name().toUpperCase(Locale.ROOT)));
    }
  }

  private static Stream<Command> topLevel() {
    return CommandTable.ALL.stream().filter(command -> !command.isSubcommand());
  }

  private static Reply description(String name) {
    Command command = CommandTable.named(name);
    return command == null
        ? Reply.NIL
        : DESCRIPTIONS.computeIfAbsent(name, unused -> describe(command));
  }

  private static Reply describe(Command command) {
    List<Reply> flags =
        Stream.of(Flag.READONLY, Flag.WRITE, Flag.ADMIN, Flag.NO_AUTH)
            .filter(command::is)
            .map(flag -> Reply.status(flag.name().toLowerCase(Locale.ROOT)))
            .toList();
    Reply none = Reply.set(List.of());
    return Reply.array(
        List.of(
            Reply.bulk(command.name()),
            Reply.integer(command.arity()),
            Reply.set(flags),
            Reply.integer(command.keys().first()),
            Reply.integer(command.keys().last()),
            Reply.integer(command.keys().step()),
            none, // ACL categories
            none, // Tips
            none, // Key specifications
            Reply.array(
                command.subcommands().stream().map(IntrospectionCommands::describe).toList())));
  }
}
