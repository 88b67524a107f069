package io.kvlite.cli.load;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A reader that keeps the lines that it has given out, so that a bad row can be quoted, and a new
 * parser can start on the line after it.
 */
final class RewindingReader extends Reader {
  private final BufferedReader in;
  private final Deque<String> given = new ArrayDeque<>();
  private final Deque<String> ahead = new ArrayDeque<>();
  private long firstGiven;
  private String current = "";
  private int position;

  RewindingReader(Reader in, long linesBefore) {
    this.in = new BufferedReader(in);
    firstGiven = linesBefore + 1;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (position == current.length()) {
      current = ahead.isEmpty() ? readLine() : ahead.removeFirst();
      position = 0;
      if (current.isEmpty()) {
        return -1;
      }
      given.addLast(current);
    }
    int count = Math.min(length, current.length() - position);
    current.getChars(position, position + count, into, offset);
    position += count;
    return count;
  }

  /** A line with its ending, or nothing after the last. */
  private String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = in.read(); c >= 0; c = in.read()) {
      if (line.append((char) c).length() > 2 * CsvRowParser.MAX_CHARACTERS) {
        throw new IOException(
            "line %s is over the limit of %s characters"
                .formatted(firstGiven + given.size(), CsvRowParser.MAX_CHARACTERS));
      }
      if (c == '\r') {
        in.mark(1);
        if (in.read() == '\n') {
          line.append('\n');
        } else {
          in.reset();
        }
      }
      if (c == '\r' || c == '\n') {
        break;
      }
    }
    return line.toString();
  }

  /** Returns some lines, without the last one's ending, and forgets them and all before them. */
  String take(long first, long count) {
    StringBuilder text = new StringBuilder();
    for (; firstGiven < first + count && !given.isEmpty(); firstGiven++) {
      String line = given.removeFirst();
      if (firstGiven >= first) {
        text.append(line);
      }
    }
    for (char ending : new char[] {'\n', '\r'}) {
      if (!text.isEmpty() && text.charAt(text.length() - 1) == ending) {
        text.setLength(text.length() - 1);
      }
    }
    return text.toString();
  }

  /** Goes back to the first line that has not been taken. */
  void rewind() {
    while (!given.isEmpty()) {
      ahead.addFirst(given.removeLast());
    }
    current = "";
    position = 0;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
