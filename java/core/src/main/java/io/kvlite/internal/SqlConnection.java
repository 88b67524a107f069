package io.kvlite.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/**
 * A SQLite connection (kvlite/sql.h), for settings, schema and upkeep. Hot statements live in C, in
 * a {@linkplain #child child}. It serves one thread at a time, but any thread may close it.
 */
public final class SqlConnection implements AutoCloseable {
  public static final int WRITE = 1;
  public static final int CREATE = 2;
  public static final int EXCLUSIVE = 4;
  public static final int UNLOCKED = 8;
  public static final int MEMORY = 16;
  public static final int IMMUTABLE = 32;

  private static final int ESQLITE = -100_000;

  private final Handle handle;

  /**
   * Opens a connection.
   *
   * @param name completes the message "... is closed"
   * @param path from {@link Utf8#encode(java.nio.file.Path)}
   */
  public SqlConnection(String name, byte[] path, int flags) {
    Library.load();
    handle = new Handle(name, C.kvl_sql_new(), C::kvl_sql_free);
    try {
      call(sql -> C.kvl_sql_open(sql, path, path.length, flags));
    } catch (RuntimeException | Error e) {
      handle.close();
      throw e;
    }
  }

  /** Writes any text as an SQL expression that stays text. */
  public static String literal(String text) {
    return "CAST(x'" + HexFormat.of().formatHex(Utf8.encode(text)) + "' AS TEXT)";
  }

  /** Runs statements, and returns every cell of every row as text; NULL is empty. */
  public List<String> run(String statements) {
    byte[] text = Utf8.encode(statements);
    ByteBuffer reply = reply(call(sql -> C.kvl_sql_run(sql, text, text.length)));
    List<String> cells = new ArrayList<>();
    while (reply.hasRemaining()) {
      byte[] cell = new byte[reply.getInt()];
      reply.get(cell);
      cells.add(new String(cell, UTF_8));
    }
    return cells;
  }

  /** Runs a query for one integer. */
  public long number(String query) {
    return Long.parseLong(run(query).get(0));
  }

  /** The size of the write-ahead log's file, once this connection has read. */
  public long walSize() {
    return call(C::kvl_sql_wal_size);
  }

  /** Fetches the reply to the last call, whose size that call returned. */
  public ByteBuffer reply(long size) {
    byte[] reply = new byte[Math.toIntExact(size)];
    if (size > 0) {
      call(sql -> C.kvl_sql_reply(sql, reply, reply.length));
    }
    return ByteBuffer.wrap(reply).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Makes a native object from this connection's pointer; it closes with the connection. */
  public Handle child(LongUnaryOperator create, LongConsumer free) {
    return handle.child(create, free);
  }

  /** Whether the result of a call says that another connection holds a lock. */
  public static boolean isBusy(long result) {
    return result <= ESQLITE && ((ESQLITE - result) & 0xff) == SqlException.BUSY;
  }

  /**
   * Passes on the result of a call on this connection or on a child of it.
   *
   * @throws SqlException if the result is a failure
   */
  public long check(long result) {
    if (result >= 0) {
      return result;
    }
    long sql = handle.enter();
    try {
      String message = Utf8.message((out, capacity) -> C.kvl_sql_message(sql, out, capacity));
      throw new SqlException((int) (ESQLITE - result), message);
    } finally {
      handle.exit();
    }
  }

  /** Makes a native call on this connection, and passes on its result as {@link #check} does. */
  public long call(LongUnaryOperator function) {
    return check(handle.call(function));
  }

  /** Waits for a call in flight, rolls back an open transaction and closes the children. */
  @Override
  public void close() {
    handle.close();
  }

  private static final class C {
    static {
      Library.bind(C.class);
    }

    static native long kvl_sql_new();

    static native void kvl_sql_free(long sql);

    static native int kvl_sql_open(long sql, byte[] path, long pathSize, int flags);

    static native long kvl_sql_run(long sql, byte[] text, long size);

    static native long kvl_sql_wal_size(long sql);

    static native long kvl_sql_reply(long sql, byte[] out, long capacity);

    static native long kvl_sql_message(long sql, byte[] out, long capacity);
  }
}
