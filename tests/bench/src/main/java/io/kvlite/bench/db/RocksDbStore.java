package io.kvlite.bench.db;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.DataBlockIndexType;
import org.rocksdb.FlushOptions;
import org.rocksdb.HyperClockCache;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** RocksDB, through RocksJava. */
final class RocksDbStore implements Store, Store.Session {
  static {
    RocksDB.loadLibrary();
  }

  // With mapped reads RocksDB would verify a block at every read, and kvlite does so only once.
  private final ReadOptions reading = new ReadOptions().setVerifyChecksums(false);

  private final Cache cache;
  private final WriteOptions writing;
  private final RocksDB db;

  RocksDbStore(Setup setup) throws RocksDBException {
    // Mapped, uncompressed blocks bypass the cache, so a budget is better spent on memtables.
    long cacheSize = setup.memory() > 0 ? setup.memory() / 16 : 256 << 20;
    cache = new HyperClockCache(cacheSize, 0, -1, false);
    var table =
        new BlockBasedTableConfig()
            .setBlockCache(cache)
            .setFilterPolicy(new BloomFilter(10))
            .setDataBlockIndexType(DataBlockIndexType.kDataBlockBinaryAndHash);
    var options =
        new Options()
            .setCreateIfMissing(true)
            .setTableFormatConfig(table)
            .setCompressionType(CompressionType.NO_COMPRESSION)
            .setAllowMmapReads(true)
            .setWriteBufferSize(16 << 20) // Faster than the default, 64 MiB.
            .setMaxWriteBufferNumber(4)
            .setMaxBackgroundJobs(4)
            .setMemtablePrefixBloomSizeRatio(0.02)
            .setMemtableWholeKeyFiltering(true);
    if (setup.memory() > 0) {
      tuneForScale(options, setup.memory());
    }
    writing = new WriteOptions().setSync(setup.sync());
    db = RocksDB.open(options, setup.directory().toString());
  }

  /** Memtables get 12/16 of the memory and the cache 1/16. Filters and indexes have the rest. */
  private static void tuneForScale(Options options, long memory) {
    int memtables = Integer.getInteger("bench.rocksdb.memtables", 3);
    long memtable = memory * 3 / 4 / memtables;
    options
        .setWriteBufferSize(memtable)
        .setMaxWriteBufferNumber(memtables)
        .setTargetFileSizeBase(memtable)
        .setMaxBytesForLevelBase(memtable * options.level0FileNumCompactionTrigger())
        .setLevelCompactionDynamicLevelBytes(true)
        .setBytesPerSync(1 << 20)
        .setAvoidFlushDuringRecovery(true);
  }

  @Override
  public Session session() {
    return this;
  }

  @Override
  public void put(byte[] key, byte[] value) throws RocksDBException {
    db.put(writing, key, value);
  }

  @Override
  public void delete(byte[] key) throws RocksDBException {
    db.delete(writing, key);
  }

  @Override
  public void write(byte[][] keys, byte[][] values, boolean append) throws RocksDBException {
    try (var batch = new WriteBatch()) {
      for (int i = 0; i < keys.length; i++) {
        batch.put(keys[i], values[i]);
      }
      db.write(writing, batch);
    }
  }

  @Override
  public byte @Nullable [] get(byte[] key) throws RocksDBException {
    return db.get(reading, key);
  }

  @Override
  public void scan(byte[] from, int limit, BiConsumer<byte[], byte[]> visitor) {
    try (RocksIterator rows = db.newIterator(reading)) {
      rows.seek(from);
      for (int i = 0; i < limit && rows.isValid(); i++, rows.next()) {
        visitor.accept(rows.key(), rows.value());
      }
    }
  }

  @Override
  public void compact() throws RocksDBException {
    db.compactRange();
  }

  @Override
  public void drain() throws RocksDBException, InterruptedException {
    try (var flush = new FlushOptions()) {
      db.flush(flush.setWaitForFlush(true).setAllowWriteStall(true));
    }
    while (db.getLongProperty("rocksdb.compaction-pending") > 0
        || db.getLongProperty("rocksdb.num-running-compactions") > 0) {
      Thread.sleep(1);
    }
    db.closeE();
    cache.close();
  }
}
