package io.kvlite.cli.command;

import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.console.StandardOutput;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.db.DB;
import io.kvlite.db.Description;
import io.kvlite.db.Stats;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "stats", description = "Print a database's codecs, count of keys and sizes.")
public final class StatsCommand implements Subcommand {
  @Mixin DatabaseOptions database = new DatabaseOptions();

  @Override
  public int run(StandardStreams streams) {
    Description description = database.describe();
    StandardOutput out = streams.out();
    try (DB<?, ?> db = database.read(database.schema())) {
      long keys = ProgressLine.during(streams, "counting", db::count);
      Stats stats = db.stats();
      out.line("format: " + (description.kvsqlite() ? "KVSQLite" : "kvlite"));
      out.line("key codec: " + Escapes.forMessage(description.keyCodec()));
      out.line("value codec: " + Escapes.forMessage(description.valueCodec()));
      out.line("encrypted: " + (description.encrypted() ? "yes" : "no"));
      out.line("checksums: " + (description.checksums() ? "yes" : "no"));
      out.line("page checksums: " + (description.pageChecksums() ? "yes" : "no"));
      out.line("keys: " + keys);
      out.line("data bytes: " + stats.dataBytes());
      out.line("free bytes: " + stats.freeBytes());
      out.line("WAL bytes: " + stats.walBytes());
    }
    return ExitStatus.SUCCESS;
  }
}
