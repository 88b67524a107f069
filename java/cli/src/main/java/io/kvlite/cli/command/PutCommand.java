package io.kvlite.cli.command;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.InputFile;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.DB;
import io.kvlite.db.Expiry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "put",
    description = "Set the value of a key, creating the database or table if need be.",
    footer = {"", "Put -- before a key or value that begins with - and is not a number."})
public final class PutCommand implements Subcommand {
  @Parameters(index = "1", paramLabel = "KEY", description = "The key.")
  String key = "";

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "VALUE",
      description = "The value, unless --file gives it.")
  @Nullable String value;

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Take the value from a file, byte for byte; - is standard input.")
  @Nullable Path file;

  @Option(
      names = "--ttl",
      paramLabel = "TIME",
      converter = TtlConverter.class,
      description = "Let the key expire after a time such as 30s, 1h30m or 7d.")
  Expiry expiry = Expiry.NEVER;

  @Mixin NotationOptions notation = new NotationOptions();
  @Mixin CodecOptions codecs = new CodecOptions();
  @Mixin TableOptions table = new TableOptions();

  @Override
  public int run(StandardStreams streams) throws IOException {
    put(table.schemaFor(codecs, TextSchema.STRINGS), streams);
    return ExitStatus.SUCCESS;
  }

  private <K, V> void put(TextSchema<K, V> schema, StandardStreams streams) throws IOException {
    // Both are read first, so that a mistake creates no database.
    K parsedKey = schema.key(key, notation.get());
    V parsedValue = value(schema, streams);
    try (ChosenTable<K, V> chosen = table.create(schema, streams)) {
      chosen.table().put(parsedKey, parsedValue, expiry);
    }
  }

  private <V> V value(TextSchema<?, V> schema, StandardStreams streams) throws IOException {
    if (value != null && file == null) {
      return schema.value(value, notation.get());
    }
    if (value != null || file == null) {
      throw CommandFailure.usage("give either a VALUE or --file (see 'kvlite put --help')");
    }
    InputFile input = new InputFile(file, streams.in());
    try (InputStream in = input.open()) {
      return schema.values().value(in.readNBytes(DB.MAX_VALUE_SIZE + 1));
    } catch (IllegalArgumentException e) {
      throw CommandFailure.of("the value in " + input.name() + " " + e.getMessage());
    }
  }
}
