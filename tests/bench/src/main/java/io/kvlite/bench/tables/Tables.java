package io.kvlite.bench.tables;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An open database of one contender, with a table for each {@link Name}. */
interface Tables {
  /** The tables of a shop. The workloads that need only one use {@link #ORDERS}. */
  enum Name {
    STOCK,
    ORDERS,
    BY_CUSTOMER
  }

  /**
   * How a database is opened.
   *
   * @param memory the bytes for the write buffers, caches, filters and indexes of all its tables
   * @param transactions whether {@link #place} will be called
   */
  record Setup(Path directory, long memory, boolean sync, boolean transactions) {}

  /** A change to an item's stock, the order's own row, and its key in an index with no values. */
  @SuppressWarnings("ArrayRecordComponent") // Orders are never compared.
  record Order(
      byte[] item, UnaryOperator<byte[]> restock, byte[] key, byte[] value, byte[] indexKey) {}

  static Tables open(String contender, Setup setup) throws Exception {
    return switch (contender) {
      case Main.KVLITE -> new KvliteTables(setup, true);
      case Main.DEFAULT_TABLE -> new KvliteTables(setup, false);
      case Main.ROCKSDB -> new ColumnFamilies(setup, setup.transactions());
      case Main.ROCKSDB_BATCH -> new ColumnFamilies(setup, false);
      default -> throw new IllegalArgumentException(contender);
    };
  }

  void put(Name table, byte[] key, byte[] value) throws Exception;

  byte @Nullable [] get(Name table, byte[] key) throws Exception;

  /** Reads the stock, and writes to all three tables at once. */
  void place(Order order) throws Exception;

  /** Removes and returns the first of the orders, of which there is one. */
  Map.Entry<byte[], byte[]> takeFirstOrder() throws Exception;

  /** Finishes the work that writes have deferred, puts the result on the disk, and closes. */
  void drain() throws Exception;
}
