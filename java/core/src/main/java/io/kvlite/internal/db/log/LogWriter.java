package io.kvlite.internal.db.log;

import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.file.NativeFile;
import io.kvlite.internal.db.row.Edits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * One write log, open for appending. The holder of the engine's write lock appends; any thread may
 * {@link #sync}, and those that do so together share one flush of the disk.
 */
public final class LogWriter {
  private static final int FIRST_RESERVATION = 64 * 1024;
  private static final int LARGEST_STEP = 4 << 20;

  /** Past this, one system call costs less than the page faults of a mapping. */
  private static final int LARGEST_MAPPED = 8 * 1024;

  public final long number;

  private final DatabaseDirectory directory;
  private final NativeFile file;
  private final boolean mmap;
  private final ByteBuffer staging;
  private @Nullable ByteBuffer mapping;
  private int reserved;
  private volatile int size = LogFormat.HEADER;

  /** The log before this one, which a sync must cover too. */
  private volatile @Nullable LogWriter previous;

  /** After a failed write or sync, no one can say what the file holds. */
  private volatile @Nullable StorageException failure;

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition flushed = lock.newCondition();
  private boolean flushing;
  private int synced;

  /**
   * Creates the log.
   *
   * @param staging from {@link #newStaging}; successive logs may share it
   */
  public LogWriter(
      DatabaseDirectory directory,
      long number,
      @Nullable LogWriter previous,
      boolean mmap,
      ByteBuffer staging) {
    this.staging = staging;
    this.directory = directory;
    this.number = number;
    this.previous = previous;
    this.mmap = mmap;
    Path path = directory.log(number);
    directory.delete(path); // A try that failed may have left it.
    file = NativeFile.create(directory.failures(), path);
    try {
      reserve(LogFormat.HEADER);
      file.write(0, LogFormat.header(number, previous == null ? 0 : previous.size));
    } catch (RuntimeException | Error e) {
      retire();
      throw e;
    }
  }

  public static ByteBuffer newStaging() {
    return ByteBuffer.allocateDirect(256 * 1024).order(ByteOrder.LITTLE_ENDIAN);
  }

  public int size() {
    return size;
  }

  public boolean hasFailed() {
    return failure != null;
  }

  /** Once this returns, the edits survive the death of the process. */
  public void append(Edits edits) {
    int at = size;
    int end = at + LogFormat.RECORD_HEADER + edits.size();
    if (end > reserved) {
      reserve(end);
    }
    int checksum = LogFormat.checksum(edits.array(), edits.size(), number, at);
    if (mmap && edits.size() <= LARGEST_MAPPED) {
      ByteBuffer to = mapping != null && end <= mapping.capacity() ? mapping : remap();
      to.putInt(at, edits.size()).putInt(at + 4, checksum);
      to.put(at + LogFormat.RECORD_HEADER, edits.array(), 0, edits.size());
    } else {
      write(at, checksum, edits);
    }
    size = end;
  }

  private ByteBuffer remap() {
    // If this fails halfway, the old buffer must not be touched again.
    mapping = null;
    ByteBuffer larger = file.map(reserved);
    mapping = larger;
    return larger;
  }

  private void write(int at, int checksum, Edits edits) {
    staging.clear().putInt(edits.size()).putInt(checksum);
    try {
      for (int done = 0; done < edits.size(); staging.clear()) {
        int part = Math.min(staging.remaining(), edits.size() - done);
        staging.put(edits.array(), done, part);
        file.write(at, staging);
        at += staging.position();
        done += part;
      }
    } catch (StorageException e) {
      failure = e;
      throw e;
    }
  }

  /** A store to a mapped page that has no disk space behind it would be a signal, not an error. */
  private void reserve(int needed) {
    int target = needed + Math.min(LARGEST_STEP, Math.max(FIRST_RESERVATION, reserved));
    file.reserve(target);
    reserved = target;
  }

  /** Returns once this log's first {@code wanted} bytes, and all logs before it, are durable. */
  public void sync(int wanted) {
    lock.lock();
    try {
      while (synced < wanted) {
        if (failure != null) {
          throw failure.again();
        }
        if (flushing) {
          flushed.awaitUninterruptibly();
        } else {
          lead();
        }
      }
    } finally {
      lock.unlock();
    }
  }

  /** Flushes for every waiter, without the lock, so that the next group can gather meanwhile. */
  private void lead() {
    flushing = true;
    boolean first = synced == 0;
    int reached = synced;
    lock.unlock();
    try {
      reached = flush(first);
    } catch (StorageException e) {
      failure = e;
    } finally {
      lock.lock();
      synced = reached;
      flushing = false;
      flushed.signalAll();
    }
  }

  private int flush(boolean first) {
    LogWriter before = previous;
    if (before != null) {
      before.sync(before.size);
    }
    int target = size;
    file.sync();
    if (first) {
      directory.sync();
    }
    file.write(LogFormat.SYNCED_AT, LogFormat.syncedMark(target));
    return target;
  }

  /** Deletes this log, whose content SQLite now holds durably. No append may follow. */
  public void retire() {
    end(() -> synced = Integer.MAX_VALUE);
    // If this fails, the next open finds the log merged and deletes it.
    directory.log(number).toFile().delete();
  }

  /** Closes this log and leaves it for the next open to recover. No append may follow. */
  public void abandon(StorageException cause) {
    end(() -> failure = cause);
  }

  private void end(Runnable outcome) {
    lock.lock();
    try {
      while (flushing) {
        flushed.awaitUninterruptibly();
      }
      outcome.run();
      previous = null;
      mapping = null;
      reserved = 0;
      file.close();
    } finally {
      lock.unlock();
    }
  }
}
