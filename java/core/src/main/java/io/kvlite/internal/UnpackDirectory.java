package io.kvlite.internal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** A {@link PrivateDirectory}, used by one process at a time and emptied between uses. */
final class UnpackDirectory {
  private static final String LOCK = "lock";
  private static final Duration LOCK_TIMEOUT = Duration.ofSeconds(20);

  interface Work<T> {
    T in(Path directory) throws IOException;
  }

  private UnpackDirectory() {}

  static <T> T use(Path parent, Work<T> work) throws IOException {
    Path directory = PrivateDirectory.in(parent.toAbsolutePath());
    synchronized (Binder.JVM_LOCK) {
      try (FileChannel lock = FileChannel.open(directory.resolve(LOCK), CREATE, WRITE)) {
        acquire(lock);
        empty(directory); // of what a killed process left
        try {
          return work.in(directory);
        } finally {
          empty(directory);
        }
      }
    }
  }

  /** Polls, because an interrupt would close the channel under a blocking lock call. */
  private static void acquire(FileChannel lock) throws IOException {
    long start = System.nanoTime();
    while (lock.tryLock() == null) {
      if (System.nanoTime() - start > LOCK_TIMEOUT.toNanos()) {
        throw new IOException("another process has held the lock for " + LOCK_TIMEOUT);
      }
      LockSupport.parkNanos(2_000_000);
    }
  }

  /** What cannot be deleted now, such as a loaded library on Windows, is tried at the next use. */
  private static void empty(Path directory) {
    File[] files = directory.toFile().listFiles(file -> !file.getName().equals(LOCK));
    for (File file : files == null ? new File[0] : files) {
      file.delete();
    }
  }
}
