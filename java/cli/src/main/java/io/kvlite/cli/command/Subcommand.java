package io.kvlite.cli.command;

import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardStreams;
import java.io.IOException;

/** A picocli {@code @Command} that the entry point lists. Its fields are filled before it runs. */
public interface Subcommand {
  /** Does the work and returns the exit status. {@link ExitStatus} reports whatever it throws. */
  int run(StandardStreams streams) throws IOException;
}
