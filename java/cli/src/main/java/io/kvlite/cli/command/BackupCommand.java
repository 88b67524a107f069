package io.kvlite.cli.command;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.control.ReadableDatabase;
import io.kvlite.db.DB;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "backup",
    description = "Copy a database to a new one, with the same key if any.",
    footer = {"", "The database may be one that a server on this machine is serving."})
public final class BackupCommand implements Subcommand {
  @Parameters(
      index = "1",
      paramLabel = "TARGET",
      converter = DatabaseOptions.PathConverter.class,
      description = "A directory that holds no database; it is created if need be.")
  Path target = DB.TEMPORARY;

  @Mixin DatabaseOptions database = new DatabaseOptions();

  @Override
  public int run(StandardStreams streams) throws IOException {
    if (Files.isRegularFile(target) || Files.exists(target.resolve("data.sqlite"))) {
      // The backup would say so too, but only after a server had made its copy.
      throw CommandFailure.of(target + ": the backup's target already exists");
    }
    try (ReadableDatabase source = ReadableDatabase.of(database.path, streams)) {
      database.path = source.path();
      copy(streams);
    }
    return ExitStatus.SUCCESS;
  }

  private void copy(StandardStreams streams) {
    try (DB<?, ?> db = database.read(database.schema());
        ProgressLine progress = new ProgressLine(streams, "copying")) {
      progress.expectKeys(() -> WorkEstimates.keysOf(db));
      db.backup(target, progress::set);
    }
  }
}
