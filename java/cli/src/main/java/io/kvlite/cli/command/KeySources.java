package io.kvlite.cli.command;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.config.Secret;
import io.kvlite.db.EncryptionKey;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Secrets, from the sources that a command line names. */
public final class KeySources {
  private KeySources() {}

  /** Reads {@code file:PATH}, {@code env:NAME} or {@code val:TEXT}. */
  public static Secret secret(String source) {
    try {
      return Secret.read(source);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.usage(String.valueOf(e.getMessage()));
    }
  }

  /** A database's key, from whichever of the two sources was given. */
  public static Optional<EncryptionKey> of(@Nullable String passphrase, @Nullable String rawKey) {
    if (passphrase != null && rawKey != null) {
      throw CommandFailure.usage("give a passphrase or a raw key, not both");
    }
    if (rawKey != null) {
      String digits = secret(rawKey).reveal().strip();
      if (!digits.matches("\\p{XDigit}{64}")) {
        throw CommandFailure.of("a raw key must be 64 hexadecimal digits");
      }
      return Optional.of(EncryptionKey.of(HexFormat.of().parseHex(digits)));
    }
    return Optional.ofNullable(passphrase)
        .map(source -> EncryptionKey.passphrase(secret(source).reveal()));
  }
}
