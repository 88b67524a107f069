package io.kvlite.cli.load;

/** A line of the input cannot be loaded. The message says why, and which option helps. */
final class BadLine extends RuntimeException {
  private static final long serialVersionUID = 1;

  final long line;
  final String reason;

  BadLine(long line, String reason) {
    // With --rejects there may be millions, and none is a bug, so none gets a stack trace.
    super("line " + line + ": " + reason, null, true, false);
    this.line = line;
    this.reason = reason;
  }
}
