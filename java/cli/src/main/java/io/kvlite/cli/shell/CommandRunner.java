package io.kvlite.cli.shell;

import io.kvlite.cli.console.StandardStreams;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;

/** The other commands, as the shell needs them. */
public interface CommandRunner {
  /**
   * Runs a command line, reports its failure if it has one, and returns its exit status.
   *
   * @param defaults values for options that the arguments leave out, by their long names
   */
  int run(StandardStreams streams, Map<String, String> defaults, String... arguments);

  /** The options and the description of a command that exists. */
  CommandSpec describe(String command);
}
