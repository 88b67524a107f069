package io.kvlite.cli.command;

import io.kvlite.cli.console.DiskTraffic;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.db.DB;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "compact",
    description = "Give back the space of deleted and expired keys.",
    footer = {"", "Meanwhile it takes up to twice the data's size in extra disk space."})
public final class CompactCommand implements Subcommand {
  @Mixin DatabaseOptions database = new DatabaseOptions();

  @Override
  public int run(StandardStreams streams) {
    streams.say(compact(streams));
    return ExitStatus.SUCCESS;
  }

  private String compact(StandardStreams streams) {
    try (ProgressLine progress = new ProgressLine(streams, "compacting");
        DB<?, ?> db = database.change(database.schema())) {
      progress.followDisk(DiskTraffic.WRITTEN, () -> WorkEstimates.writtenByCompact(db));
      String before = ProgressLine.count(db.stats().dataBytes(), "byte");
      db.compact();
      return "compacted " + before + " to " + ProgressLine.count(db.stats().dataBytes(), "byte");
    }
  }
}
