package io.kvlite.cli.command;

import static java.util.Objects.requireNonNullElse;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.DiskTraffic;
import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.format.TextCodec;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.DB;
import io.kvlite.db.DBException;
import io.kvlite.db.Description;
import io.kvlite.db.EncryptionKey;
import io.kvlite.db.Options;
import io.kvlite.db.Status;
import io.kvlite.db.TableDescription;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The DB argument and its key: a mixin for every command that opens a database. */
public final class DatabaseOptions {
  /** What a directory may hold and still be empty: a system's files, or a creation's that died. */
  private static final Pattern NO_CONTENT =
      Pattern.compile(
          "lost\\+found|\\.DS_Store|\\.(git)?keep|\\.gitignore|kvlite\\..*|data\\.sqlite.*|lock");

  @Parameters(
      index = "0",
      paramLabel = "DB",
      converter = PathConverter.class,
      description = "A database's directory, or a KVSQLite file.")
  public Path path = DB.TEMPORARY;

  @Option(
      names = {"-k", "--passphrase"},
      paramLabel = "SOURCE",
      description = "The passphrase of an encrypted database: file:PATH, env:NAME or val:TEXT.")
  public @Nullable String passphrase;

  @Option(
      names = "--raw-key",
      paramLabel = "SOURCE",
      description = "Instead of a passphrase, a key of 64 hexadecimal digits.")
  public @Nullable String rawKey;

  @Option(
      names = "--checksums",
      description =
          "Give a new database a checksum for each entry; require them of one that exists.")
  public boolean checksums;

  private @Nullable Description description;

  public Description describe() {
    if (description == null) {
      description = DB.describe(path);
    }
    return description;
  }

  public boolean hasKey() {
    return passphrase != null || rawKey != null;
  }

  /** The codecs of a database that must exist. */
  TextSchema<?, ?> schema() {
    return schema(describe(), TextSchema.STRINGS);
  }

  /** The codecs of its default table, or the fallback if it has none yet. */
  public TextSchema<?, ?> schemaOr(TextSchema<?, ?> fallback) {
    return exists() ? schema(describe(), fallback) : fallback;
  }

  Optional<TableDescription> findTable(String name) {
    return describe().tables().stream().filter(table -> table.name().equals(name)).findAny();
  }

  public TableDescription requireTable(String name) {
    return findTable(name)
        .orElseThrow(
            () ->
                CommandFailure.of(
                    "%s: there is no table %s; 'kvlite tables' lists them"
                        .formatted(path, Escapes.quote(name))));
  }

  public boolean exists() {
    try {
      describe();
      return true;
    } catch (DBException e) {
      if (e.status().type() == Status.Type.NOT_FOUND) {
        return false;
      }
      throw e;
    }
  }

  private TextSchema<?, ?> schema(Description found, TextSchema<?, ?> ifEmpty) {
    if (found.encrypted() && !hasKey()) {
      throw CommandFailure.of(path + ": the database is encrypted; give --passphrase or --raw-key");
    }
    // An empty KVSQLite file has no codecs yet.
    TextCodec<?> keys =
        found.keyCodec().isEmpty() ? ifEmpty.keys() : TextCodec.named(found.keyCodec());
    TextCodec<?> values =
        found.valueCodec().isEmpty() ? ifEmpty.values() : TextCodec.named(found.valueCodec());
    return new TextSchema<>(keys, values);
  }

  /** The options to open it read-only. Time stands still, so no key expires between two looks. */
  static Options reading() {
    return Options.defaults().readOnly(true).clock(InstantSource.fixed(Instant.now()));
  }

  <K, V> DB<K, V> read(TextSchema<K, V> schema) {
    return open(schema, reading());
  }

  /** Opens it for writing, if it exists. */
  <K, V> DB<K, V> change(TextSchema<K, V> schema) {
    return open(schema, Options.defaults().createIfMissing(false));
  }

  public <K, V> DB<K, V> open(TextSchema<K, V> schema, Options options) {
    return DB.open(prepare(options), path, schema.keys().codec(), schema.values().codec());
  }

  /** Adds the user's options to those of an open that is about to happen. */
  public Options prepare(Options options) {
    if (options.createIfMissing() && !options.readOnly() && !exists()) {
      requireOwnDirectory();
    }
    Optional<EncryptionKey> key = KeySources.of(passphrase, rawKey);
    Options keyed = key.map(options::encryptionKey).orElse(options);
    return keyed.checksums(checksums || options.checksums());
  }

  /** Refuses to put a new database's files among others, as {@code put . a 1} would. */
  private void requireOwnDirectory() {
    String[] names = requireNonNullElse(path.toFile().list(), new String[0]);
    if (!Arrays.stream(names).allMatch(name -> NO_CONTENT.matcher(name).matches())) {
      throw CommandFailure.of(
          "%s holds other files and no database; name a new directory, such as %s"
              .formatted(Escapes.quote(path.toString()), path.resolve("my.db")));
    }
  }

  /** Closes a database. After heavy writing that takes a while, which a terminal is shown. */
  public static void close(DB<?, ?> db, StandardStreams streams) {
    try (ProgressLine progress = ProgressLine.ifSlow(streams, "closing");
        db) {
      progress.followDisk(DiskTraffic.WRITTEN, () -> WorkEstimates.writtenByClose(db));
    }
  }

  /** Refuses the two paths whose data would vanish as the command ends. */
  static final class PathConverter implements ITypeConverter<Path> {
    @Override
    public Path convert(String argument) {
      Path path = Path.of(argument);
      if (path.equals(DB.TEMPORARY)) {
        throw new TypeConversionException("the path is empty");
      }
      if (path.equals(DB.IN_MEMORY)) {
        throw new TypeConversionException(
            "a database in memory would end with this command; for a directory, write ./:memory:");
      }
      return path;
    }
  }
}
