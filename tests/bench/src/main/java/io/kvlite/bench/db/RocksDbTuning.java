package io.kvlite.bench.db;

import java.util.List;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.ColumnFamilyHandle;
import org.rocksdb.CompressionType;
import org.rocksdb.DataBlockIndexType;
import org.rocksdb.FlushOptions;
import org.rocksdb.HyperClockCache;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/** How every suite sets RocksDB up, and makes it finish. */
public final class RocksDbTuning {
  static {
    RocksDB.loadLibrary();
  }

  private RocksDbTuning() {}

  /** The options for so many bytes of memory, as in {@link Store.Setup}. */
  public static Options options(long memory) {
    // Mapped, uncompressed blocks bypass the cache, so a budget is better spent on memtables.
    long cacheSize = memory > 0 ? memory / 16 : 256 << 20;
    try (var cache = new HyperClockCache(cacheSize, 0, -1, false)) {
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
      return memory > 0 ? tunedForScale(options, memory) : options;
    }
  }

  /** Memtables get 12/16 of the memory and the cache 1/16. Filters and indexes have the rest. */
  private static Options tunedForScale(Options options, long memory) {
    int memtables = Integer.getInteger("bench.rocksdb.memtables", 3);
    long memtable = memory * 3 / 4 / memtables;
    return options
        .setWriteBufferSize(memtable)
        .setMaxWriteBufferNumber(memtables)
        .setTargetFileSizeBase(memtable)
        .setMaxBytesForLevelBase(memtable * options.level0FileNumCompactionTrigger())
        .setLevelCompactionDynamicLevelBytes(true)
        .setBytesPerSync(1 << 20)
        .setAvoidFlushDuringRecovery(true);
  }

  /** With mapped reads RocksDB would verify a block at every read, and kvlite does so only once. */
  public static ReadOptions reading() {
    return new ReadOptions().setVerifyChecksums(false);
  }

  /** Flushes these column families, waits until none needs a compaction, and closes. */
  public static void drain(RocksDB db, List<ColumnFamilyHandle> families)
      throws RocksDBException, InterruptedException {
    try (var flush = new FlushOptions()) {
      db.flush(flush.setWaitForFlush(true).setAllowWriteStall(true), families);
    }
    while (db.getAggregatedLongProperty("rocksdb.compaction-pending") > 0
        || db.getLongProperty("rocksdb.num-running-compactions") > 0) {
      Thread.sleep(1);
    }
    db.closeE();
  }
}
