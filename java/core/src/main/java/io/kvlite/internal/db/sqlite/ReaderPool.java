package io.kvlite.internal.db.sqlite;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.row.Row;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The connections that read, opened on demand and lent for one get or for the life of a {@link
 * ReadTransaction}. A thread tends to get the same one, so that parallel readers share no cache
 * line.
 *
 * <p>Between a complete checkpoint and the next commit, the data file is <i>at rest</i>: it holds
 * everything and does not change. A connection then keeps one read transaction open from use to
 * use, in which the C layer can walk the file's pages without running SQL.
 */
public final class ReaderPool implements AutoCloseable {
  /** The most cursors, scans and snapshots that can be open at once. */
  static final int MAX_PINS = 256;

  /** Gets have connections to spare even when every pin is taken. */
  private static final int SLOTS = MAX_PINS + 32;

  /** Threads start their search at one of these first slots, whose connections stay open. */
  private static final int HOMES =
      Math.min(32, Integer.highestOneBit(2 * Runtime.getRuntime().availableProcessors()));

  private static final long NOT_AT_REST = 0;
  private static final int PADDING = 32;
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private final DataFile site;
  private final AtomicIntegerArray lent = new AtomicIntegerArray((SLOTS + 1) * PADDING);
  private final AtomicReferenceArray<@Nullable TableConnection> tables =
      new AtomicReferenceArray<>(SLOTS);
  private final AtomicReferenceArray<@Nullable ReadTransaction> pins =
      new AtomicReferenceArray<>(SLOTS);
  private final Semaphore pinsLeft = new Semaphore(MAX_PINS);
  private final ReentrantLock opening = new ReentrantLock();
  private volatile boolean closed;

  /** Names the present period of rest, or is {@link #NOT_AT_REST}. */
  private volatile long rest = NOT_AT_REST;

  /** For each slot, the period in which its lasting transaction began. */
  private final AtomicLongArray heldRest = new AtomicLongArray(SLOTS);

  private long periodsOfRest;

  public ReaderPool(DataFile site) {
    this.site = site;
  }

  /** Takes over an open connection, before the pool is first used. */
  public void adopt(TableConnection table) {
    tables.set(0, table);
  }

  public Failures failures() {
    return site.failures;
  }

  public Row get(byte[] key, byte @Nullable [] into) {
    int slot = take();
    try {
      return current(slot).get(key, into);
    } finally {
      giveBack(slot);
    }
  }

  public <T> T use(Function<TableConnection, T> work) {
    int slot = take();
    try {
      return work.apply(current(slot));
    } finally {
      giveBack(slot);
    }
  }

  /** Fixes the table as it is now, until the pin is closed. */
  public ReadTransaction pin(ReadTransaction.Purpose purpose, InstantSource clock) {
    awaitPin();
    int slot = take();
    boolean pinned = false;
    try {
      TableConnection table = current(slot);
      if (heldRest.get(slot) == NOT_AT_REST) {
        table.transact(TableConnection.BEGIN_READ);
      }
      // The time is read second, so that whatever was reclaimed before has expired by it.
      ReadTransaction pin = new ReadTransaction(this, slot, table, purpose, clock.millis());
      pins.set(slot, pin);
      pinned = true;
      return pin;
    } finally {
      if (!pinned) {
        discard(slot);
        giveBack(slot);
        pinsLeft.release();
      }
    }
  }

  void unpin(int slot) {
    pins.set(slot, null);
    try {
      if (heldRest.get(slot) != rest || rest == NOT_AT_REST) {
        endTransaction(slot);
      }
    } finally {
      giveBack(slot);
      pinsLeft.release();
    }
  }

  boolean isAtRest() {
    return rest != NOT_AT_REST;
  }

  /** The writer calls this when a checkpoint has left nothing in the write-ahead log. */
  public void beginRest() {
    if (!isAtRest()) {
      rest = ++periodsOfRest;
    }
  }

