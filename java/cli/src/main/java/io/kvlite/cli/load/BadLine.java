package io.kvlite.cli.load;

/** A line of the input cannot be loaded. The message says why, and which option helps. */
final class BadLine extends RuntimeException {
  private static final long serialVersionUID = 1;

  BadLine(long line, String cause) {
    super("line " + line + ": " + cause);
  }
}
