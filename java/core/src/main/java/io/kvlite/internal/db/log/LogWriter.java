package io.kvlite.internal.db.log;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.file.NativeFile;
import io.kvlite.internal.db.row.Edits;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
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
  private final Path path;
  private final NativeFile file;

  /** Null if the log is not to be mapped. */
  private @Nullable ByteBuffer faultFlag;

  private @Nullable ByteBuffer mapping;
  private int reserved;
  private volatile int size = LogFormat.HEADER;

  /** The log before this one, which a sync must cover too. */
  private volatile @Nullable LogWriter previous;

  /** After a failed write or sync, no one can say what the file holds. */
  private volatile @Nullable Throwable failure;

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition flushed = lock.newCondition();

  @GuardedBy("lock")
  private boolean flushing;

  @GuardedBy("lock")
  private boolean ended;

  @GuardedBy("lock")
  private int synced;

  /** Creates the log. */
  public LogWriter(
      DatabaseDirectory directory, long number, @Nullable LogWriter previous, boolean mmap) {
    this.directory = directory;
    this.number = number;
    this.previous = previous;
    path = directory.log(number);
    directory.delete(path); // A try that failed may have left it.
    file = directory.create(path);
    try {
      faultFlag = mmap ? file.faultFlag() : null;
      reserve(LogFormat.HEADER);
      byte[] header = LogFormat.header(number, previous == null ? 0 : previous.size);
      file.write(0, header, 0, header.length);
    } catch (RuntimeException | Error e) {
      file.close();
      directory.discard(path);
      throw e;
    }
  }

  public int size() {
    return size;
  }

  public boolean hasFailed() {
    return failure != null;
  }

  /**
   * Once this returns, the edits survive the death of the process. If it throws, the log is as it
   * was or {@linkplain #hasFailed has failed}.
   */
  public void append(Edits edits) {
    int at = size;
    int end = at + LogFormat.RECORD_HEADER + edits.size();
    if (end > reserved) {
      reserve(end);
    }
    int checksum = LogFormat.checksum(edits.array(), 0, edits.size(), number, at);
    ByteBuffer flag = faultFlag;
    ByteBuffer to = flag != null && edits.size() <= LARGEST_MAPPED ? mapped(end) : null;
    try {
      if (to == null) {
        file.write(
            at, LogFormat.recordHeader(edits.size(), checksum), edits.array(), 0, edits.size());
      } else {
        to.putInt(at, edits.size()).putInt(at + 4, checksum);
        to.put(at + LogFormat.RECORD_HEADER, edits.array(), 0, edits.size());
      }
      size = end;
      // Between a volatile store and load, neither the compiler nor the processor reorders.
      if (failure != null || (flag != null && flag.getInt(0) != 0)) {
        throw file.lost();
      }
    } catch (RuntimeException | Error e) {
      failure = e;
      throw e;
    }
  }

  private ByteBuffer mapped(int end) {
    if (mapping == null || end > mapping.capacity()) {
      // If this fails halfway, the old buffer must not be touched again.
      mapping = null;
      mapping = file.map(reserved);
    }
    return mapping;
  }

  /** With its space reserved, a full disk is an error here rather than a fault in the mapping. */
  private void reserve(int needed) {
    int target = needed + Math.min(LARGEST_STEP, Math.max(FIRST_RESERVATION, reserved));
    verify(); // Growing a file that was cut short would hide that.
    requireNoFailure();
    file.reserve(target);
    reserved = target;
  }

  /** Fails the log if another program has removed it or cut it short. For any thread. */
  public void verify() {
    lock.lock();
    try {
      if (!ended && !file.isInPlace()) {
        failure = file.lost();
      }
    } finally {
      lock.unlock();
    }
  }

  private void requireNoFailure() {
    Throwable cause = failure;
    if (cause != null) {
      throw directory.failures().repeat("write " + path.getFileName(), cause);
    }
  }

  /** Returns once this log's first {@code wanted} bytes, and all logs before it, are durable. */
  public void sync(int wanted) {
    lock.lock();
    try {
      while (synced < wanted) {
        requireNoFailure();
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
  @GuardedBy("lock")
  private void lead() {
    flushing = true;
    boolean first = synced == 0;
    int reached = synced;
    lock.unlock();
    try {
      reached = flush(first);
    } catch (RuntimeException | Error e) {
      failure = e;
    } finally {
      // Queueing for the lock allocates, and an Error here would leave the others waiting for ever.
      while (!lock.tryLock()) {
        LockSupport.parkNanos(1000);
      }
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
    directory.check();
    file.check();
    byte[] mark = LogFormat.syncedMark(target);
    file.write(LogFormat.SYNCED_AT, mark, 0, mark.length);
    return target;
  }

  /** Deletes this log, whose content is now durable elsewhere. No append may follow. */
  public void retire() {
    end(null);
    directory.discard(path);
  }

  /** Closes this log and leaves it for the next open to recover. No append may follow. */
  public void abandon(Throwable cause) {
    end(cause);
  }

  private void end(@Nullable Throwable cause) {
    lock.lock();
    try {
      while (flushing) {
        flushed.awaitUninterruptibly();
      }
      if (cause == null) {
        synced = Integer.MAX_VALUE;
      } else {
        failure = cause;
      }
      ended = true;
      previous = null;
      faultFlag = null;
      mapping = null;
      reserved = 0;
    } finally {
      lock.unlock();
    }
    file.close();
  }
}
