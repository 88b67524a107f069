package io.kvlite.bench.db;

import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** RocksDB, through RocksJava. */
final class RocksDbStore implements Store, Store.Session {
  private final ReadOptions reading = RocksDbTuning.reading();
  private final WriteOptions writing;
  private final RocksDB db;

  RocksDbStore(Setup setup) throws RocksDBException {
    writing = new WriteOptions().setSync(setup.sync());
    db = RocksDB.open(RocksDbTuning.options(setup.memory()), setup.directory().toString());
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
    RocksDbTuning.drain(db, List.of(db.getDefaultColumnFamily()));
  }
}
