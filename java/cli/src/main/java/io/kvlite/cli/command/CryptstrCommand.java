package io.kvlite.cli.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.InputFile;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.crypto.DataCrypt.Cipher;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "cryptstr",
    description = {
      "Encrypt or decrypt standard input, with dodo's flags.",
      "As in dodo, the key in a file is its first word, not its first line."
    })
public final class CryptstrCommand implements Subcommand {
  private static final String FILE = "file:";
  private static final int LONGEST_KEY_FILE = 1 << 20;

  @Option(names = "-e", description = "Encrypt.")
  boolean encrypt;

  @Option(names = "-d", description = "Decrypt.")
  boolean decrypt;

  @Mixin CryptSupport.KeyOption key = new CryptSupport.KeyOption();
  @Mixin CryptSupport.CipherOption cipher = new CryptSupport.CipherOption();

  @Override
  public int run(StandardStreams streams) throws IOException {
    if (encrypt == decrypt) {
      throw CommandFailure.usage("cryptstr takes either -e or -d");
    }
    Cipher chosen = cipher.get();
    byte[] bytes = key.source.startsWith(FILE) ? firstWord(streams) : key.read();
    return encrypt
        ? CryptSupport.encrypt(chosen, bytes, streams)
        : CryptSupport.decrypt(bytes, streams);
  }

  /** Raw bytes, whatever their encoding, or dodo's strings would not open. */
  private byte[] firstWord(StandardStreams streams) throws IOException {
    var file =
        new InputFile(Path.of(key.source.substring(FILE.length())).toAbsolutePath(), streams.in());
    try (InputStream in = file.open()) {
      Matcher words =
          Pattern.compile("\\S+").matcher(new String(in.readNBytes(LONGEST_KEY_FILE), ISO_8859_1));
      if (!words.find()) {
        throw CommandFailure.of(file.name() + ": there is no key in the file");
      }
      byte[] first = words.group().getBytes(ISO_8859_1);
      if (encrypt && words.find()) {
        streams.say("only the first word of " + file.name() + " is the key");
      }
      return first;
    }
  }
}
