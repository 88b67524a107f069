package io.kvlite.cli.command;

import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.control.ReadableDatabase;
import io.kvlite.cli.format.DumpWriter;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.DB;
import io.kvlite.db.Scan;
import java.io.IOException;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "dump",
    description = "Print a whole database as JSON Lines, which load restores.",
    footer = {"", "The values of an encrypted database are printed in the clear."})
public final class DumpCommand implements Subcommand {
  @Mixin DatabaseOptions database = new DatabaseOptions();

  @Override
  public int run(StandardStreams streams) throws IOException {
    try (ReadableDatabase source = ReadableDatabase.of(database.path, streams)) {
      database.path = source.path();
      dump(database.schema(), streams);
    }
    return ExitStatus.SUCCESS;
  }

  private <K, V> void dump(TextSchema<K, V> schema, StandardStreams streams) throws IOException {
    boolean showProgress = streams.errIsTerminal() && !streams.outIsTerminal();
    try (DB<K, V> db = database.read(schema);
        Scan<K, V> entries = db.scan();
        ProgressLine progress = new ProgressLine(streams.err(), showProgress, "dumping")) {
      var dump = new DumpWriter<>(streams.out(), schema, database.describe().encrypted());
      for (Map.Entry<K, V> entry : entries) {
        progress.set(dump.add(entry, db.expiresAt(entry.getKey())));
      }
      dump.finish();
    }
  }
}
