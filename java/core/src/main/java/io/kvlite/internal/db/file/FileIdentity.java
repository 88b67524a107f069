package io.kvlite.internal.db.file;

import io.kvlite.internal.Utf8;
import io.kvlite.internal.db.error.FailureLatch;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Notices when the paths of open files stop leading to them. Writes to such files would be lost,
 * and whatever is at the paths now is someone else's. Safe for any number of threads.
 */
public final class FileIdentity {
  private static final int ENOENT = 2;
  private static final int ENOTDIR = 20;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Watched(Path path, byte[] name, long identity) {}

  private final Failures failures;
  private final FailureLatch latch;
  private final List<Watched> watched = new CopyOnWriteArrayList<>();

  public FileIdentity(Failures failures, FailureLatch latch) {
    this.failures = failures;
    this.latch = latch;
  }

  /**
   * Watches a file that the caller holds open, so that no other can take its inode.
   *
   * @return what tells it from other files, or 0 where the system has no such thing
   */
  public long watch(Path file) {
    byte[] name = Utf8.encode(file);
    long identity = NativeFile.identity(name);
    if (identity < 0) {
      throw failures.of("look for " + file.getFileName(), (int) -identity);
    }
    watched.add(new Watched(file, name, identity));
    return identity;
  }

  /** Throws, and trips the latch, if a file has been removed or replaced. */
  public void check() {
    for (Watched file : watched) {
      if (!isInPlace(file)) {
        StorageException lost =
            failures.of(
                StorageException.Kind.IO_ERROR,
                file.path.getFileName() + " was removed or replaced while the database was open");
        latch.trip(lost);
        throw lost;
      }
    }
  }

  private boolean isInPlace(Watched file) {
    long found = NativeFile.identity(file.name);
    if (found < 0 && found != -ENOENT && found != -ENOTDIR) {
      throw failures.of("look for " + file.path.getFileName(), (int) -found);
    }
    return found == file.identity;
  }
}
