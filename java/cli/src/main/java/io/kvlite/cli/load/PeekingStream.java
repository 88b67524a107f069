package io.kvlite.cli.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A buffered stream whose first bytes can be looked at before it is read. */
final class PeekingStream extends BufferedInputStream {
  private static final int HEAD_SIZE = 1024;

  private final String head;

  PeekingStream(InputStream in) throws IOException {
    super(in, 1 << 13);
    mark(HEAD_SIZE);
    head = new String(readNBytes(HEAD_SIZE), ISO_8859_1);
    reset();
  }

  /** The first kilobyte, with a character for each byte, for patterns to match. */
  String head() {
    return head;
  }
}
