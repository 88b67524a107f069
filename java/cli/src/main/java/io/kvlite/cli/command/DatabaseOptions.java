package io.kvlite.cli.command;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.format.TextCodec;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.DB;
import io.kvlite.db.DBException;
import io.kvlite.db.Description;
import io.kvlite.db.EncryptionKey;
import io.kvlite.db.Options;
import io.kvlite.db.Status;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The DB argument and its key: a mixin for every command that opens a database. */
public final class DatabaseOptions {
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

  Description describe() {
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

  /** The codecs to write with: those chosen, or else the database's own, or else the fallback. */
  public TextSchema<?, ?> schemaFor(CodecOptions chosen, TextSchema<?, ?> fallback) {
    return chosen.or(exists() ? schema(describe(), fallback) : fallback);
  }

  private boolean exists() {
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

  /** Opens it read-only. Time stands still, so no key expires between two looks at it. */
  <K, V> DB<K, V> read(TextSchema<K, V> schema) {
    return open(
        schema, Options.defaults().readOnly(true).clock(InstantSource.fixed(Instant.now())));
  }

  /** Opens it for writing, if it exists. */
  <K, V> DB<K, V> change(TextSchema<K, V> schema) {
    return open(schema, Options.defaults().createIfMissing(false));
  }

  public <K, V> DB<K, V> open(TextSchema<K, V> schema, Options options) {
    Optional<EncryptionKey> key = KeySources.of(passphrase, rawKey);
    Options keyed = key.map(options::encryptionKey).orElse(options).checksums(checksums);
    return DB.open(keyed, path, schema.keys().codec(), schema.values().codec());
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
