package io.kvlite.cli.command;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.format.EntryPrinter;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.Range;
import io.kvlite.db.Scan;
import io.kvlite.db.WriteBatch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "del", description = "Delete keys, as one write. A missing key is no failure.")
public final class DelCommand implements Subcommand {
  @Parameters(index = "1..*", arity = "0..*", paramLabel = "KEY", description = "A key.")
  List<String> keys = new ArrayList<>();

  @Option(
      names = "--prefix",
      paramLabel = "P",
      description = "Instead, all keys that begin with P.")
  @Nullable String prefix;

  @Option(names = "--dry-run", description = "Print the keys that would go, and delete nothing.")
  boolean dryRun;

  @Mixin NotationOptions notation = new NotationOptions();
  @Mixin TableOptions table = new TableOptions();

  @Override
  public int run(StandardStreams streams) throws IOException {
    if (keys.isEmpty() == (prefix == null)) {
      throw CommandFailure.usage("give either a KEY or --prefix (see 'kvlite del --help')");
    }
    if ("".equals(prefix)) {
      // More likely than a wish to delete everything is a variable that was never set.
      throw CommandFailure.usage("--prefix is empty, which would delete every key");
    }
    if (prefix == null) {
      deleteKeys(table.schema(), streams);
    } else {
      deletePrefix(prefix, table.schema(), streams);
    }
    return ExitStatus.SUCCESS;
  }

  private <K, V> void deleteKeys(TextSchema<K, V> schema, StandardStreams streams)
      throws IOException {
    List<K> parsed = keys.stream().distinct().map(key -> schema.key(key, notation.get())).toList();
    try (ChosenTable<K, V> chosen = open(schema, streams)) {
      if (dryRun) {
        list(parsed.stream().filter(chosen.table()::contains), schema, streams);
      } else {
        WriteBatch<K, V> batch = new WriteBatch<>();
        parsed.forEach(batch::del);
        chosen.table().write(batch);
      }
    }
  }

  private <K, V> void deletePrefix(String start, TextSchema<K, V> schema, StandardStreams streams)
      throws IOException {
    Range<K> range = schema.prefix(start, notation.get());
    long count;
    try (ChosenTable<K, V> chosen = open(schema, streams)) {
      if (dryRun) {
        try (Scan<K, V> scan = chosen.table().scan(range)) {
          list(scan.keys(), schema, streams);
        }
        return;
      }
      count = chosen.table().count(range);
      chosen.table().delRange(range);
    }
    streams.say("deleted " + ProgressLine.count(count, "key"));
  }

  private <K, V> ChosenTable<K, V> open(TextSchema<K, V> schema, StandardStreams streams) {
    return dryRun ? table.read(schema, streams) : table.change(schema, streams);
  }

  private <K, V> void list(Stream<K> doomed, TextSchema<K, V> schema, StandardStreams streams)
      throws IOException {
    EntryPrinter<K, V> printer = EntryPrinter.tabbed(streams.out(), schema, notation.get());
    long count = 0;
    for (Iterator<K> each = doomed.iterator(); each.hasNext(); count++) {
      printer.print(each.next(), null);
    }
    streams.out().flush();
    streams.say("would delete " + ProgressLine.count(count, "key"));
  }
}
