package io.kvlite.cli.command;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardOutput;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.format.Notation;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.Cursor;
import io.kvlite.db.DB;
import io.kvlite.db.Range;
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

  @Mixin NotationOptions notation = new NotationOptions();
  @Mixin DatabaseOptions database = new DatabaseOptions();

  @Override
  public int run(StandardStreams streams) {
    if (limit < 0) {
      throw CommandFailure.usage("--limit cannot be negative");
    }
    scan(database.schema(), streams.out());
    return ExitStatus.SUCCESS;
  }

  private <K, V> void scan(TextSchema<K, V> schema, StandardOutput out) {
    Range<K> range = range(schema);
    Notation printed = notation.get() == Notation.HEX ? Notation.HEX : Notation.ESCAPED;
    try (DB<K, V> db = database.read(schema)) {
      if (count) {
        out.line(Long.toString(Math.min(limit, db.count(range))));
        return;
      }
      try (Cursor<K, V> cursor = db.cursor(range)) {
        for (long left = limit; left > 0 && cursor.next(); left--) {
          out.write(schema.keys().format(cursor.key(), printed));
          if (!keysOnly) {
            out.write('\t');
            out.write(schema.values().format(cursor.value(), printed));
          }
          out.write('\n');
        }
      }
    }
  }

  private <K> Range<K> range(TextSchema<K, ?> schema) {
    Range<K> range = reverse ? Range.<K>all().reversed() : Range.all();
    if (prefix != null) {
      if (schema.keys().isNumber()) {
        throw CommandFailure.usage("numeric keys have no prefixes; use --from and --before");
      }
      range = range.and(Range.prefix(schema.key(prefix, notation.get())));
    }
    if (from != null) {
      range = range.and(Range.from(schema.key(from, notation.get())));
    }
    if (before != null) {
      range = range.and(Range.before(schema.key(before, notation.get())));
    }
    return range;
  }
}
