package io.kvlite.server.backend;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A key of one of the numbered databases. Two are equal if their bytes are. */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes the array.
public record KeyName(int database, byte[] key) implements Comparable<KeyName> {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KeyName name && compareTo(name) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(key) + database;
  }

  /** It also keeps a hash map fast when a client picks keys that collide. */
  @Override
  public int compareTo(KeyName other) {
    return database != other.database
        ? Integer.compare(database, other.database)
        : Arrays.compareUnsigned(key, other.key);
  }
}
