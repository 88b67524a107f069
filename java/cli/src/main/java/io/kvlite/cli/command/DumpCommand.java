package io.kvlite.cli.command;

import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.control.ReadableDatabase;
import io.kvlite.cli.format.DumpWriter;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.DB;
import io.kvlite.db.Description;
import io.kvlite.db.TableDescription;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "dump",
    description = "Print a whole database as JSON Lines, which load restores.",
    footer = {
      "",
      "With --table, only that table is printed, and load puts it wherever it is told. The values of an encrypted database are printed in the clear."
    })
public final class DumpCommand implements Subcommand {
  @Mixin TableOptions table = new TableOptions();

  @Override
  public int run(StandardStreams streams) throws IOException {
    try (ReadableDatabase source = ReadableDatabase.of(table.database.path, streams)) {
      table.database.path = source.path();
      dump(table.schema(), streams);
    }
    return ExitStatus.SUCCESS;
  }

  private <K, V> void dump(TextSchema<K, V> schema, StandardStreams streams) throws IOException {
    Description description = table.database.describe();
    boolean showProgress = streams.errIsTerminal() && !streams.outIsTerminal();
    try (ChosenTable<K, V> first = table.read(schema, streams);
        ProgressLine progress = new ProgressLine(streams.err(), showProgress, "dumping")) {
      List<TableDescription> others = table.name == null ? first.db().tables() : List.of();
      progress.expectKeys(
          () -> table.name == null ? WorkEstimates.keysOf(first.db()) : first.table().count());
      DumpWriter dump =
          new DumpWriter(streams.out(), description, schema, !others.isEmpty(), progress::set);
      dump.addAll(first.table(), schema);
      for (TableDescription other : others) {
        add(first.db(), other.name(), TextSchema.of(other), dump);
      }
      dump.finish();
    }
  }

  private static <K, V> void add(DB<?, ?> db, String name, TextSchema<K, V> schema, DumpWriter dump)
      throws IOException {
    dump.beginTable(name, schema);
    dump.addAll(schema.tableOf(db, name), schema);
  }
}
