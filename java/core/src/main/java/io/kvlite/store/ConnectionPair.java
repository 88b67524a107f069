package io.kvlite.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.internal.SqlException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Shares a store's two connections among threads. All writes use the main one, and a transaction
 * keeps it from start to end. Reads prefer it too, since only its cache outlives its commits; when
 * it is taken they use the spare, and so never wait for a writer.
 */
final class ConnectionPair {
  private final StoreFile file;
  private final StoreConnection main;

  @GuardedBy("spareLock")
  private final StoreConnection spare;

  private final WriterQueue writers = new WriterQueue();
  private final ReentrantLock spareLock = new ReentrantLock();

  /** The thread that is in a transaction. */
  private volatile @Nullable Thread owner;

  /**
   * Why the owner's transaction can only be rolled back. SQLite may have done so already, and would
   * then commit each further write by itself.
   */
  private @Nullable Throwable doom;

  /**
   * Whether the main connection may be in a transaction. If an {@link Error} kept one from ending,
   * the next thread to have the connection rolls it back, or its writes would never commit.
   */
  private boolean unfinished;

  ConnectionPair(StoreFile file) {
    this.file = file;
    main = file.open();
    try {
      spare = file.open();
    } catch (RuntimeException | Error e) {
      main.close();
      throw e;
    }
  }

  boolean inTransaction() {
    return owner == Thread.currentThread();
  }

  <T> T read(Function<StoreConnection, T> work) {
    if (inTransaction()) {
      return continueTransaction("read", work);
    }
    if (writers.tryStartRead()) {
      try {
        rollBackUnfinished();
        return apply("read", main, work);
      } finally {
        writers.endRead();
      }
    }
    spareLock.lock();
    try {
      return apply("read", spare, work);
    } finally {
      spareLock.unlock();
    }
  }

  <T> T write(Function<StoreConnection, T> work) {
    if (inTransaction()) {
      return continueTransaction("write", work);
    }
    awaitTurn("write");
    try {
      rollBackUnfinished();
      return apply("write", main, work);
    } finally {
      writers.endWrite();
    }
  }

  /** Runs upkeep, which SQLite allows only outside a transaction. */
  void maintain(String operation, Consumer<StoreConnection> work) {
    awaitTurn(operation);
    try {
      rollBackUnfinished();
      work.accept(main);
    } finally {
      writers.endWrite();
    }
  }

  void begin() {
    awaitTurn("start a transaction");
    try {
      rollBackUnfinished();
      unfinished = true;
      main.begin();
      doom = null;
      owner = Thread.currentThread();
    } catch (SqlException e) {
      throw file.failure("start a transaction", e);
    } finally {
      if (!inTransaction()) {
        writers.endWrite();
      }
    }
  }

  /** Ends the transaction, whether it commits or not. */
  void commit() {
    requireTransaction();
    try {
      commitUnlessDoomed();
    } catch (RuntimeException | Error e) {
      rollbackAfter(e);
      throw e;
    }
    endTransaction();
  }

  void rollback() {
    requireTransaction();
    try {
      rollBackUnfinished();
    } finally {
      endTransaction();
    }
  }

  /** Rolls back without hiding the failure that called for it. */
  void rollbackAfter(Throwable failure) {
    try {
      rollback();
    } catch (RuntimeException e) {
      failure.addSuppressed(e);
    }
  }

  @SuppressWarnings("GuardedBy") // Any thread may close a connection.
  void close() {
    try {
      spare.close();
    } finally {
      main.close();
      writers.abandon();
    }
  }

  private void awaitTurn(String operation) {
    if (inTransaction()) {
      throw new IllegalStateException("cannot " + operation + " inside a transaction");
    }
    if (!writers.startWrite(file.options().busyTimeout())) {
      Thread holder = owner;
      throw file.busy(
          operation,
          holder == null ? "other threads" : "a transaction of the thread " + holder.getName());
    }
  }

  private <T> T continueTransaction(String operation, Function<StoreConnection, T> work) {
    requireNotDoomed(operation);
    try {
      return apply(operation, main, work);
    } catch (KVStoreException | Error e) {
      doom = e;
      throw e;
    }
  }

  private void requireTransaction() {
    if (!inTransaction()) {
      throw new IllegalStateException("this thread has not started a transaction");
    }
  }

  private void requireNotDoomed(String operation) {
    if (doom != null) {
      int code = doom instanceof KVStoreException failure ? failure.code() : SqlException.ABORT;
      var refusal =
          file.failure(operation, "the transaction has failed, and none of it counts", code);
      refusal.initCause(doom);
      throw refusal;
    }
  }

  /** Lets the next thread have the main connection, in whatever state it is. */
  void endTransaction() {
    owner = null;
    writers.endWrite();
  }

  private void commitUnlessDoomed() {
    requireNotDoomed("commit");
    try {
      main.commit();
    } catch (SqlException e) {
      throw file.failure("commit", e);
    }
    unfinished = false;
  }

  private void rollBackUnfinished() {
    if (unfinished) {
      try {
        main.rollback();
      } catch (SqlException e) {
        throw file.failure("roll back", e);
      }
      unfinished = false;
    }
  }

  private <T> T apply(
      String operation, StoreConnection connection, Function<StoreConnection, T> work) {
    try {
      return work.apply(connection);
    } catch (SqlException e) {
      throw file.failure(operation, e);
    }
  }
}
