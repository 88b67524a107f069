package io.kvlite.cli.command;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.format.Notation;
import io.kvlite.cli.format.TextSchema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "get", description = "Print the value of a key, or exit with 1 if there is none.")
public final class GetCommand implements Subcommand {
  @Parameters(index = "1", paramLabel = "KEY", description = "The key.")
  String key = "";

  @Option(names = "--raw", description = "Write the value byte for byte, with no newline after it.")
  boolean raw;

  @Mixin NotationOptions notation = new NotationOptions();
  @Mixin TableOptions table = new TableOptions();

  @Override
  public int run(StandardStreams streams) {
    byte[] value = get(table.schema(), streams);
    if (raw) {
      streams.out().write(value);
    } else if (streams.outIsTerminal()) {
      streams.out().line(Escapes.forTerminal(value));
    } else {
      streams.out().write(value);
      streams.out().write('\n');
    }
    return ExitStatus.SUCCESS;
  }

  private <K, V> byte[] get(TextSchema<K, V> schema, StandardStreams streams) {
    K parsedKey = schema.key(key, notation.get());
    try (ChosenTable<K, V> chosen = table.read(schema, streams)) {
      return chosen
          .table()
          .get(parsedKey)
          .map(value -> schema.values().format(value, raw ? Notation.PLAIN : notation.get()))
          .orElseThrow(() -> CommandFailure.keyNotFound(key));
    }
  }
}
