package io.kvlite.store;

import io.kvlite.internal.SqlException;
import io.kvlite.internal.Utf8;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;

/** A store's file: its schema, its upkeep and the wording of its failures. */
record StoreFile(Path path, KVStoreOptions options) {
  private static final String SCHEMA =
      """
      CREATE TABLE IF NOT EXISTS kvstore (
        key TEXT NOT NULL PRIMARY KEY,
        value NOT NULL,
        modified NUMBER NOT NULL DEFAULT ((julianday('now') - 2440587.5) * 86400.0),
        updates INTEGER NOT NULL DEFAULT 0)""";

  private static final String SETTINGS =
      """
      PRAGMA cache_size = -32768;
      PRAGMA journal_size_limit = 8388608;
      PRAGMA journal_mode = WAL;
      """;

  StoreConnection open() {
    StoreConnection connection;
    try {
      connection = new StoreConnection(Utf8.encode(path), (int) options.busyTimeout().toMillis());
    } catch (SqlException e) {
      throw failure("open", e.getMessage() + danglingLink(), e.code());
    }
    try {
      retry("open", () -> requireUtf8(connection));
      String durability = "PRAGMA synchronous = " + (options.sync() ? "FULL;" : "NORMAL;");
      run(connection, "open", durability + SETTINGS + SCHEMA);
      connection.prepare();
      return connection;
    } catch (SqlException e) {
      connection.close();
      throw failure("open", e);
    } catch (RuntimeException | Error e) {
      connection.close();
      throw e;
    }
  }

  /** Words for a symbolic link on the path that leads nowhere, as to a volume not mounted. */
  private String danglingLink() {
    for (Path part = path.toAbsolutePath(); part != null; part = part.getParent()) {
      if (Files.isSymbolicLink(part) && Files.notExists(part)) {
        try {
          return " (%s is a symbolic link to %s, which does not exist)"
              .formatted(part, Files.readSymbolicLink(part));
        } catch (IOException noLongerALink) {
          break;
        }
      }
    }
    return "";
  }

  /** The C layer takes text as it is stored. */
  private boolean requireUtf8(StoreConnection connection) {
    if (!connection.run("PRAGMA encoding").get(0).equals("UTF-8")) {
      throw failure("open", "the file holds its text as UTF-16, not UTF-8", SqlException.MISMATCH);
    }
    return true;
  }

  /** The mode is FULL or TRUNCATE. A log that keeps its size is quicker to sync when reused. */
  void checkpoint(StoreConnection connection, String mode) {
    // The first cell is 1 if the checkpoint could not finish.
    retry(
        "checkpoint",
        () -> connection.run("PRAGMA wal_checkpoint(" + mode + ")").get(0).equals("0"));
  }

  /** Runs statements that are harmless to repeat. */
  void run(StoreConnection connection, String operation, String statements) {
    retry(
        operation,
        () -> {
          connection.run(statements);
          return true;
        });
  }

  /**
   * SQLite reports "busy" without waiting where a reader turns writer, as in the switch to WAL, and
   * where two checkpoints meet.
   */
  private void retry(String operation, BooleanSupplier attempt) {
    long deadline = System.nanoTime() + options.busyTimeout().toNanos();
    do {
      try {
        if (attempt.getAsBoolean()) {
          return;
        }
      } catch (SqlException e) {
        if (e.primaryCode() != SqlException.BUSY) {
          throw failure(operation, e);
        }
      }
      Sleep.millis(1);
    } while (System.nanoTime() - deadline < 0);
    throw busy(operation, "another connection");
  }

  KVStoreException failure(String operation, SqlException cause) {
    if (cause.primaryCode() == SqlException.BUSY) {
      return busy(operation, "another connection");
    }
    return failure(operation, String.valueOf(cause.getMessage()), cause.code());
  }

  KVStoreException busy(String operation, String holder) {
    long millis = options.busyTimeout().toMillis();
    return failure(
        operation, holder + " kept the store locked for " + millis + " ms", SqlException.BUSY);
  }

  KVStoreException failure(String operation, String cause, int code) {
    return new KVStoreException(path + ": cannot " + operation + ": " + cause, code);
  }
}
