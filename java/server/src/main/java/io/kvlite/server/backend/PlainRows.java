package io.kvlite.server.backend;

import io.kvlite.db.Cursor;
import io.kvlite.db.DB;
import io.kvlite.db.Expiry;
import io.kvlite.db.Range;
import io.kvlite.db.ReadView;
import io.kvlite.db.Table;
import io.kvlite.db.Transaction;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The strings of database 0, which are the rows of the default table, in clients' bytes. A key that
 * the table could not hold is simply absent. To be written, the view must be a transaction.
 */
record PlainRows<K, V>(ReadView<K, V> view, WireCodec<K> keys, WireCodec<V> values) {
  /**
   * A row's latest expiry is one short of Redis's. Times after this one, which no client has reason
   * to give, are stored as a millisecond less.
   */
  private static final long SHIFTED_AFTER = Long.MAX_VALUE - 500;

  static Expiry storedExpiry(long expiry) {
    return expiry == Keyspace.NEVER
        ? Expiry.NEVER
        : Expiry.at(Instant.ofEpochMilli(expiry > SHIFTED_AFTER ? expiry - 1 : expiry));
  }

  private static long givenExpiry(Instant stored) {
    long time = stored.toEpochMilli();
    return time >= SHIFTED_AFTER ? time + 1 : time;
  }

  PlainRows<K, V> through(ReadView<K, V> other) {
    return new PlainRows<>(other, keys, values);
  }

  byte @Nullable [] get(byte[] key) {
    K stored = keys.key(key);
    return stored == null ? null : view.get(stored).map(values::bytes).orElse(null);
  }

  boolean contains(byte[] key) {
    K stored = keys.key(key);
    return stored != null && view.contains(stored);
  }

  /** {@link Keyspace#NEVER} also if it is absent. */
  long expiry(byte[] key) {
    K stored = keys.key(key);
    return stored == null
        ? Keyspace.NEVER
        : view.expiresAt(stored).map(PlainRows::givenExpiry).orElse(Keyspace.NEVER);
  }

  /** See {@link Keyspace#keys}. */
  Stream<byte[]> keys(byte[] prefix, byte @Nullable [] after) {
    Stream<byte[]> found =
        view.scan(keys.startingWith(prefix).and(keys.near(after))).keys().map(keys::bytes);
    return after == null ? found : found.filter(key -> Arrays.compareUnsigned(key, after) > 0);
  }

  /** Visits the keys past one, if it is given, and their expiries, until told to stop. */
  void forEach(byte @Nullable [] after, BiPredicate<byte[], Long> visitor) {
    try (Cursor<K, V> rows = view.cursor(keys.near(after))) {
      boolean more = true;
      while (more && rows.next()) {
        byte[] key = keys.bytes(rows.key());
        long expiry = rows.expiresAt().map(PlainRows::givenExpiry).orElse(Keyspace.NEVER);
        more = Arrays.compareUnsigned(key, after) <= 0 || visitor.test(key, expiry);
      }
    }
  }

  void requireStorable(byte[] key, byte[] value) {
    storedKey(key);
    storedValue(value);
  }

  void put(byte[] key, byte[] value, long expiry) {
    ((Transaction<K, V>) view).put(storedKey(key), storedValue(value), storedExpiry(expiry));
  }

  /** Writes outside a transaction. {@code accepted} runs first, unless the write is refused. */
  void putAlone(byte[] key, byte[] value, long expiry, Runnable accepted) {
    K storedKey = storedKey(key);
    V storedValue = storedValue(value);
    accepted.run();
    ((Table<K, V>) view).put(storedKey, storedValue, storedExpiry(expiry));
  }

  void delete(byte[] key) {
    ((Transaction<K, V>) view).del(storedKey(key));
  }

  void clear() {
    ((Transaction<K, V>) view).delRange(Range.all());
  }

  private K storedKey(byte[] key) {
    return keys.require("key", key, DB.MAX_KEY_SIZE);
  }

  private V storedValue(byte[] value) {
    return values.require("value", value, DB.MAX_VALUE_SIZE);
  }
}
