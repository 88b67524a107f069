package io.kvlite.cli;

import static java.util.Objects.requireNonNull;

import io.kvlite.cli.command.Subcommand;
import io.kvlite.cli.command.TableOptions;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.shell.CommandRunner;
import io.kvlite.cli.shell.Prompt;
import io.kvlite.cli.shell.Shell;
import java.io.IOException;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

@Command(
    name = "shell",
    description = "Run commands on a database, with history and completion.",
    footer = {
      "",
      "The commands are typed without DB. If standard input is not a terminal, they are read from"
          + " it, and the exit status is the highest of theirs."
    })
final class ShellCommand implements Subcommand {
  @Mixin TableOptions table = new TableOptions();

  @Override
  public int run(StandardStreams streams) throws IOException {
    CommandRunner runner =
        new CommandRunner() {
          @Override
          public int run(StandardStreams own, Map<String, String> defaults, String... arguments) {
            return Main.run(own, defaults, arguments);
          }

          @Override
          public CommandSpec describe(String command) {
            return requireNonNull(Main.parser(command).getSubcommands().get(command))
                .getCommandSpec();
          }
        };
    Shell shell = new Shell(table, runner, streams);
    return streams.outIsTerminal() && StandardStreams.inIsTerminal()
        ? new Prompt(shell, streams).run()
        : shell.runScript();
  }
}
