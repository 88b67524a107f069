package io.kvlite.cli.rdb;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.kvlite.cli.command.DatabaseOptions;
import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.db.DBException;
import io.kvlite.db.Options;
import io.kvlite.server.backend.RedisStore;
import io.kvlite.server.resp.ClientLimits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Loads a snapshot. Its checksum comes last, so it is read twice: once to check all of it, and only
 * then into the database.
 *
 * @param name the input's name, for messages
 */
public record RdbLoad(String name, DatabaseOptions database, StandardStreams streams) {
  private static final ClientLimits NO_LIMITS =
      new ClientLimits(Integer.MAX_VALUE, Integer.MAX_VALUE);

  private static final Set<String> OWN_OPTIONS =
      Set.of("--dry-run", "--checksums", "--passphrase", "--raw-key");

  /** Gives a snapshot from its start. */
  public interface Reopening {
    InputStream open() throws IOException;
  }

  /** Whether a file is a snapshot, by its first bytes, with a character for each. */
  public static boolean recognizes(String head) {
    return RdbReader.recognizes(head);
  }

  /** Refuses the options that describe rows, rather than ignore them. */
  public static void requireOwnOptions(ParseResult arguments) {
    for (OptionSpec option : arguments.matchedOptions()) {
      if (!OWN_OPTIONS.contains(option.longestName())) {
        throw CommandFailure.usage("a Redis snapshot takes no " + option.longestName());
      }
    }
  }

  /** Says what a load would do, and returns the exit status. */
  public int dryRun(InputStream in) {
    return report(check(in));
  }

  /** Loads what can be read again, and returns the exit status. */
  public int load(InputStream in, Reopening again) {
    long keys = check(in).loaded();
    ImportSink sink = null;
    try (ProgressLine progress = new ProgressLine(streams, "loading");
        RedisStore store =
            RedisStore.open(database.path, database.prepare(Options.defaults()), NO_LIMITS);
        InputStream checked = again.open()) {
      progress.expectKeys(() -> keys);
      // Being strict, the store throws when the disk fails, and does not blame the key.
      sink = new ImportSink(store.strict(), progress);
      new RdbReader(checked, sink).read();
    } catch (IOException | DBException e) {
      throw failure(
          e,
          sink == null
              ? "nothing was loaded"
              : sink.loaded() + " of " + keys + " keys were loaded");
    }
    return report(sink);
  }

  /** Loads what can be read only once, through a temporary file that only its owner can read. */
  public int load(InputStream pipe) throws IOException {
    Path copy = Files.createTempFile("kvlite-", ".rdb");
    try (FileChannel channel = FileChannel.open(copy, READ, WRITE, DELETE_ON_CLOSE)) {
      pipe.transferTo(Channels.newOutputStream(channel));
      Reopening source = () -> Channels.newInputStream(channel.position(0));
      return load(source.open(), source);
    }
  }

  private ImportSink check(InputStream in) {
    ImportSink sink;
    boolean hasChecksum;
    try (ProgressLine progress = new ProgressLine(streams, "checking")) {
      sink = new ImportSink(null, progress);
      hasChecksum = new RdbReader(in, sink).read();
    } catch (IOException e) {
      throw failure(e, "nothing was loaded");
    }
    if (!hasChecksum) {
      streams.say(name + " has no checksum, so damage to its keys or values would not show");
    }
    return sink;
  }

  private CommandFailure failure(Exception e, String outcome) {
    String where = e instanceof DBException ? "" : name + ": ";
    return CommandFailure.of(where + e.getMessage() + " (" + outcome + ")");
  }

  private int report(ImportSink sink) {
    sink.report().forEach(streams::say);
    return sink.isWhole() ? ExitStatus.SUCCESS : ExitStatus.NO;
  }
}
