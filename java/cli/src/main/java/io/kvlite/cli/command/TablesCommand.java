package io.kvlite.cli.command;

import static java.util.stream.Collectors.joining;

import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.db.DB;
import io.kvlite.db.TableDescription;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "tables",
    description = "List the named tables with their codecs, or drop one.",
    footer = {
      "",
      "Each line has a name, the keys' codec and the values' codec, with tabs between."
    })
public final class TablesCommand implements Subcommand {
  @Option(names = "--drop", paramLabel = "NAME", description = "Delete a table and its entries.")
  @Nullable String drop;

  @Mixin DatabaseOptions database = new DatabaseOptions();

  @Override
  public int run(StandardStreams streams) {
    if (drop == null) {
      database.describe().tables().forEach(table -> streams.out().line(line(table)));
    } else {
      drop(drop, streams);
    }
    return ExitStatus.SUCCESS;
  }

  private static String line(TableDescription table) {
    return Stream.of(table.name(), table.keyCodec(), table.valueCodec())
        .map(Escapes::forMessage)
        .collect(joining("\t"));
  }

  private void drop(String name, StandardStreams streams) {
    database.requireTable(name);
    DB<?, ?> db = database.change(database.schema());
    try {
      ProgressLine.during(streams, "dropping", () -> db.dropTable(name));
    } finally {
      DatabaseOptions.close(db, streams);
    }
  }
}
