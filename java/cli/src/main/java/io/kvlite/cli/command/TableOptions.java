package io.kvlite.cli.command;

import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The database and one of its tables: a mixin for every command that takes keys. */
public final class TableOptions {
  /** Null for the default table. */
  @Option(
      names = {"-t", "--table"},
      paramLabel = "NAME",
      description = "Use this table instead of the database's default one.")
  public @Nullable String name;

  @Mixin public DatabaseOptions database = new DatabaseOptions();

  /** The codecs of a table that must exist. */
  public TextSchema<?, ?> schema() {
    TextSchema<?, ?> own = database.schema();
    return name == null ? own : TextSchema.of(database.requireTable(name));
  }

  /** The codecs to write with: those chosen, or else the table's own, or else the fallback. */
  public TextSchema<?, ?> schemaFor(CodecOptions chosen, TextSchema<?, ?> fallback) {
    if (name == null) {
      return chosen.or(database.schemaOr(fallback));
    }
    boolean exists = database.exists() && database.findTable(name).isPresent();
    return chosen.or(exists ? schema() : fallback);
  }

  /** Opens it read-only. */
  public <K, V> ChosenTable<K, V> read(TextSchema<K, V> schema, StandardStreams streams) {
    return open(schema, DatabaseOptions.reading(), streams);
  }

  /** Opens it for writing, in a database that exists. */
  <K, V> ChosenTable<K, V> change(TextSchema<K, V> schema, StandardStreams streams) {
    return open(schema, Options.defaults().createIfMissing(false), streams);
  }

  /** Opens it for writing. If that creates the database, its default table holds strings. */
  <K, V> ChosenTable<K, V> create(TextSchema<K, V> schema, StandardStreams streams) {
    return open(schema, Options.defaults(), streams);
  }

  private <K, V> ChosenTable<K, V> open(
      TextSchema<K, V> schema, Options options, StandardStreams streams) {
    if (name == null) {
      DB<K, V> db = database.open(schema, options);
      return new ChosenTable<>(db, db, streams);
    }
    if (!database.exists()) {
      // A name that no table may have must not leave an empty database behind.
      try (DB<?, ?> trial = DB.open(Options.defaults(), DB.IN_MEMORY, Codec.BYTES, Codec.BYTES)) {
        schema.tableOf(trial, name);
      }
    }
    DB<?, ?> db = database.open(database.schemaOr(TextSchema.STRINGS), options);
    try {
      return new ChosenTable<>(db, schema.tableOf(db, name), streams);
    } catch (RuntimeException e) {
      db.closeQuickly();
      throw e;
    }
  }
}
