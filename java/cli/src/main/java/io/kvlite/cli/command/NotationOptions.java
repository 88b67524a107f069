package io.kvlite.cli.command;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.format.Notation;
import picocli.CommandLine.Option;

/** The options that choose a {@link Notation}. */
public final class NotationOptions {
  @Option(
      names = {"-e", "--escaped"},
      description =
          "Strings and bytes have the escapes \\\\ \\t \\n \\r \\xNN, as scan prints them.")
  boolean escaped;

  @Option(
      names = {"-x", "--hex"},
      description = "Strings and bytes are in hexadecimal.")
  boolean hex;

  public Notation get() {
    if (escaped && hex) {
      throw CommandFailure.usage("give --escaped or --hex, not both");
    }
    return hex ? Notation.HEX : escaped ? Notation.ESCAPED : Notation.PLAIN;
  }
}
