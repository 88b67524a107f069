package io.kvlite.bench.db;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Expiry;
import io.kvlite.db.Options;
import io.kvlite.db.Range;
import io.kvlite.db.Scan;
import io.kvlite.db.WriteBatch;
import io.kvlite.db.WriteOptions;
import java.util.Iterator;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** kvlite. */
final class KvliteStore implements Store, Store.Session {
  private final WriteOptions writing;
  private final Expiry expiry;
  private final DB<byte[], byte[]> db;

  KvliteStore(Setup setup, Options options, Expiry expiry) {
    this.expiry = expiry;
    writing = setup.sync() ? WriteOptions.SYNC : WriteOptions.DEFAULT;
    db = DB.open(options, setup.directory(), Codec.BYTES, Codec.BYTES);
  }

  @Override
  public Session session() {
    return this;
  }

  @Override
  public void put(byte[] key, byte[] value) {
    db.put(writing, key, value, expiry);
  }

  @Override
  public void delete(byte[] key) {
    db.del(writing, key);
  }

  @Override
  public void write(byte[][] keys, byte[][] values, boolean append) {
    var batch = new WriteBatch<byte[], byte[]>();
    for (int i = 0; i < keys.length; i++) {
      batch.put(keys[i], values[i], expiry);
    }
    db.write(writing, batch);
  }

  @Override
  public byte @Nullable [] get(byte[] key) {
    return db.get(key).orElse(null);
  }

  @Override
  public void scan(byte[] from, int limit, BiConsumer<byte[], byte[]> visitor) {
    try (Scan<byte[], byte[]> scan = db.scan(Range.from(from))) {
      Iterator<Map.Entry<byte[], byte[]>> rows = scan.iterator();
      for (int i = 0; i < limit && rows.hasNext(); i++) {
        Map.Entry<byte[], byte[]> row = rows.next();
        visitor.accept(row.getKey(), row.getValue());
      }
    }
  }

  @Override
  public void drain() {
    db.close();
  }
}
