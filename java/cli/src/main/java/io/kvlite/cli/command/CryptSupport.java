package io.kvlite.cli.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.config.Secret;
import io.kvlite.crypto.DataCrypt;
import io.kvlite.crypto.DataCrypt.Cipher;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** What {@code encrypt}, {@code decrypt} and {@code cryptstr} share. */
final class CryptSupport {
  /** Room for the largest plaintext in Base64, and the other fields. */
  private static final int LONGEST_STRING = DataCrypt.MAX_OCTETS / 3 * 4 + 4096;

  private CryptSupport() {}

  static final class KeyOption {
    @Option(
        names = {"-k", "--key"},
        required = true,
        paramLabel = "SOURCE",
        description = "Where the key is: file:PATH, env:NAME or val:TEXT.")
    String source = "";

    byte[] read() {
      try {
        return Secret.read(source).reveal().getBytes(UTF_8);
      } catch (IllegalArgumentException e) {
        throw CommandFailure.usage("-k takes file:PATH, env:NAME or val:TEXT");
      }
    }
  }

  static final class CipherOption {
    @Option(
        names = {"-c", "--cipher"},
        paramLabel = "CIPHER",
        description = "EVP_aes_128_gcm, EVP_aes_192_gcm or EVP_aes_256_gcm (the default).")
    String name = DataCrypt.cipher2String(Cipher.DEFAULT);

    Cipher get() {
      String known =
          Arrays.stream(Cipher.values())
              .map(DataCrypt::cipher2String)
              .collect(Collectors.joining(", "));
      return DataCrypt.string2Cipher(name)
          .orElseThrow(() -> CommandFailure.usage("-c takes one of " + known));
    }
  }

  static int encrypt(Cipher cipher, byte[] key, StandardStreams streams) throws IOException {
    byte[] plain = readInput(streams, DataCrypt.MAX_OCTETS);
    if (streams.errIsTerminal() && isOneLine(plain)) {
      streams.say("the newline at the end is encrypted too; printf %s TEXT leaves it out");
    }
    streams.out().line(DataCrypt.encrypt(cipher, key, plain));
    return ExitStatus.SUCCESS;
  }

  static int decrypt(byte[] key, StandardStreams streams) throws IOException {
    String text = new String(readInput(streams, LONGEST_STRING), UTF_8);
    streams
        .out()
        .write(DataCrypt.decrypt(key, text.startsWith("\uFEFF") ? text.substring(1) : text));
    return ExitStatus.SUCCESS;
  }

  /** Whether the only line feed is the last byte, as after {@code echo}. */
  private static boolean isOneLine(byte[] bytes) {
    return bytes.length > 0 && new String(bytes, ISO_8859_1).indexOf('\n') == bytes.length - 1;
  }

  private static byte[] readInput(StandardStreams streams, int limit) throws IOException {
    byte[] bytes = streams.in().readNBytes(limit + 1);
    if (bytes.length > limit) {
      throw CommandFailure.of("standard input is too long: an ENC string holds at most 1 GiB");
    }
    return bytes;
  }
}
