package io.kvlite.cli.command;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.format.DelimitedPrinter;
import io.kvlite.cli.format.EntryPrinter;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.Cursor;
import io.kvlite.db.Range;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "scan",
    description = "Print entries in key order: a key, a tab and a value per line.",
    footer = {
      "",
      "Backslashes, tabs, line ends, other control characters and bytes that are not UTF-8 are"
          + " printed as escapes, which --escaped reads back here and in other commands."
    })
public final class ScanCommand implements Subcommand {
  enum OutputFormat {
    CSV,
    TSV,
    JSONL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(names = "--prefix", paramLabel = "P", description = "Only keys that begin with P.")
  @Nullable String prefix;

  @Option(names = "--from", paramLabel = "KEY", description = "Only this key and larger ones.")
  @Nullable String from;

  @Option(names = "--before", paramLabel = "KEY", description = "Only keys smaller than this one.")
  @Nullable String before;

  @Option(
      names = {"-r", "--reverse"},
      description = "Go from the largest key to the smallest.")
  boolean reverse;

  @Option(
      names = {"-n", "--limit"},
      paramLabel = "N",
      description = "Stop after N entries.")
  long limit = Long.MAX_VALUE;

  @Option(names = "--keys-only", description = "Leave out the values.")
  boolean keysOnly;

  @Option(names = "--count", description = "Print only how many entries there are.")
  boolean count;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "Print ${COMPLETION-CANDIDATES}, for other programs and for load.")
  @Nullable OutputFormat format;

  @Mixin NotationOptions notation = new NotationOptions();
  @Mixin TableOptions table = new TableOptions();

  @Override
  public int run(StandardStreams streams) throws IOException {
    if (limit < 0) {
      throw CommandFailure.usage("--limit cannot be negative");
    }
    scan(table.schema(), streams);
    return ExitStatus.SUCCESS;
  }

  private <K, V> void scan(TextSchema<K, V> schema, StandardStreams streams) throws IOException {
    Range<K> range = range(schema);
    try (ChosenTable<K, V> chosen = table.read(schema, streams)) {
      if (count) {
        streams.out().line(Long.toString(Math.min(limit, chosen.table().count(range))));
        return;
      }
      try (Cursor<K, V> cursor = chosen.table().cursor(range)) {
        EntryPrinter<K, V> printer = printer(schema, streams);
        for (long left = limit; left > 0 && cursor.next(); left--) {
          printer.print(cursor.key(), keysOnly ? null : cursor.value());
        }
        printer.finish();
      }
    }
  }

  private <K, V> EntryPrinter<K, V> printer(TextSchema<K, V> schema, StandardStreams streams)
      throws IOException {
    if (format == null) {
      return EntryPrinter.tabbed(streams.out(), schema, notation.get());
    }
    return switch (format) {
      case CSV -> new DelimitedPrinter<>(streams, schema, notation.get(), ',', keysOnly);
      case TSV -> new DelimitedPrinter<>(streams, schema, notation.get(), '\t', keysOnly);
      case JSONL -> EntryPrinter.jsonLines(streams.out(), schema, notation.get());
    };
  }

  private <K> Range<K> range(TextSchema<K, ?> schema) {
    Range<K> range = reverse ? Range.<K>all().reversed() : Range.all();
    if (prefix != null) {
      range = range.and(schema.prefix(prefix, notation.get()));
    }
    if (from != null) {
      range = range.and(Range.from(schema.bound(from, notation.get())));
    }
    if (before != null) {
      range = range.and(Range.before(schema.bound(before, notation.get())));
    }
    return range;
  }
}
