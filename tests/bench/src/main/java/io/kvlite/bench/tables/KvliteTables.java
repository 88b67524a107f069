package io.kvlite.bench.tables;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.db.Table;
import io.kvlite.db.Transaction;
import io.kvlite.db.WriteOptions;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** kvlite's tables. */
final class KvliteTables implements Tables {
  private final DB<byte[], byte[]> db;
  private final WriteOptions writing;
  private final Map<Name, Table<byte[], byte[]>> tables = new EnumMap<>(Name.class);

  /** Unless they are {@code named}, the default table stands for them all. */
  KvliteTables(Setup setup, boolean named) {
    Options options = Options.defaults().writeBufferSize(setup.memory());
    db = DB.open(options, setup.directory(), Codec.BYTES, Codec.BYTES);
    writing = setup.sync() ? WriteOptions.SYNC : WriteOptions.DEFAULT;
    for (Name name : Name.values()) {
      String lowerCase = name.name().toLowerCase(Locale.ROOT);
      tables.put(name, named ? db.table(lowerCase, Codec.BYTES, Codec.BYTES) : db);
    }
  }

  private Table<byte[], byte[]> table(Name name) {
    return Objects.requireNonNull(tables.get(name));
  }

  @Override
  public void put(Name table, byte[] key, byte[] value) {
    table(table).put(writing, key, value);
  }

  @Override
  public byte @Nullable [] get(Name table, byte[] key) {
    return table(table).get(key).orElse(null);
  }

  @Override
  public void place(Order order) {
    db.atomically(
        transaction -> {
          Transaction<byte[], byte[]> stock = transaction.in(table(Name.STOCK));
          stock.put(order.item(), order.restock().apply(stock.get(order.item()).orElseThrow()));
          transaction.in(table(Name.ORDERS)).put(order.key(), order.value());
          transaction.in(table(Name.BY_CUSTOMER)).put(order.indexKey(), new byte[0]);
        });
  }

  @Override
  public Map.Entry<byte[], byte[]> takeFirstOrder() {
    return table(Name.ORDERS).pollFirst().orElseThrow();
  }

  @Override
  public void drain() {
    db.close();
  }
}
