package io.kvlite.internal.db.file;

import io.kvlite.internal.db.error.FailureLatch;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Notices when the paths of open files stop leading to them. Writes to such files would be lost,
 * and whatever is at the paths now is someone else's. Safe for any number of threads.
 */
public final class FileIdentity {
  private record Watched(Path path, Optional<Object> key) {}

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
   * @return what tells it from other files, where the system has such a thing
   */
  public Optional<Object> watch(Path file) {
    try {
      Optional<Object> key = key(file);
      watched.add(new Watched(file, key));
      return key;
    } catch (IOException e) {
      throw failures.of("look for " + file.getFileName(), e);
    }
  }

  private static Optional<Object> key(Path file) throws IOException {
    return Optional.ofNullable(Files.readAttributes(file, BasicFileAttributes.class).fileKey());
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
    try {
      return key(file.path).equals(file.key);
    } catch (NoSuchFileException e) {
      return false;
    } catch (IOException e) {
      throw failures.of("look for " + file.path.getFileName(), e);
    }
  }
}
