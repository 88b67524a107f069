package io.kvlite.internal.db.sqlite;

import io.kvlite.internal.Handle;
import io.kvlite.internal.Library;
import io.kvlite.internal.SqlConnection;
import io.kvlite.internal.SqlException;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One SQLite connection with the statements of kvlite/table.h. It serves one thread at a time, but
 * any thread may close it.
 */
public final class TableConnection implements AutoCloseable {
  static final int BEGIN_READ = 0;
  static final int BEGIN_WRITE = 1;
  public static final int COMMIT = 2;
  static final int ROLLBACK = 3;
  static final int BEGIN_READ_CHECKPOINTED = 4;

  private static final int REVERSE = 16;
  private static final int KEYS_ONLY = 32;
  private static final int LARGEST_MULTI_GET_REPLY = 4 << 20;

  private final Failures failures;
  private final SqlConnection sql;
  private final Handle handle;
  private final byte[] scratch = new byte[2048];
  private boolean failed;

  /**
   * Opens a connection.
   *
   * @param flags of {@link SqlConnection}
   */
  public TableConnection(Failures failures, byte[] file, int flags, Catalog catalog) {
    this.failures = failures;
    try {
      sql = new SqlConnection(failures.database(), file, flags);
    } catch (SqlException e) {
      throw failures.of("open the database", e);
    }
    int layout = catalog.kvsqlite() ? 1 : 0;
    try {
      handle =
          sql.child(
              parent ->
                  C.kvl_table_new(parent, layout, catalog.keyKind().code, catalog.valueKind().code),
              C::kvl_table_free);
    } catch (OutOfMemoryError e) {
      sql.close();
      throw e;
    }
  }

  /**
   * Runs SQL, and returns every cell of every row.
   *
   * @param operation completes the message "cannot ..."
   */
  public List<String> run(String operation, String statements) {
    try {
      return sql.run(statements);
    } catch (SqlException e) {
      throw failure(operation, e);
    }
  }

  public long number(String operation, String query) {
    return Long.parseLong(run(operation, query).get(0));
  }

  public long walSize() {
    try {
      return sql.walSize();
    } catch (SqlException e) {
      throw failure("read", e);
    }
  }

  /** Whether a call has failed since the last {@link #transact}, and so may have ended it. */
  public boolean hasFailed() {
    return failed;
  }

  public void transact(int step) {
    failed = false;
    call(
        step == BEGIN_WRITE || step == COMMIT ? "write" : "read",
        table -> C.kvl_table_transact(table, step));
  }

  public Row get(byte[] key, byte @Nullable [] into) {
    long size;
    long table = handle.enter();
    try {
      size = check("read", get(table, key, scratch));
    } finally {
      handle.exit();
    }
    return size <= scratch.length ? Row.copy(scratch, 0, into) : fetchLarge(into);
  }

  private static native long get(long table, byte[] key, byte[] out);

  private Row fetchLarge(byte @Nullable [] into) {
    int size = Edit.valueSize(scratch, 0);
    byte[] value = Row.room(size, into);
    fetch(Edit.HEADER, value, size);
    if (Edit.op(scratch, 0) == Edit.PUT) {
      return new Row(value, size, Edit.NEVER);
    }
    fetch(Edit.HEADER + size, scratch, 8);
    return new Row(value, size, (long) Edit.LONG.get(scratch, 0));
  }

  /** The row of each edit's key, in one call unless the values take megabytes. */
  public List<Row> getAll(Edits keys) {
    List<Row> rows = new ArrayList<>(keys.count());
    int done = 0;
    while (done < keys.size()) {
      byte[] rest = Arrays.copyOfRange(keys.array(), done, keys.size());
      long size =
          call("read", t -> C.kvl_table_get_many(t, rest, rest.length, LARGEST_MULTI_GET_REPLY));
      byte[] reply = new byte[(int) size];
      fetch(0, reply, reply.length);
      for (int at = 0; at < reply.length; at = Edit.end(reply, at)) {
        rows.add(Row.copy(reply, at, null));
        done = Edit.end(keys.array(), done);
      }
    }
    return rows;
  }

  /** Reads the start of a range, and returns how many bytes of rows there are to {@link #fetch}. */
  public int scan(Bounds bounds, boolean reverse, boolean keysOnly, int maxRows, int maxSize) {
    int flags = bounds.flags() | (reverse ? REVERSE : 0) | (keysOnly ? KEYS_ONLY : 0);
    return (int) call("read", t -> scan(t, flags, bounds.low(), bounds.high(), maxRows, maxSize));
  }

  private static native long scan(
      long table, int flags, byte @Nullable [] low, byte @Nullable [] high, int rows, int size);

  void fetch(int from, byte[] out, int size) {
    call("read", table -> fetch(table, from, out, size));
  }

  private static native int fetch(long table, int from, byte[] out, int size);

  public void apply(Edits edits) {
    call("write", table -> C.kvl_table_apply(table, edits.array(), edits.size()));
  }

  /** Returns how many rows were in the range. */
  public long delete(Bounds bounds) {
    byte[] low = Objects.requireNonNullElse(bounds.low(), new byte[0]);
    byte[] high = Objects.requireNonNullElse(bounds.high(), new byte[0]);
    return call(
        "write",
        t -> C.kvl_table_delete_range(t, bounds.flags(), low, low.length, high, high.length));
  }

  private long call(String operation, LongUnaryOperator function) {
    return check(operation, handle.call(function));
  }

  private long check(String operation, long result) {
    try {
      return sql.check(result);
    } catch (SqlException e) {
      throw failure(operation, e);
    }
  }

  private StorageException failure(String operation, SqlException e) {
    failed = true;
    return failures.of(operation, e);
  }

  @Override
  public void close() {
    sql.close();
  }

  private static final class C {
    static {
      Library.bind(C.class);
      Library.bindJni(TableConnection.class, "table");
    }

    static native long kvl_table_new(long sql, int layout, int keys, int values);

    static native void kvl_table_free(long table);

    static native int kvl_table_transact(long table, int step);

    static native long kvl_table_get_many(long table, byte[] edits, long size, long maxSize);

    static native int kvl_table_apply(long table, byte[] edits, long size);

    static native long kvl_table_delete_range(
        long table, int flags, byte[] low, long lowSize, byte[] high, long highSize);
  }
}
