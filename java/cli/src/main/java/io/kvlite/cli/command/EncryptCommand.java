package io.kvlite.cli.command;

import io.kvlite.cli.console.StandardStreams;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "encrypt", description = "Encrypt standard input into an ENC[...] string.")
public final class EncryptCommand implements Subcommand {
  @Mixin CryptSupport.KeyOption key = new CryptSupport.KeyOption();
  @Mixin CryptSupport.CipherOption cipher = new CryptSupport.CipherOption();

  @Override
  public int run(StandardStreams streams) throws IOException {
    return CryptSupport.encrypt(cipher.get(), key.read(), streams);
  }
}
