package io.kvlite.cli.command;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.Durations;
import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.Expiry;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "expire",
    description = "Set or remove the expiry of a key.",
    footer = {"", "It exits with 1 if there is no such key."})
public final class ExpireCommand implements Subcommand {
  @Parameters(index = "1", paramLabel = "KEY", description = "The key.")
  String key = "";

  @Parameters(
      index = "2",
      paramLabel = "TIME",
      converter = ExpiryConverter.class,
      description = "A time from now such as 30s or 7d, one like 2030-01-31T12:00:00Z, or never.")
  Expiry expiry = Expiry.NEVER;

  @Mixin NotationOptions notation = new NotationOptions();
  @Mixin TableOptions table = new TableOptions();

  @Override
  public int run(StandardStreams streams) {
    expire(table.schema(), streams);
    return ExitStatus.SUCCESS;
  }

  private <K, V> void expire(TextSchema<K, V> schema, StandardStreams streams) {
    K parsedKey = schema.key(key, notation.get());
    try (ChosenTable<K, V> chosen = table.change(schema, streams)) {
      V value = chosen.table().get(parsedKey).orElseThrow(() -> CommandFailure.keyNotFound(key));
      chosen.table().put(parsedKey, value, expiry);
    }
  }

  /** Reads whatever {@code ttl} prints. */
  static final class ExpiryConverter implements ITypeConverter<Expiry> {
    @Override
    public Expiry convert(String text) {
      if (text.equalsIgnoreCase(TtlCommand.NEVER)) {
        return Expiry.NEVER;
      }
      try {
        return Durations.parse(text)
            .map(Expiry::after)
            .orElseGet(() -> Expiry.at(Instant.parse(text)));
      } catch (DateTimeParseException e) {
        throw new TypeConversionException(
            Escapes.quote(text) + " is not a time such as 30s, 7d, 2030-01-31T12:00:00Z or never");
      }
    }
  }
}
