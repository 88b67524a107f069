package io.kvlite.cli.command;

import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.DB;
import io.kvlite.db.WriteBatch;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "del", description = "Delete keys, as one write. A missing key is no failure.")
public final class DelCommand implements Subcommand {
  @Parameters(index = "1..*", arity = "1..*", paramLabel = "KEY", description = "A key.")
  List<String> keys = new ArrayList<>();

  @Mixin NotationOptions notation = new NotationOptions();
  @Mixin DatabaseOptions database = new DatabaseOptions();

  @Override
  public int run(StandardStreams streams) {
    delete(database.schema());
    return ExitStatus.SUCCESS;
  }

  private <K, V> void delete(TextSchema<K, V> schema) {
    WriteBatch<K, V> batch = new WriteBatch<>();
    keys.forEach(key -> batch.del(schema.key(key, notation.get())));
    try (DB<K, V> db = database.change(schema)) {
      db.write(batch);
    }
  }
}
