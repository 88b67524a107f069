package io.kvlite.server.backend;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Table;
import io.kvlite.server.collection.Packing;
import org.jspecify.annotations.Nullable;

/**
 * The tables that hold whatever is not a string of database 0. They are created when first written.
 *
 * @param keys a {@link KeyHeader} under each {@link #rowKey}
 * @param elements the rows of the collections
 * @param garbage an empty row under a time and an id, for each collection that may by then be gone
 */
record ServerTables(
    Table<byte[], byte[]> garbage, Table<byte[], byte[]> elements, Table<byte[], byte[]> keys) {
  /** The most bytes in the name of a key that is no plain row. */
  static final int LONGEST_KEY = DB.MAX_KEY_SIZE - 1;

  /** It is created last, so a database that has it has them all. */
  private static final String KEYS = "redis_keys";

  static @Nullable ServerTables find(DB<?, ?> db) {
    return db.tables().stream().anyMatch(table -> table.name().equals(KEYS)) ? open(db) : null;
  }

  static ServerTables open(DB<?, ?> db) {
    return new ServerTables(
        db.table("redis_garbage", Codec.BYTES, Codec.BYTES),
        db.table("redis_elements", Codec.BYTES, Codec.BYTES),
        db.table(KEYS, Codec.BYTES, Codec.BYTES));
  }

  /** The number of a database, and then a name. */
  static byte[] rowKey(int database, byte[] key) {
    byte[] row = new byte[1 + key.length];
    row[0] = (byte) database;
    System.arraycopy(key, 0, row, 1, key.length);
    return row;
  }

  static byte[] nameOf(byte[] rowKey) {
    return Packing.rest(rowKey, 1);
  }
}
