package io.kvlite.internal.db.log;

import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.KeyPrefix;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Replays the write logs that a process left when it died. The result is a prefix of its writes, in
 * whole batches: the first record that is torn or missing ends it, unless that record is known to
 * have been on disk, which is damage.
 */
public final class LogReader {
  private static final int PORTION = 192 << 10;

  private final DatabaseDirectory directory;
  private final Consumer<Edits> sink;
  private final Edits portion = new Edits();

  /** The last log that was replayed or flushed, and where its good records ended. */
  private long last;

  private long lastSize = -1;
  private boolean format1;

  private LogReader(DatabaseDirectory directory, long flushed, Consumer<Edits> sink) {
    this.directory = directory;
    this.last = flushed;
    this.sink = sink;
  }

  /**
   * Passes on the edits in the logs after number {@code flushed}, lending whole batches at a time.
   */
  public static void replay(DatabaseDirectory directory, long flushed, Consumer<Edits> sink) {
    LogReader reader = new LogReader(directory, flushed, sink);
    for (long number : directory.logs()) {
      if (number > flushed) {
        reader.read(number);
      }
    }
  }

  private void read(long number) {
    Path path = directory.log(number);
    try (InputStream in = new FileInputStream(path.toFile())) {
      byte[] start = in.readNBytes(LogFormat.HEADER);
      if (Arrays.equals(start, new byte[start.length])) {
        return; // It was created, and its header never written or never synced.
      }
      LogFormat.Header header = LogFormat.parseHeader(start);
      if (header == null || header.number() != number) {
        throw damaged(path, "has a bad header");
      }
      if (number != last + 1 || (lastSize >= 0 && header.previousSize() != lastSize)) {
        if (header.synced() > 0) {
          throw damaged(path, "was synced, but writes before it are missing");
        }
        return;
      }
      last = number;
      format1 = header.format1();
      lastSize = readRecords(in, number, Files.size(path));
      if (lastSize < header.synced()) {
        throw damaged(
            path, "was synced up to byte " + header.synced() + " but is bad from " + lastSize);
      }
    } catch (IOException e) {
      throw directory.failures().of("read " + path.getFileName(), e);
    }
  }

  /** Returns where the good records end. */
  private int readRecords(InputStream in, long number, long fileSize) throws IOException {
    ByteBuffer window = ByteBuffer.allocate(PORTION).order(ByteOrder.LITTLE_ENDIAN).flip();
    int at = LogFormat.HEADER;
    while (true) {
      window = fill(window, LogFormat.RECORD_HEADER, in);
      if (window.remaining() < LogFormat.RECORD_HEADER) {
        break;
      }
      int size = window.getInt();
      int checksum = window.getInt();
      if (size <= 0 || size > Math.min(fileSize, Edits.MAX_SIZE) - at - LogFormat.RECORD_HEADER) {
        break;
      }
      window = fill(window, size, in);
      int from = window.position();
      boolean intact =
          window.remaining() >= size
              && checksum == LogFormat.checksum(window.array(), from, size, number, at);
      if (!intact || !portion.addPacked(window.array(), from, from + size)) {
        break;
      }
      window.position(from + size);
      at += LogFormat.RECORD_HEADER + size;
      if (portion.size() >= PORTION) {
        passOn();
      }
    }
    passOn();
    return at;
  }

  /** A window with at least so many bytes left to read, unless the file ends first. */
  private static ByteBuffer fill(ByteBuffer window, int wanted, InputStream in) throws IOException {
    if (window.remaining() >= wanted) {
      return window;
    }
    ByteBuffer filled =
        wanted > window.capacity()
            ? ByteBuffer.allocate(wanted).order(window.order()).put(window)
            : window.compact();
    int read = in.readNBytes(filled.array(), filled.position(), filled.remaining());
    return filled.position(filled.position() + read).flip();
  }

  private void passOn() {
    if (portion.count() > 0) {
      sink.accept(format1 ? KeyPrefix.addToAll(portion) : portion);
      portion.clear();
    }
  }

  private StorageException damaged(Path log, String how) {
    return directory.failures().damaged("the write log " + log.getFileName() + " " + how);
  }
}
