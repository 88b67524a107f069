package io.kvlite.cli.command;

import io.kvlite.cli.console.DiskTraffic;
import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.DB;
import io.kvlite.db.DBException;
import io.kvlite.db.Options;
import io.kvlite.db.Status;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Read everything; print ok, or the damage and exit with 1.")
public final class CheckCommand implements Subcommand {
  @Mixin DatabaseOptions database = new DatabaseOptions();

  @Override
  public int run(StandardStreams streams) {
    List<String> problems = problems(streams);
    if (problems.isEmpty()) {
      streams.out().line("ok");
      return ExitStatus.SUCCESS;
    }
    problems.forEach(problem -> streams.out().line(Escapes.forMessage(problem)));
    return ExitStatus.NO;
  }

  private List<String> problems(StandardStreams streams) {
    // What is read through a map does not show in the counts that progress is judged by.
    Options options = DatabaseOptions.reading().mmap(!streams.errIsTerminal());
    try (ProgressLine progress = new ProgressLine(streams, "checking");
        DB<?, ?> db = database.open(database.schema(), options)) {
      progress.followDisk(DiskTraffic.READ, () -> WorkEstimates.readByCheck(db));
      // The check decodes a table's entries with the codecs that it was last opened with.
      db.tables().forEach(table -> TextSchema.of(table).tableOf(db, table.name()));
      return db.check();
    } catch (DBException e) {
      // Too damaged to open is a verdict too.
      if (e.status().type() == Status.Type.CORRUPTION) {
        return List.of(e.status().toString());
      }
      throw e;
    }
  }
}
