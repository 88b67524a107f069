package io.kvlite.cli.rdb;

import io.kvlite.cli.console.Escapes;
import java.util.Arrays;

/**
 * A key of a snapshot.
 *
 * @param expiry milliseconds since the epoch, or {@link #NEVER}
 */
@SuppressWarnings("ArrayRecordComponent") // Keys are never compared.
record RdbKey(long database, byte[] name, long expiry) {
  static final long NEVER = -1;

  private static final int LONGEST_QUOTE = 256;

  /** A type that the server holds, with the command that adds an element to it. */
  enum ValueType {
    STRING("SET"),
    LIST("RPUSH"),
    SET("SADD"),
    HASH("HSET"),
    SORTED_SET("ZADD");

    final String command;

    ValueType(String command) {
      this.command = command;
    }
  }

  static boolean hasPassed(long expiry) {
    return expiry != NEVER && expiry <= System.currentTimeMillis();
  }

  /** For a message. */
  @Override
  public String toString() {
    String start = Escapes.forTerminal(Arrays.copyOf(name, Math.min(name.length, LONGEST_QUOTE)));
    return Escapes.quote(start) + (database == 0 ? "" : " in database " + database);
  }
}
