package io.kvlite.cli.load;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;

/** A reader whose start can be looked at and skipped before a parser takes over. */
final class PeekingReader extends PushbackReader {
  static final int SAMPLE_SIZE = 1 << 16;

  private long linesSkipped;

  PeekingReader(Reader in) {
    super(in, SAMPLE_SIZE);
  }

  /** What a parser must add to its own line numbers. */
  long linesSkipped() {
    return linesSkipped;
  }

  void skipLines(long lines) throws IOException {
    for (long goal = linesSkipped + lines; linesSkipped < goal; ) {
      int c = read();
      if (c < 0) {
        return;
      }
      if (c == '\r') {
        int next = read();
        if (next >= 0 && next != '\n') {
          unread(next);
        }
      }
      if (c == '\r' || c == '\n') {
        linesSkipped++;
      }
    }
  }

  /** The next {@link #SAMPLE_SIZE} characters, or all that are left. They stay unread. */
  String sample() throws IOException {
    char[] sample = new char[SAMPLE_SIZE];
    int size = 0;
    for (int count = 0; count >= 0 && size < sample.length; ) {
      count = read(sample, size, sample.length - size);
      size += Math.max(0, count);
    }
    unread(sample, 0, size);
    return new String(sample, 0, size);
  }
}
