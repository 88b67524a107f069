package io.kvlite.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.internal.Handle;
import io.kvlite.internal.Library;
import io.kvlite.internal.SqlConnection;
import io.kvlite.internal.SqlException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A connection with the statements of kvlite/store.h. It serves one thread at a time, but any
 * thread may close it. A failure is a {@link SqlException}.
 */
final class StoreConnection implements AutoCloseable {
  // kvl_store_form
  static final int NOTHING = 0;
  static final int INTEGER = 1;
  static final int FLOAT = 2;
  static final int TEXT = 3;
  static final int BLOB = 4;
  static final int META = 5;

  // kvl_store_change
  static final int INSERT = 0;
  static final int UPDATE = 1;
  static final int DELETE = 2;

  // kvl_store_step
  private static final int BEGIN = 0;
  private static final int COMMIT = 1;
  private static final int ROLLBACK = 2;

  @SuppressWarnings("UnnecessaryLambda") // Linking one at its first use would take heap.
  private static final LongUnaryOperator ROLL_BACK = store -> transact(store, ROLLBACK);

  @SuppressWarnings("UnnecessaryLambda") // Linking one at its first use would take heap.
  private static final LongUnaryOperator STOP_WAITING =
      store -> {
        C.kvl_store_stop_waiting(store);
        return 0;
      };

  private static final String NAME = "the KVStore";

  /** The same as in jni/store.c. */
  private static final int LARGEST_OUT = 4096;

  private final SqlConnection sql;
  private final Handle handle;
  private final ByteBuffer out = ByteBuffer.allocate(LARGEST_OUT).order(LITTLE_ENDIAN);
  private final long busyNanos;
  private volatile boolean closing;

  /** Opens or creates a file; {@link #prepare} must follow once it has the table. */
  StoreConnection(byte[] path, int busyMillis) {
    busyNanos = TimeUnit.MILLISECONDS.toNanos(busyMillis);
    sql = new SqlConnection(NAME, path, SqlConnection.WRITE | SqlConnection.CREATE);
    try {
      handle = sql.child(parent -> C.kvl_store_new(parent, busyMillis), C::kvl_store_free);
    } catch (RuntimeException | Error e) {
      sql.close();
      throw e;
    }
  }

  /** See {@link SqlConnection#run}. */
  List<String> run(String statements) {
    return sql.run(statements);
  }

  void prepare() {
    call(C::kvl_store_prepare);
  }

  void begin() {
    callWhenUnlocked(store -> transact(store, BEGIN));
  }

  void commit() {
    callWhenUnlocked(store -> transact(store, COMMIT));
  }

  /** Needs no heap, so that a full one does not keep the write lock held. */
  void rollback() {
    call(ROLL_BACK);
  }

  /** Returns whether a row changed. */
  boolean write(int change, byte[] key, int form, byte[] value) {
    double now = System.currentTimeMillis() / 1e3;
    return callWhenUnlocked(store -> write(store, change, key, form, value, now)) > 0;
  }

  /** The value, in a heap buffer that is valid until the next read; null if there is none. */
  @Nullable ByteBuffer read(byte[] key, int form) {
    long size = call(store -> read(store, key, form, out.array())) - 1;
    if (size < 0) {
      return null;
    }
    return size > LARGEST_OUT ? sql.reply(size) : out.clear().limit((int) size);
  }

  List<String> filter(byte[] pattern) {
    ByteBuffer reply = sql.reply(call(store -> C.kvl_store_filter(store, pattern, pattern.length)));
    List<String> keys = new ArrayList<>();
    while (reply.hasRemaining()) {
      byte[] key = new byte[reply.getInt()];
      reply.get(key);
      keys.add(new String(key, UTF_8));
    }
    return keys;
  }

  /** Cuts short a wait for a lock, waits for the call in flight and rolls back. Harmless twice. */
  @Override
  public void close() {
    closing = true;
    try {
      handle.call(STOP_WAITING);
    } catch (IllegalStateException e) {
      // An earlier close has done that; this one still waits for its end.
    } finally {
      sql.close();
    }
  }

  /**
   * Tries once a millisecond while another connection writes. A wait in C would keep a virtual
   * thread's carrier, which the lock's holder may need.
   */
  private long callWhenUnlocked(LongUnaryOperator function) {
    long deadline = System.nanoTime() + busyNanos;
    long result = handle.call(function);
    while (SqlConnection.isBusy(result) && System.nanoTime() - deadline < 0) {
      Sleep.millis(1);
      result = handle.call(function);
    }
    return check(result);
  }

  private long call(LongUnaryOperator function) {
    return check(handle.call(function));
  }

  private long check(long result) {
    if (result < 0 && closing) {
      throw new IllegalStateException(NAME + " is closed");
    }
    return sql.check(result);
  }

  private static native long read(long store, byte[] key, int form, byte[] out);

  private static native int write(
      long store, int change, byte[] key, int form, byte[] value, double now);

  private static native int transact(long store, int step);

  private static final class C {
    static {
      Library.bind(C.class);
      Library.bindJni(StoreConnection.class, "store");
    }

    static native long kvl_store_new(long sql, int tries);

    static native void kvl_store_free(long store);

    static native void kvl_store_stop_waiting(long store);

    static native int kvl_store_prepare(long store);

    static native long kvl_store_filter(long store, byte[] pattern, long size);
  }
}
