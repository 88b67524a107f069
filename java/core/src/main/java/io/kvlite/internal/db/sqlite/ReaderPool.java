package io.kvlite.internal.db.sqlite;

import io.kvlite.internal.db.row.Row;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The connections that read, opened on demand and lent for one call or for the life of a {@link
 * ReadTransaction}. A thread tends to get the same one, so that parallel readers share no cache
 * line.
 *
 * <p>Between a complete checkpoint and the next commit, the data file is <i>at rest</i>: it holds
 * everything and does not change. A connection then keeps one read transaction open from use to
 * use, in which the C layer can walk the file's pages without running SQL.
 */
public final class ReaderPool implements ConnectionLender, AutoCloseable {
  /** The {@link #generation} while a commit that readers must see at once is under way. */
  static final long CHANGING = -1;

  /** Gets have connections to spare even when read transactions hold all that they may. */
  private static final int SLOTS = ReadTransactions.MAX + 32;

  /** Threads start their search at one of these first slots, whose connections stay open. */
  private static final int HOMES =
      Math.min(32, Integer.highestOneBit(2 * Runtime.getRuntime().availableProcessors()));

  private static final long NOT_AT_REST = 0;
  private static final int PADDING = 32;

  private static final int FREE = 0;
  private static final int LENT = 1;
  private static final int PINNED = 2;

  private final DataFile file;
  private final AtomicIntegerArray states = new AtomicIntegerArray((SLOTS + 1) * PADDING);
  private final AtomicReferenceArray<@Nullable TableConnection> connections =
      new AtomicReferenceArray<>(SLOTS);
  private final ReentrantLock opening = new ReentrantLock();
  private volatile boolean closed;

  /** Names the present period of rest, or is {@link #NOT_AT_REST}. */
  private volatile long rest = NOT_AT_REST;

  /** For each slot, the period in which its lasting transaction began. */
  private final AtomicLongArray heldRest = new AtomicLongArray(SLOTS);

  private volatile long generation;

  /** Only the writer counts these. */
  private long periodsOfRest;

  private long commits;

  public ReaderPool(DataFile file) {
    this.file = file;
  }

  /** Takes over an open connection, before the pool is first used. */
  public void adopt(TableConnection table) {
    connections.set(0, table);
  }

  public Row get(byte[] key, byte @Nullable [] into) {
    int slot = take();
    try {
      return current(slot).get(key, into);
    } finally {
      giveBack(slot);
    }
  }

  @Override
  public <T> T use(Function<TableConnection, T> work) {
    int slot = take();
    try {
      return work.apply(current(slot));
    } finally {
      giveBack(slot);
    }
  }

  /** Takes a slot, and keeps its connection in a read transaction until {@link #unpin}. */
  int pin() {
    int slot = take();
    try {
      TableConnection table = current(slot);
      if (heldRest.get(slot) == NOT_AT_REST) {
        table.transact(TableConnection.BEGIN_READ);
      }
      states.set(flag(slot), PINNED);
      return slot;
    } catch (RuntimeException | Error e) {
      try {
        endTransaction(slot);
      } finally {
        giveBack(slot);
      }
      throw e;
    }
  }

  void unpin(int slot) {
    states.set(flag(slot), LENT);
    try {
      if (heldRest.get(slot) != rest || rest == NOT_AT_REST) {
        endTransaction(slot);
      }
    } finally {
      giveBack(slot);
    }
  }

  /** Transactions that begin under the same generation show the same table. */
  long generation() {
    return generation;
  }

  /**
   * The writer calls this before a commit.
   *
   * @param visible whether the commit is a write, rather than a move of what readers see already
   */
  void beginCommit(boolean visible) {
    endRest();
    if (visible) {
      generation = CHANGING;
    }
  }

  void endCommit() {
    generation = ++commits;
  }

  boolean isAtRest() {
    return rest != NOT_AT_REST;
  }

  /** Called when the WAL has nothing that the file lacks. */
  public void beginRest() {
    if (!isAtRest()) {
      rest = ++periodsOfRest;
    }
  }

  /** Lasting transactions would hold up the next checkpoint. */
  void endRest() {
    if (!isAtRest()) {
      return;
    }
    rest = NOT_AT_REST;
    for (int slot = 0; slot < SLOTS; slot++) {
      while (heldRest.get(slot) != NOT_AT_REST && states.get(flag(slot)) != PINNED) {
        if (tryTake(slot)) {
          try {
            endTransaction(slot);
          } finally {
            giveBack(slot);
          }
        } else {
          LockSupport.parkNanos(20_000);
        }
      }
    }
  }

  /** The slot's connection, with no transaction or with one that shows the table as it is now. */
  private TableConnection current(int slot) {
    if (heldRest.get(slot) != rest || connection(slot).hasFailed()) {
      renewTransaction(slot);
    }
    return connection(slot);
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
      connection(slot).transact(TableConnection.BEGIN_READ_CHECKPOINTED);
      begun = true;
    } finally {
      // A commit that came in between may be in the transaction's view and not in the file.
      if (!begun || rest != period) {
        endTransaction(slot);
      }
    }
  }

  private void endTransaction(int slot) {
    TableConnection table = connections.get(slot);
    try {
      if (table != null) {
        table.transact(TableConnection.ROLLBACK);
      }
    } catch (RuntimeException | Error brokenOrClosed) {
      discard(slot);
    }
    heldRest.set(slot, NOT_AT_REST);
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

  private static int flag(int slot) {
    return (slot + 1) * PADDING;
  }

  private boolean tryTake(int slot) {
    return states.get(flag(slot)) == FREE && states.compareAndSet(flag(slot), FREE, LENT);
  }

  private void giveBack(int slot) {
    states.setRelease(flag(slot), FREE);
  }

  /** The connection of a slot that the caller holds. */
  TableConnection connection(int slot) {
    TableConnection table = connections.get(slot);
    return table != null ? table : open(slot);
  }

  private TableConnection open(int slot) {
    opening.lock();
    try {
      requireOpen();
      TableConnection table = file.connect();
      connections.set(slot, table);
      return table;
    } finally {
      opening.unlock();
    }
  }

  /** Under the lock, so that {@link #close} does not return while a connection is closing. */
  private void discard(int slot) {
    opening.lock();
    try {
      TableConnection table = connections.getAndSet(slot, null);
      heldRest.set(slot, NOT_AT_REST);
      if (table != null) {
        table.close();
      }
    } finally {
      opening.unlock();
    }
  }

  /** Closes the idle connections that a burst left behind. */
  public void trim() {
    for (int slot = 2 * HOMES; slot < SLOTS; slot++) {
      if (connections.get(slot) != null && tryTake(slot)) {
        try {
          discard(slot);
        } finally {
          giveBack(slot);
        }
      }
    }
  }

  void requireOpen() {
    if (closed) {
      throw file.failures.closed();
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
