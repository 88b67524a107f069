package io.kvlite.bench.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.bench.db.RocksDbTuning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rocksdb.ColumnFamilyDescriptor;
import org.rocksdb.ColumnFamilyHandle;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.DBOptions;
import org.rocksdb.OptimisticTransactionDB;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Transaction;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** RocksDB, with a column family for each table. */
final class ColumnFamilies implements Tables {
  private final ReadOptions reading = RocksDbTuning.reading();
  private final WriteOptions writing;
  private final WriteOptions unsynced = new WriteOptions();
  private final List<ColumnFamilyHandle> families = new ArrayList<>();
  private final RocksDB db;
  private @Nullable Transaction reused;

  /** A search from here passes no deleted key, as in a queue that was written for RocksDB. */
  private byte[] lastTaken = {};

  /** Unless it is {@code isolated}, an order is a get and then a batch. */
  ColumnFamilies(Setup setup, boolean isolated) throws RocksDBException {
    Options tuned = RocksDbTuning.options(setup.memory());
    var shared = new DBOptions(tuned).setCreateMissingColumnFamilies(true);
    if (setup.transactions()) {
      // Three families are at work, and share the memtables' part of the memory.
      shared.setDbWriteBufferSize(setup.memory() * 3 / 4);
    }
    List<ColumnFamilyDescriptor> descriptors =
        Stream.concat(Stream.of(Name.values()).map(Name::name), Stream.of("default"))
            .map(
                name ->
                    new ColumnFamilyDescriptor(
                        name.getBytes(UTF_8), new ColumnFamilyOptions(tuned)))
            .toList();
    String path = setup.directory().toString();
    db =
        isolated
            ? OptimisticTransactionDB.open(shared, path, descriptors, families)
            : RocksDB.open(shared, path, descriptors, families);
    writing = new WriteOptions().setSync(setup.sync());
  }

  @SuppressWarnings("EnumOrdinal") // They were opened in that order.
  private ColumnFamilyHandle family(Name table) {
    return families.get(table.ordinal());
  }

  @Override
  public void put(Name table, byte[] key, byte[] value) throws RocksDBException {
    db.put(family(table), writing, key, value);
  }

  @Override
  public byte @Nullable [] get(Name table, byte[] key) throws RocksDBException {
    return db.get(family(table), reading, key);
  }

  @Override
  public void place(Order order) throws RocksDBException {
    if (db instanceof OptimisticTransactionDB optimistic) {
      reused =
          reused == null
              ? optimistic.beginTransaction(unsynced)
              : optimistic.beginTransaction(unsynced, reused);
      byte[] stock = reused.getForUpdate(reading, family(Name.STOCK), order.item(), true);
      write(order, stock, reused::put);
      reused.commit();
    } else {
      try (var batch = new WriteBatch()) {
        write(order, db.get(family(Name.STOCK), reading, order.item()), batch::put);
        db.write(unsynced, batch);
      }
    }
  }

  private interface Puts {
    void put(ColumnFamilyHandle family, byte[] key, byte[] value) throws RocksDBException;
  }

  private void write(Order order, byte[] stock, Puts puts) throws RocksDBException {
    puts.put(family(Name.STOCK), order.item(), order.restock().apply(stock));
    puts.put(family(Name.ORDERS), order.key(), order.value());
    puts.put(family(Name.BY_CUSTOMER), order.indexKey(), new byte[0]);
  }

  @Override
  public Map.Entry<byte[], byte[]> takeFirstOrder() throws RocksDBException {
    try (RocksIterator rows = db.newIterator(family(Name.ORDERS), reading)) {
      rows.seek(lastTaken);
      if (!rows.isValid()) {
        throw new IllegalStateException("the queue is empty");
      }
      lastTaken = rows.key();
      db.delete(family(Name.ORDERS), unsynced, lastTaken);
      return Map.entry(lastTaken, rows.value());
    }
  }

  @Override
  public void drain() throws RocksDBException, InterruptedException {
    if (reused != null) {
      reused.close();
    }
    RocksDbTuning.drain(db, families);
  }
}
