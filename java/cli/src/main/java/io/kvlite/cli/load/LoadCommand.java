package io.kvlite.cli.load;

import io.kvlite.cli.command.CodecOptions;
import io.kvlite.cli.command.DatabaseOptions;
import io.kvlite.cli.command.NotationOptions;
import io.kvlite.cli.command.Subcommand;
import io.kvlite.cli.command.TtlConverter;
import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.InputFile;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.format.Notation;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.DB;
import io.kvlite.db.DBException;
import io.kvlite.db.Expiry;
import io.kvlite.db.Options;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "load",
    description = "Put the rows of a CSV, TSV or JSON Lines file, or of a dump.",
    footer = {
      "",
      "A file is checked to its end first, so a bad line loads nothing. From a pipe, the message"
          + " says which rows before the bad line were loaded. Examples:",
      "  kvlite load users.db users.csv --key id --rest",
      "  kvlite load words.db /usr/share/dict/words --format lines",
      "  kvlite dump old.db | kvlite load new.db -"
    })
public final class LoadCommand implements Subcommand {
  @Parameters(index = "1", paramLabel = "FILE", description = "The file; - is standard input.")
  Path file = Path.of("-");

  @Mixin LayoutOptions layout = new LayoutOptions();
  @Mixin NotationOptions notation = new NotationOptions();

  @Option(
      names = "--ttl",
      paramLabel = "TIME",
      converter = TtlConverter.class,
      description = "Let the keys expire after a time such as 30s, 1h30m or 7d.")
  Expiry expiry = Expiry.NEVER;

  @Option(names = "--dry-run", description = "Check the input, and write nothing.")
  boolean dryRun;

  @Option(
      names = "--unencrypted",
      description = "Let an encrypted database's dump load with no key.")
  boolean unencrypted;

  @Mixin CodecOptions codecs = new CodecOptions();
  @Mixin DatabaseOptions database = new DatabaseOptions();

  @Override
  public int run(StandardStreams streams) throws IOException {
    layout.scanned = notation.get() != Notation.PLAIN;
    layout.validate();
    InputFile input = new InputFile(file, streams.in());
    if (!dryRun && input.isFile()) {
      pass(input, streams, false);
    }
    pass(input, streams, !dryRun).forEach(streams::say);
    return ExitStatus.SUCCESS;
  }

  /** Reads the input once, and returns what to tell the user. */
  private List<String> pass(InputFile input, StandardStreams streams, boolean write)
      throws IOException {
    try (InputStream in = input.open();
        ProgressLine progress = new ProgressLine(streams, write ? "loading" : "checking")) {
      EntrySource source =
          new FormatDetector(layout)
              .open(input.name(), new PeekingReader(new DecodingReader(in, layout.encoding)));
      return load(input, source, schema(source), progress, write);
    } catch (BadLine e) {
      throw CommandFailure.of(input.name() + ", " + e.getMessage() + " (nothing was loaded)");
    }
  }

  private TextSchema<?, ?> schema(EntrySource source) {
    if (!(source instanceof DumpSource dump)) {
      return database.schemaFor(codecs, TextSchema.STRINGS);
    }
    if (dump.encrypted && !database.hasKey() && !unencrypted) {
      throw CommandFailure.usage(
          "the dump is of an encrypted database; give --passphrase, --raw-key or --unencrypted");
    }
    // A database with other codecs refuses to open with these.
    return codecs.or(dump.schema);
  }

  private <K, V> List<String> load(
      InputFile input,
      EntrySource source,
      TextSchema<K, V> schema,
      ProgressLine progress,
      boolean write)
      throws IOException {
    Supplier<DB<K, V>> opener = write ? () -> database.open(schema, Options.defaults()) : null;
    try (var loader = new DatabaseSink<>(schema, notation.get(), expiry, progress, opener)) {
      try {
        readAndCommit(source, loader);
      } catch (BadLine | DBException e) {
        String where = e instanceof BadLine ? input.name() + ", " : "";
        throw CommandFailure.of(where + e.getMessage() + " (" + loader.written() + ")");
      }
      List<String> report = new ArrayList<>(loader.notes());
      report.add((write ? "loaded " : "would load ") + ProgressLine.count(loader.entries(), "row"));
      return report;
    }
  }

  /** The whole batches before a bad line are kept, since a pipe cannot give them again. */
  private static void readAndCommit(EntrySource source, DatabaseSink<?, ?> sink)
      throws IOException {
    try {
      source.readInto(sink);
    } catch (BadLine e) {
      sink.commit();
      throw e;
    }
    sink.flush();
    sink.commit();
  }
}
