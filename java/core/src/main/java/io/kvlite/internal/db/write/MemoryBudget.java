package io.kvlite.internal.db.write;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.internal.db.row.IndexMemory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The heap that a database's memtables, filters and indexes may take together. Databases that were
 * given no size also share a quarter of the heap: each may take its default while little of that is
 * in use, and otherwise an equal part. Safe for any number of threads.
 */
public final class MemoryBudget implements IndexMemory, AutoCloseable {
  private static final long SHARED_LIMIT = Runtime.getRuntime().maxMemory() / 4;
  private static final AtomicLong SHARED_USE = new AtomicLong();
  private static final AtomicInteger SHARERS = new AtomicInteger();

  /** However small the buffer, a few filters are worth having. */
  private static final long LEAST_FOR_INDEXES = 256 << 10;

  /** A smaller change is not worth touching what all databases share. */
  private static final long STEP = 128 << 10;

  private final long own;
  private final boolean shared;
  private final AtomicLong indexBytes = new AtomicLong();
  private volatile long memtableBytes;

  @GuardedBy("this")
  private long reported;

  @GuardedBy("this")
  private boolean closed;

  public MemoryBudget(long bytes, boolean shared) {
    own = bytes;
    this.shared = shared;
    SHARERS.addAndGet(shared ? 1 : 0);
  }

  public long limit() {
    return shared && SHARED_USE.get() > SHARED_LIMIT / 2
        ? Math.min(own, SHARED_LIMIT / Math.max(1, SHARERS.get()))
        : own;
  }

  /** The most that each of the two memtables may hold now. */
  long memtableCapacity() {
    long limit = limit();
    return (limit - Math.min(indexBytes.get(), limit / 2)) / 2;
  }

  /** What the runs' filters and indexes should stay under, which leaves room for one more merge. */
  long runIndexTarget() {
    return indexLimit() * 3 / 4;
  }

  private long indexLimit() {
    return Math.max(LEAST_FOR_INDEXES, limit() / 2);
  }

  public boolean isOverdrawn() {
    return indexBytes.get() > indexLimit();
  }

  void memtablesTake(long bytes) {
    if (Math.abs(bytes - memtableBytes) >= STEP) {
      memtableBytes = bytes;
      report();
    }
  }

  @Override
  public boolean tryReserve(long bytes) {
    boolean fits = indexBytes.addAndGet(bytes) <= indexLimit();
    release(fits ? 0 : bytes);
    return fits;
  }

  @Override
  public void release(long bytes) {
    indexBytes.addAndGet(-bytes);
    report();
  }

  /** The same memory for a luxury: up to a quarter of the limit, if memtables are not using it. */
  public IndexMemory spare() {
    return new IndexMemory() {
      @Override
      public boolean tryReserve(long bytes) {
        long free = Math.max(LEAST_FOR_INDEXES, limit() - memtableBytes) - indexBytes.get();
        return bytes <= Math.min(free, indexLimit() / 2) && MemoryBudget.this.tryReserve(bytes);
      }

      @Override
      public void release(long bytes) {
        MemoryBudget.this.release(bytes);
      }
    };
  }

  private synchronized void report() {
    long use = shared && !closed ? memtableBytes + indexBytes.get() : 0;
    SHARED_USE.addAndGet(use - reported);
    reported = use;
  }

  @Override
  public synchronized void close() {
    SHARERS.addAndGet(shared && !closed ? -1 : 0);
    closed = true;
    report();
  }
}
