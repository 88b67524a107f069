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
import java.util.List;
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
  private Handle handle;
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
    try {
      handle = statementsFor(catalog);
    } catch (RuntimeException | Error e) {
      sql.close();
      throw e;
    }
  }

  private Handle statementsFor(Catalog catalog) {
    int layout = catalog.kvsqlite() ? 1 : 0;
    return sql.child(
        parent -> C.kvl_table_new(parent, layout, catalog.keyKind().code, catalog.valueKind().code),
        C::kvl_table_free);
  }

  /** Goes by another catalog from now on. */
  void adopt(Catalog catalog) {
    handle.close();
    handle = statementsFor(catalog);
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
    return callSql("read", C::kvl_sql_wal_size);
  }

  /** The bytes of the pages that are in use. */
  public long usedBytes() {
    return bytesIn("page_count") - bytesIn("freelist_count");
  }

  /** The size of the pages that a pragma counts. */
  public long bytesIn(String pragma) {
    List<String> cells = run("read", "PRAGMA page_size; PRAGMA " + pragma);
    return Long.parseLong(cells.get(0)) * Long.parseLong(cells.get(1));
  }

  /** How many pages have left the cache for the WAL since the count was {@code before}. */
  public int pagesWrittenSince(int before) {
    return ((int) callSql("write", C::kvl_sql_pages_written) - before) & Integer.MAX_VALUE;
  }

  long callSql(String operation, LongUnaryOperator function) {
    try {
      return sql.call(function);
    } catch (SqlException e) {
      throw failure(operation, e);
    }
  }

  /** Whether a call has failed since the last {@link #transact}, and so may have ended it. */
  public boolean hasFailed() {
    return failed;
  }

  public void transact(int step) {
    long table = handle.enter();
    try {
      // It allocates only to report a failure, so a full heap cannot leave a commit in doubt.
      int result = C.kvl_table_transact(table, step);
      failed = result < 0;
      check(step == BEGIN_WRITE || step == COMMIT ? "write" : "read", result);
    } finally {
      handle.exit();
    }
  }

  public Row get(byte[] key, byte @Nullable [] into) {
    long size;
    long table = handle.enter();
    try {
      size = check("read", get(table, key, Row.wantsNoValue(into), scratch));
    } finally {
      handle.exit();
    }
    return size <= scratch.length ? Row.copy(scratch, 0, into) : fetchLarge(into);
  }

  private static native long get(long table, byte[] key, boolean keyOnly, byte[] out);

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
      int from = done;
      long size =
          call(
              "read",
              t -> getMany(t, keys.array(), from, keys.size() - from, LARGEST_MULTI_GET_REPLY));
      byte[] reply = new byte[(int) size];
      fetch(0, reply, reply.length);
      for (int at = 0; at < reply.length; at = Edit.end(reply, at)) {
        rows.add(Row.copy(reply, at, null));
        done = Edit.end(keys.array(), done);
      }
    }
    return rows;
  }

  private static native long getMany(long table, byte[] edits, int from, int size, int maxSize);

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
    call("write", table -> apply(table, edits.array(), 0, edits.size()));
  }

  private static native long apply(long table, byte[] edits, int from, int size);

  /** Returns how many rows were in the range. */
  public long delete(Bounds bounds) {
    return call("write", table -> deleteRange(table, bounds.flags(), bounds.low(), bounds.high()));
  }

  private static native long deleteRange(
      long table, int flags, byte @Nullable [] low, byte @Nullable [] high);

  private long call(String operation, LongUnaryOperator function) {
    return check(operation, handle.call(function));
  }

  private long check(String operation, long result) {
    failed |= result < 0;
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

    static native long kvl_sql_wal_size(long sql);

    static native int kvl_sql_pages_written(long sql);
  }
}
