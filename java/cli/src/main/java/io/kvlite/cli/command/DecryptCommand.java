package io.kvlite.cli.command;

import io.kvlite.cli.console.StandardStreams;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "decrypt", description = "Decrypt the ENC[...] string on standard input.")
public final class DecryptCommand implements Subcommand {
  @Mixin CryptSupport.KeyOption key = new CryptSupport.KeyOption();

  @Override
  public int run(StandardStreams streams) throws IOException {
    return CryptSupport.decrypt(key.read(), streams);
  }
}
