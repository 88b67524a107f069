package io.kvlite.db;

import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.write.BulkLoader;

/**
 * Loads entries of any number, in any order, without the write log; see {@link Table#bulkLoad}.
 *
 * <pre>{@code
 * try (BulkLoad<String, String> load = db.bulkLoad()) {
 *   rows.forEach(load::put);
 *   load.commit();
 * }
 * }</pre>
 *
 * <p><b>Ownership.</b> Whoever begins a load closes it, which drops what has not been committed.
 * Until then it takes up to half the write buffer's size in heap, besides the buffer itself, and
 * keeps the rest in files. Those are in the database's directory, or in {@code java.io.tmpdir} for
 * a database that has none.
 *
 * <p><b>Threads.</b> A load serves one thread. Others read and write the database meanwhile.
 *
 * <p><b>Durability.</b> No one sees an entry before {@link #commit}, which applies all of them or
 * none, and survives power loss. If a call fails with an error of the disk, the load is closed.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class BulkLoad<K, V> implements AutoCloseable {
  private final Coding<K, V> coding;
  private final BulkLoader loader;

  BulkLoad(Coding<K, V> coding, BulkLoader loader) {
    this.coding = coding;
    this.loader = loader;
  }

  /**
   * The same load, in another table of the database. To commit or close either does so for both.
   *
   * @throws IllegalArgumentException if the table is another database's
   */
  public <A, B> BulkLoad<A, B> in(Table<A, B> table) {
    return new BulkLoad<>(coding.of(table), loader);
  }

  /** Adds an entry that never expires. Of several with one key, the last counts. */
  public void put(K key, V value) {
    put(key, value, Expiry.NEVER);
  }

  /** Adds an entry that expires. A time to live counts from this call. */
  public void put(K key, V value, Expiry expiry) {
    Edits edit = coding.put(new Edits(), key, value, expiry.resolve(coding.engine::now));
    coding.run(() -> loader.add(edit));
  }

  /** Whether a key has a value, in this load or in the database. */
  public boolean contains(K key) {
    byte[] bytes = coding.engineKey(coding.key(key));
    return coding.call(() -> loader.get(bytes, Row.NO_VALUE)) != null;
  }

  /**
   * Applies the entries as one sync write, which replaces any values that their keys have by now.
   * The load is then empty, and can take more.
   */
  public void commit() {
    coding.run(loader::commit);
  }

  /** Drops the entries since the last commit. Harmless twice. */
  @Override
  public void close() {
    coding.run(loader::close);
  }
}
