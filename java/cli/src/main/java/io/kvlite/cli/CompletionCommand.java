package io.kvlite.cli;

import io.kvlite.cli.command.Subcommand;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardStreams;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands in bash and zsh.",
    footer = {"", "Turn it on with: source <(kvlite completion)"})
final class CompletionCommand implements Subcommand {
  @Override
  public int run(StandardStreams streams) {
    streams.out().line(AutoComplete.bash("kvlite", Main.parser()));
    return ExitStatus.SUCCESS;
  }
}
