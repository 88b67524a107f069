package io.kvlite.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;

/** Buffered standard output that, unlike {@link System#out}, does not swallow its failures. */
public final class StandardOutput extends OutputStream {
  /** The other end of the pipe was closed. */
  public static final class ReaderLeft extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final OutputStream out;

  public StandardOutput(OutputStream out) {
    this.out = new BufferedOutputStream(out, 1 << 16);
  }

  /** Writes text as UTF-8, and a line feed. */
  public void line(String text) {
    write(text.getBytes(UTF_8));
    write('\n');
  }

  @Override
  public void write(int oneByte) {
    write(new byte[] {(byte) oneByte});
  }

  @Override
  public void write(byte[] bytes) {
    write(bytes, 0, bytes.length);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Only flushes: the descriptor is the process's. */
  @Override
  public void close() {
    flush();
  }

  private static RuntimeException failure(IOException e) {
    return isBrokenPipe(e)
        ? new ReaderLeft()
        : CommandFailure.of("cannot write to standard output: " + e.getMessage());
  }

  /** Java gives no errno, only its words in the user's language, so break a pipe to learn them. */
  private static boolean isBrokenPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException broken) {
      return Objects.equals(broken.getMessage(), failure.getMessage());
    }
  }
}
