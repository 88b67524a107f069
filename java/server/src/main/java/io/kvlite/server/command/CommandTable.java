package io.kvlite.server.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.kvlite.server.backend.CommandCall;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Request;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every family's commands. The table drives dispatch, the check of arity, and COMMAND. */
public final class CommandTable {
  static final List<Command> ALL =
      Stream.of(
              StringCommands.COMMANDS,
              CounterCommands.COMMANDS,
              KeyCommands.COMMANDS,
              ScanCommands.COMMANDS,
              ExpiryCommands.COMMANDS,
              LcsCommand.COMMANDS,
              BitCommands.COMMANDS,
              BitFieldCommands.COMMANDS,
              RandomKeyCommand.COMMANDS,
              ObjectCommands.COMMANDS,
              SortCommand.COMMANDS,
              HashCommands.COMMANDS,
              ListCommands.COMMANDS,
              ListPopCommands.COMMANDS,
              SetCommands.COMMANDS,
              SetAlgebraCommands.COMMANDS,
              SortedSetCommands.COMMANDS,
              SortedRangeCommands.COMMANDS,
              SortedAlgebraCommands.COMMANDS,
              Multi.COMMANDS,
              ConnectionCommands.COMMANDS,
              IntrospectionCommands.COMMANDS,
              ClientCommands.COMMANDS,
              PubSubCommands.COMMANDS,
              ConfigCommands.COMMANDS,
              MonitoringCommands.COMMANDS,
              InfoCommands.COMMANDS)
          .flatMap(List::stream)
          .toList();

  private static final Map<String, Command> BY_NAME =
      ALL.stream().collect(toMap(Command::name, command -> command));

  private static final Set<String> PARENTS =
      ALL.stream()
          .filter(command -> !command.subcommands().isEmpty())
          .map(Command::name)
          .collect(toSet());

  private CommandTable() {}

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
  public static CommandCall call(Request request, int database) {
    if (of(request).action() instanceof Command.OnData onData) {
      return onData.call(request, database);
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
