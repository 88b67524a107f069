package io.kvlite.bench.db;

import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** An open database of one contender. A failure ends the JVM, so nothing is cleaned up after it. */
public interface Store {
  /**
   * What a store may know when it is opened.
   *
   * @param sync whether a write must survive power loss, and not only a killed process
   * @param large whether the values are of 100 KB
   * @param memory the bytes for write buffers, caches, filters and indexes together, which kvlite
   *     and RocksDB heed; or 0 for each store's own settings
   */
  record Setup(Path directory, boolean sync, boolean large, long memory) {}

  /** The access of one thread. It lasts as long as the store. */
  Session session() throws Exception;

  /** Puts freshly loaded rows in the best shape for reading. It is not timed. */
  default void compact() throws Exception {}

  /** Finishes the work that writes have deferred, puts the result on the disk, and closes. */
  void drain() throws Exception;

  /** Every read sees every write that has returned. The store may keep the arrays that it gets. */
  interface Session {
    void put(byte[] key, byte[] value) throws Exception;

    /** Only the stores that run a queue have it. */
    default void delete(byte[] key) throws Exception {
      throw new UnsupportedOperationException("no workload deletes from " + getClass().getName());
    }

    /** Writes atomically. With {@code append}, the keys ascend and follow all that are stored. */
    void write(byte[][] keys, byte[][] values, boolean append) throws Exception;

    byte @Nullable [] get(byte[] key) throws Exception;

    /** Visits up to {@code limit} rows in order, the first at or after {@code from}. */
    void scan(byte[] from, int limit, BiConsumer<byte[], byte[]> visitor) throws Exception;
  }
}
