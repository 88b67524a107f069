package io.kvlite.cli.command;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.db.DB;
import io.kvlite.db.EncryptionKey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "rekey",
    description = "Change the passphrase or key of an encrypted database.",
    footer = {"", "No value is rewritten: an older copy with the old key still opens them all."})
public final class RekeyCommand implements Subcommand {
  @Mixin DatabaseOptions database = new DatabaseOptions();

  @Option(names = "--new-passphrase", paramLabel = "SOURCE", description = "The new passphrase.")
  @Nullable String passphrase;

  @Option(names = "--new-raw-key", paramLabel = "SOURCE", description = "Or the new raw key.")
  @Nullable String rawKey;

  @Override
  public int run(StandardStreams streams) {
    EncryptionKey key =
        KeySources.of(passphrase, rawKey)
            .orElseThrow(() -> CommandFailure.usage("give --new-passphrase or --new-raw-key"));
    if (!database.describe().encrypted()) {
      throw CommandFailure.of(
          database.path + ": the database is not encrypted; dump it, and load that with a key");
    }
    try (DB<?, ?> db = database.change(database.schema())) {
      db.changeKey(key);
    }
    return ExitStatus.SUCCESS;
  }
}
