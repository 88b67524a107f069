package io.kvlite.cli.command;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.Durations;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.format.TextSchema;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "ttl",
    description = "Print how long a key has left, such as 1h30m, or never.",
    footer = {"", "It exits with 1 if there is no such key."})
public final class TtlCommand implements Subcommand {
  static final String NEVER = "never";

  @Parameters(index = "1", paramLabel = "KEY", description = "The key.")
  String key = "";

  @Option(names = "--at", description = "Print the time of the expiry instead, in UTC.")
  boolean at;

  @Mixin NotationOptions notation = new NotationOptions();
  @Mixin TableOptions table = new TableOptions();

  @Override
  public int run(StandardStreams streams) {
    Instant now = Instant.now();
    streams
        .out()
        .line(
            expiry(table.schema(), streams)
                .map(end -> at ? end.toString() : Durations.format(Duration.between(now, end)))
                .orElse(NEVER));
    return ExitStatus.SUCCESS;
  }

  private <K, V> Optional<Instant> expiry(TextSchema<K, V> schema, StandardStreams streams) {
    K parsedKey = schema.key(key, notation.get());
    try (ChosenTable<K, V> chosen = table.read(schema, streams)) {
      if (!chosen.table().contains(parsedKey)) {
        throw CommandFailure.keyNotFound(key);
      }
      return chosen.table().expiresAt(parsedKey);
    }
  }
}
