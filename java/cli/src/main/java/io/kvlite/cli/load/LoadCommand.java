package io.kvlite.cli.load;

import io.kvlite.cli.command.CodecOptions;
import io.kvlite.cli.command.NotationOptions;
import io.kvlite.cli.command.Subcommand;
import io.kvlite.cli.command.TableOptions;
import io.kvlite.cli.command.TtlConverter;
import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.InputFile;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.format.Notation;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.cli.rdb.RdbLoad;
import io.kvlite.db.DBException;
import io.kvlite.db.Expiry;
import io.kvlite.db.Options;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "load",
    description = "Put the rows of a CSV, TSV or JSON file, or of a dump.",
    footer = {
      "",
      "It also reads Redis's dump.rdb and the output of ldb and mdb_dump, and unpacks gzip, bzip2,"
          + " xz and Zstandard."
          + " A file or a dump loads whole or not at all. Of rows from a pipe, the message says"
          + " which were loaded before a bad line. Examples:",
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
      names = "--rejects",
      paramLabel = "FILE",
      description = "Pass over bad rows, and write them with their line numbers to this file.")
  @Nullable Path rejects;

  @Option(
      names = "--unencrypted",
      description = "Let an encrypted database's dump load with no key.")
  boolean unencrypted;

  @Mixin CodecOptions codecs = new CodecOptions();
  @Mixin TableOptions table = new TableOptions();
  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public int run(StandardStreams streams) throws IOException {
    layout.scanned = notation.get() != Notation.PLAIN;
    layout.keepsRejects = rejects != null;
    layout.validate();
    InputFile input = new InputFile(file, streams.in());
    try (CountingStream in = new CountingStream(input.open())) {
      requireRejectsReplaceNothing(input);
      return load(input, in, streams);
    }
  }

  private void requireRejectsReplaceNothing(InputFile input) throws IOException {
    if (rejects == null || !Files.isRegularFile(rejects)) {
      return;
    }
    Path database = table.database.path;
    Path read = input.isFile() ? file : Path.of("/dev/stdin");
    if ((Files.exists(read) && Files.isSameFile(rejects, read))
        || (Files.exists(database) && rejects.toRealPath().startsWith(database.toRealPath()))) {
      throw CommandFailure.usage("--rejects would replace the input or a file of the database");
    }
  }

  private int load(InputFile input, CountingStream in, StandardStreams streams) throws IOException {
    BulkWriter writer = null;
    try (PeekingStream bytes = Compression.unpack(in)) {
      if (RdbLoad.recognizes(bytes.head())) {
        return loadSnapshot(input, bytes, streams);
      }
      EntrySource source =
          new FormatDetector(layout, table.name != null)
              .open(Compression.plainName(input.name()), bytes);
      Destination<?, ?> own = new Destination<>(table.name, schema(source));
      // A pipe cannot give its rows again, and may never end.
      boolean keepsPart = !input.isFile() && !source.isIndivisible();
      writer = dryRun ? null : new BulkWriter(table.database, options(source), keepsPart, streams);
      List<String> report;
      try (BulkWriter writing = writer;
          RejectsFile rejected = rejects == null ? null : new RejectsFile(rejects);
          ProgressLine progress = new ProgressLine(streams, dryRun ? "checking" : "loading")) {
        progress.followBytes(in::count, input.isFile() ? Files.size(file) : 0);
        DatabaseSink sink = new DatabaseSink(own, notation.get(), expiry, writing, rejected);
        read(source, sink, keepsPart ? writing : null);
        report = sink.report();
      }
      report.forEach(streams::say);
      return ExitStatus.SUCCESS;
    } catch (FileSystemException e) {
      throw e; // It names its own file.
    } catch (BadLine | IOException | DBException e) {
      String where =
          e instanceof DBException ? "" : input.name() + (e instanceof BadLine ? ", " : ": ");
      String left = writer == null ? "nothing was loaded" : writer.written();
      throw CommandFailure.of(where + e.getMessage() + " (" + left + ")");
    }
  }

  private int loadSnapshot(InputFile input, PeekingStream bytes, StandardStreams streams)
      throws IOException {
    RdbLoad.requireOwnOptions(spec.commandLine().getParseResult());
    RdbLoad load = new RdbLoad(input.name(), table.database, streams);
    if (dryRun) {
      return load.dryRun(bytes);
    }
    return input.isFile()
        ? load.load(bytes, () -> Compression.unpack(input.open()))
        : load.load(bytes);
  }

  private TextSchema<?, ?> schema(EntrySource source) {
    if (!(source instanceof DumpSource dump)) {
      return table.schemaFor(codecs, source.schema());
    }
    if (dump.encrypted && !table.database.hasKey() && !unencrypted) {
      throw CommandFailure.usage(
          "the dump is of an encrypted database; give --passphrase, --raw-key or --unencrypted");
    }
    // A table with other codecs refuses to open with these.
    return codecs.or(dump.schema());
  }

  /** A database that exists keeps its own options. */
  private Options options(EntrySource source) {
    return Options.defaults()
        .checksums(source instanceof DumpSource dump && dump.checksums && !table.database.exists());
  }

  /** Reads to the end. At a fault, {@code keeper} commits the whole batches before it. */
  private static void read(EntrySource source, DatabaseSink sink, @Nullable BulkWriter keeper)
      throws IOException {
    try {
      source.readInto(sink);
    } catch (BadLine | IOException e) {
      if (keeper != null) {
        keeper.commit();
      }
      throw e;
    }
    sink.finish();
  }
}
