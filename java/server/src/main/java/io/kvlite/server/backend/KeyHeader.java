package io.kvlite.server.backend;

import io.kvlite.server.collection.CollectionRows;
import io.kvlite.server.collection.KeyType;
import io.kvlite.server.collection.Packing;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All that is stored under a key's name: the whole of a string, and the head of a collection.
 *
 * @param expiry a time, or {@link Keyspace#NEVER}
 * @param id the collection's in the table of elements, or {@link CollectionRows#NO_ID}
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
record KeyHeader(KeyType type, long expiry, long id, byte[] body) {
  private static final int EXPIRY = 1;
  private static final int ID = EXPIRY + Long.BYTES;
  private static final int BODY = ID + Long.BYTES;

  static KeyHeader ofString(byte[] value, long expiry) {
    return new KeyHeader(KeyType.STRING, expiry, CollectionRows.NO_ID, value);
  }

  static KeyHeader decode(byte[] row) {
    long id = Packing.getLong(row, ID);
    return new KeyHeader(
        KeyType.ofCode(row[0]), expiryOf(row), id, Arrays.copyOfRange(row, BODY, row.length));
  }

  static long expiryOf(byte[] row) {
    return Packing.getLong(row, EXPIRY);
  }

  byte[] encode() {
    byte[] row = new byte[BODY + body.length];
    row[0] = type.code();
    Packing.setLong(row, EXPIRY, expiry);
    Packing.setLong(row, ID, id);
    System.arraycopy(body, 0, row, BODY, body.length);
    return row;
  }

  boolean isSameAs(@Nullable KeyHeader other) {
    return other != null
        && type == other.type
        && expiry == other.expiry
        && id == other.id
        && Arrays.equals(body, other.body);
  }

  boolean hasRows() {
    return id != CollectionRows.NO_ID;
  }

  KeyHeader expiringAt(long time) {
    return new KeyHeader(type, time, id, body);
  }
}
