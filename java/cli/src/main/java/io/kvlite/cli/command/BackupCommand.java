package io.kvlite.cli.command;

import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.db.DB;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Copy a database to a new one, with the same key if any.")
public final class BackupCommand implements Subcommand {
  @Parameters(
      index = "1",
      paramLabel = "TARGET",
      converter = DatabaseOptions.PathConverter.class,
      description = "A directory that holds no database; it is created if need be.")
  Path target = DB.TEMPORARY;

  @Mixin DatabaseOptions database = new DatabaseOptions();

  @Override
  public int run(StandardStreams streams) {
    try (DB<?, ?> db = database.read(database.schema());
        ProgressLine progress = new ProgressLine(streams, "copying")) {
      db.backup(target, progress::set);
    }
    return ExitStatus.SUCCESS;
  }
}
