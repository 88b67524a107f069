package io.kvlite.cli.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** One line on the control socket: a word, a space and some text. */
record ControlMessage(String word, String text) {
  /** The one request. */
  static final String COPY = "copy";

  /** The keys copied so far. Any number of these precede one of the two last words. */
  static final String PROGRESS = "progress";

  /** The number of the copy, which lasts as long as the connection. */
  static final String READY = "ready";

  static final String FAILED = "failed";

  private static final int LONGEST = 16 << 10;

  /** Waits for a line. Its word is empty if the other side has hung up, or says too much. */
  static ControlMessage receive(SocketChannel channel) throws IOException {
    ByteBuffer line = ByteBuffer.allocate(LONGEST);
    for (int end = 0; end < LONGEST && channel.read(line.limit(end + 1)) > 0; end++) {
      if (line.get(end) == '\n') {
        String[] parts = UTF_8.decode(line.slice(0, end)).toString().split(" ", 2);
        return new ControlMessage(parts[0], parts.length == 1 ? "" : parts[1]);
      }
    }
    return new ControlMessage("", "");
  }

  /** A channel that does not block takes a short line whole, or drops it. */
  void send(SocketChannel channel) throws IOException {
    channel.write(UTF_8.encode(word + " " + text.replace('\n', ' ') + "\n"));
  }
}
