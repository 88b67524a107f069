package io.kvlite.cluster.log;

import io.kvlite.cluster.state.SyncedFiles;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;

/**
 * A file with the index of the last entry that this node began to apply. Such an entry is
 * committed, and synced in this node's log. The file itself is not synced, so after a power cut it
 * may name an earlier one. For one thread at a time.
 */
public final class AppliedMark implements AutoCloseable {
  private static final int SIZE = 2 * Long.BYTES;

  /** Not a channel, which an interrupt would close. */
  private final RandomAccessFile file;

  private long index;

  /** Opens the file, or creates it. */
  public AppliedMark(Path path) throws IOException {
    OptionalLong found = read(path);
    if (found.isEmpty()) {
      SyncedFiles.write(path, ByteBuffer.wrap(encode(0)));
    }
    index = found.orElse(0);
    file = new RandomAccessFile(path.toFile(), "rw");
  }

  /** Empty if the file is missing, as in a directory of the first release, or unreadable. */
  public static OptionalLong read(Path path) throws IOException {
    if (!Files.exists(path) || Files.size(path) != SIZE) {
      return OptionalLong.empty();
    }
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(path));
    long index = bytes.getLong();
    return bytes.getLong() == ~index ? OptionalLong.of(index) : OptionalLong.empty();
  }

  private static byte[] encode(long index) {
    return ByteBuffer.allocate(SIZE).putLong(index).putLong(~index).array();
  }

  public long index() {
    return index;
  }

  /** Does nothing while the log is being replayed. */
  public void advance(long to) throws IOException {
    if (to > index) {
      file.seek(0);
      file.write(encode(to));
      index = to;
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
