package io.kvlite.cli.load;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the bytes that one thread reads, for another to show. */
final class CountingStream extends InputStream {
  private final InputStream in;
  private final AtomicLong count = new AtomicLong();

  CountingStream(InputStream in) {
    this.in = in;
  }

  long count() {
    return count.get();
  }

  @Override
  public int read() throws IOException {
    int next = in.read();
    count.addAndGet(next < 0 ? 0 : 1);
    return next;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int read = in.read(into, offset, length);
    count.addAndGet(Math.max(read, 0));
    return read;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