  /** The writer calls this before a commit. Lasting transactions would hold up its checkpoint. */
  void endRest() {
    if (!isAtRest()) {
      return;
    }
    rest = NOT_AT_REST;
    for (int slot = 0; slot < SLOTS; slot++) {
      while (heldRest.get(slot) != NOT_AT_REST && pins.get(slot) == null) {
        if (tryTake(slot)) {
          endTransaction(slot);
          giveBack(slot);
        } else {
          LockSupport.parkNanos(20_000);
        }
      }
    }
  }

  /** The slot's connection, with no transaction or with one that shows the table as it is now. */
  private TableConnection current(int slot) {
    if (heldRest.get(slot) != rest || table(slot).hasFailed()) {
      renewTransaction(slot);
    }
    return table(slot);
  }

  private void renewTransaction(int slot) {
    endTransaction(slot);
    long period = rest;
    if (period == NOT_AT_REST) {
      return;
    }
    heldRest.set(slot, period);
    boolean begun = false;
    try {
      table(slot).transact(TableConnection.BEGIN_READ_CHECKPOINTED);
      begun = true;
    } finally {
      // A commit that came in between may be in the transaction's view and not in the file.
      if (!begun || rest != period) {
        endTransaction(slot);
      }
    }
  }

  private void endTransaction(int slot) {
    TableConnection table = tables.get(slot);
    try {
      if (table != null) {
        table.transact(TableConnection.ROLLBACK);
      }
    } catch (StorageException | IllegalStateException brokenOrClosed) {
      discard(slot);
    }
    heldRest.set(slot, NOT_AT_REST);
  }

  public List<ReadTransaction> pins() {
    return IntStream.range(0, SLOTS).mapToObj(pins::get).filter(Objects::nonNull).toList();
  }

  private void awaitPin() {
    if (pinsLeft.tryAcquire()) {
      return;
    }
    boolean interrupted = Thread.interrupted();
    try {
      if (pinsLeft.tryAcquire(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    throw site.failures.of(
        StorageException.Kind.IN_USE,
        MAX_PINS + " cursors, scans and snapshots are open, which is the limit; close some");
  }

  private int take() {
    int slot = System.identityHashCode(Thread.currentThread()) & (HOMES - 1);
    while (!tryTake(slot)) {
      if (++slot == SLOTS) {
        slot = 0;
        LockSupport.parkNanos(50_000);
      }
    }
    return slot;
  }

  private boolean tryTake(int slot) {
    int flag = (slot + 1) * PADDING;
    return lent.get(flag) == 0 && lent.compareAndSet(flag, 0, 1);
  }

  private void giveBack(int slot) {
    lent.setRelease((slot + 1) * PADDING, 0);
  }

  private TableConnection table(int slot) {
    TableConnection table = tables.get(slot);
    return table != null ? table : open(slot);
  }

  private TableConnection open(int slot) {
    opening.lock();
    try {
      requireOpen();
      TableConnection table = site.connect();
      tables.set(slot, table);
      return table;
    } finally {
      opening.unlock();
    }
  }

  /** Under the lock, so that {@link #close} does not return while a connection is closing. */
  private void discard(int slot) {
    opening.lock();
    try {
      TableConnection table = tables.getAndSet(slot, null);
      if (table != null) {
        table.close();
      }
      heldRest.set(slot, NOT_AT_REST);
    } finally {
      opening.unlock();
    }
  }

  /** Closes the idle connections that a burst left behind. */
  public void trim() {
    for (int slot = 2 * HOMES; slot < SLOTS; slot++) {
      if (tables.get(slot) != null && tryTake(slot)) {
        discard(slot);
        giveBack(slot);
      }
    }
  }

  public boolean isClosed() {
    return closed;
  }

  public void requireOpen() {
    if (closed) {
      throw site.failures.closed();
    }
  }

  /** Waits for the native calls in flight. Whoever still holds a connection finds it closed. */
  @Override
  public void close() {
    closed = true;
    for (int slot = 0; slot < SLOTS; slot++) {
      discard(slot);
    }
  }
}
