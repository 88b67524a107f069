package io.kvlite.internal.db.sqlite;

import io.kvlite.internal.Handle;
import io.kvlite.internal.Library;
import io.kvlite.internal.db.error.Failures;
import java.util.function.LongConsumer;

/**
 * The mapping and the page checksums that a file's connections share (kvlite/pages.h). Safe for any
 * number of threads.
 */
final class PageAccess implements AutoCloseable {
  private static final int PLAIN = 0;
  private static final int EDITED = 2;
  private static final int WAL = 4;

  private final Handle handle;
  private final int state;

  PageAccess(Failures failures, byte[] file) {
    LongConsumer free = C::kvl_pages_free;
    handle = new Handle(failures.database(), C.kvl_pages_new(), free);
    try {
      state = (int) handle.call(pages -> C.kvl_pages_open(pages, file, file.length));
      if (state < 0) {
        throw failures.of("open the database", -state);
      }
    } catch (RuntimeException | Error e) {
      handle.close();
      throw e;
    }
  }

  // These three say how the file was when it was opened.

  boolean hadChecksums() {
    return (state & ~WAL) != PLAIN;
  }

  boolean wasEdited() {
    return (state & ~WAL) == EDITED;
  }

  boolean wasInWalMode() {
    return (state & WAL) != 0;
  }

  /** Starts to write and verify checksums, as soon as the file has room for them. */
  void useChecksums() {
    handle.call(
        pages -> {
          C.kvl_pages_use_checksums(pages);
          return 0;
        });
  }

  /** Has each page verified again when it is next read. */
  void forgetVerified() {
    handle.call(
        pages -> {
          C.kvl_pages_forget(pages);
          return 0;
        });
  }

  /** Comes before the connection's first read. */
  void attach(TableConnection table) {
    handle.call(pages -> table.callSql("open the database", sql -> C.kvl_sql_attach(sql, pages)));
  }

  /** Makes room for checksums in an empty file, or else in the next VACUUM. */
  static void reserveChecksums(TableConnection table) {
    table.callSql("write", C::kvl_sql_reserve_checksums);
  }

  static void renewChecksums(TableConnection table) {
    table.callSql("renew the checksums", C::kvl_sql_renew_checksums);
  }

  /** The connections that are attached keep it for as long as they need it. */
  @Override
  public void close() {
    handle.close();
  }

  private static final class C {
    static {
      Library.bind(C.class);
    }

    static native long kvl_pages_new();

    static native void kvl_pages_free(long pages);

    static native int kvl_pages_open(long pages, byte[] path, long pathSize);

    static native void kvl_pages_use_checksums(long pages);

    static native void kvl_pages_forget(long pages);

    static native int kvl_sql_attach(long sql, long pages);

    static native int kvl_sql_reserve_checksums(long sql);

    static native int kvl_sql_renew_checksums(long sql);
  }
}
