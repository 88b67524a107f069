package io.kvlite.compatibility;

import io.kvlite.store.KVStore;

/** What releases record in a {@link KVStore}. It never changes. */
final class StoreSample {
  static final String CLOSED = "store-closed";
  static final String KILLED = "store-killed";
  static final String FILE = "store.db";
  static final String LARGE = "é".repeat(50_000);

  private StoreSample() {}

  static void write(KVStore store) {
    store.insertKey("text", "Zoë\0数据😀");
    store.insertKey("", "");
    store.insertKey("large", LARGE);
    store.insertKey("long", Long.MIN_VALUE);
    store.insertKey("double", 3.0);
    store.insertKey("bytes", new byte[] {0, -1});
    store.insertKey("deleted", 1);
    store.insertKey("counter", 0);
    store.runInTransaction(
        () -> {
          store.setKey("counter", 1);
          store.setKey("counter", 2);
          store.deleteKey("deleted");
        });
  }
}
