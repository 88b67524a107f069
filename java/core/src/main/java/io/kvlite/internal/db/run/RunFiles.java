package io.kvlite.internal.db.run;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.file.NativeFile;
import io.kvlite.internal.db.row.IndexMemory;
import io.kvlite.internal.db.stats.Statistics;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Numbers, opens and deletes the files of a directory's runs. Safe for any number of threads. */
public final class RunFiles implements AutoCloseable {
  record Created(long number, NativeFile file) {}

  final IndexMemory memory;
  final Statistics statistics;

  private final DatabaseDirectory directory;
  private final boolean nameless;
  private final ReentrantLock lock = new ReentrantLock();

  @GuardedBy("lock")
  private final Set<NativeFile> open = new HashSet<>();

  @GuardedBy("lock")
  private long lastNumber;

  @GuardedBy("lock")
  private boolean closed;

  public RunFiles(DatabaseDirectory directory, IndexMemory memory, Statistics statistics) {
    this(directory, memory, statistics, false);
  }

  /**
   * For runs that no manifest will list. They lose their names at once, so not even a kill leaves
   * them.
   */
  public static RunFiles scratch(
      DatabaseDirectory directory, IndexMemory memory, Statistics statistics) {
    return new RunFiles(directory, memory, statistics, true);
  }

  private RunFiles(
      DatabaseDirectory directory, IndexMemory memory, Statistics statistics, boolean nameless) {
    this.nameless = nameless;
    this.directory = directory;
    this.memory = memory;
    this.statistics = statistics;
    lastNumber = directory.runs().stream().reduce(0L, Math::max);
  }

  Created create() {
    lock.lock();
    try {
      long number = ++lastNumber;
      Created created = new Created(number, track(() -> directory.create(directory.run(number))));
      if (nameless) {
        delete(number);
      }
      return created;
    } finally {
      lock.unlock();
    }
  }

  NativeFile open(long number) {
    Path path = directory.run(number);
    if (!DatabaseDirectory.exists(path, directory.failures())) {
      throw directory.failures().damaged("the run " + path.getFileName() + " is missing");
    }
    lock.lock();
    try {
      return track(() -> NativeFile.read(directory.failures(), path));
    } finally {
      lock.unlock();
    }
  }

  @GuardedBy("lock")
  private NativeFile track(Supplier<NativeFile> opener) {
    if (closed) {
      throw directory.failures().closed();
    }
    NativeFile file = opener.get();
    open.add(file);
    return file;
  }

  /** Makes new runs durable, names and all, so that the manifest may list them. */
  public void sync(List<PendingRun> runs) {
    runs.forEach(pending -> pending.run().sync());
    directory.sync();
  }

  void release(NativeFile file) {
    file.close();
    lock.lock();
    try {
      open.remove(file);
    } finally {
      lock.unlock();
    }
  }

  void delete(long number) {
    lock.lock();
    try {
      // Afterwards the number may be another opener's.
      if (!closed) {
        directory.discard(directory.run(number));
      }
    } finally {
      lock.unlock();
    }
  }

  /** The files of runs that a set lacks. */
  public List<Path> outside(RunSet runs) {
    Set<Long> numbers = new HashSet<>(directory.runs());
    runs.runs().forEach(pending -> numbers.remove(pending.run().descriptor.number()));
    return numbers.stream().map(directory::run).toList();
  }

  StorageException damaged(long number, Extent extent) {
    return damaged(
        "the run %s is bad from byte %s"
            .formatted(directory.run(number).getFileName(), extent.offset()));
  }

  StorageException damaged(String how) {
    return directory.failures().damaged(how);
  }

  /** Closes every run, and every file that is still being written. */
  @Override
  public void close() {
    lock.lock();
    try {
      closed = true;
      open.forEach(NativeFile::close);
    } finally {
      lock.unlock();
    }
  }
}
