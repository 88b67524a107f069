package io.kvlite.internal.db.log;

import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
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
  private final DatabaseDirectory directory;
  private final Consumer<Edits> sink;

  /** The last log that was replayed or merged, and where its good records ended. */
  private long last;

  private long lastSize = -1;

  private LogReader(DatabaseDirectory directory, long merged, Consumer<Edits> sink) {
    this.directory = directory;
    this.last = merged;
    this.sink = sink;
  }

  /** Passes on each batch in the logs after number {@code merged}. */
  public static void replay(DatabaseDirectory directory, long merged, Consumer<Edits> sink) {
    LogReader reader = new LogReader(directory, merged, sink);
    for (long number : directory.logs()) {
      if (number > merged) {
        reader.read(number);
      }
    }
  }

  private void read(long number) {
    Path path = directory.log(number);
    try (InputStream in = new BufferedInputStream(new FileInputStream(path.toFile()), 1 << 16)) {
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
    byte[] head = new byte[LogFormat.RECORD_HEADER];
    int at = LogFormat.HEADER;
    while (in.readNBytes(head, 0, head.length) == head.length) {
      int size = (int) Edit.INT.get(head, 0);
      if (size <= 0 || size > Math.min(fileSize, Edits.MAX_SIZE) - at - head.length) {
        break;
      }
      byte[] packed = in.readNBytes(size);
      boolean intact = (int) Edit.INT.get(head, 4) == LogFormat.checksum(packed, size, number, at);
      Edits edits = intact ? Edits.parse(packed) : null;
      if (edits == null) {
        break;
      }
      sink.accept(edits);
      at += head.length + size;
    }
    return at;
  }

  private StorageException damaged(Path log, String how) {
    return directory.failures().damaged("the write log " + log.getFileName() + " " + how);
  }
}
