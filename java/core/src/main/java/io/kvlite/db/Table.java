package io.kvlite.db;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.db.Engine;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.write.WritePath;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An ordered map from keys to values in a database: the {@link DB} itself, which is its default
 * table, or one of its {@linkplain DB#table named} ones. All of them share one log and one order of
 * writes, so a batch, a transaction, a load or a snapshot reaches any other by its {@code in}.
 *
 * <pre>{@code
 * Table<String, Long> stock = db.table("stock", Codec.STRING, Codec.LONG);
 * Table<Long, String> orders = db.table("orders", Codec.LONG, Codec.STRING);
 * orders.atomically(tx -> {
 *   tx.in(stock).put("pen", tx.in(stock).get("pen").orElseThrow() - 1);
 *   tx.put(7L, "pen");
 * });
 * }</pre>
 *
 * <p><b>Ownership.</b> A named table needs no closing. It serves until its database is closed or it
 * is dropped, and then throws {@link IllegalStateException}.
 *
 * <p><b>Threads and durability</b> are as {@link DB} describes them: one object is safe for any
 * number of threads, and each write applies whole or not at all.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports") // JSpecify is optional for users.
public sealed class Table<K, V> extends ReadView<K, V> permits DB {
  final Engine engine;

  Table(Coding<K, V> coding) {
    super(coding, coding.engine.reads);
    engine = coding.engine;
  }

  /** The table's name, which is empty for the default table. */
  public String name() {
    return coding.table == null ? "" : coding.table.definition.name();
  }

  /** Sets the value of a key, which then never expires. */
  public void put(K key, V value) {
    put(WriteOptions.DEFAULT, key, value, Expiry.NEVER);
  }

  /** Sets the value of a key, which then never expires. */
  public void put(WriteOptions options, K key, V value) {
    put(options, key, value, Expiry.NEVER);
  }

  /** Sets the value and the expiry of a key. */
  public void put(K key, V value, Expiry expiry) {
    put(WriteOptions.DEFAULT, key, value, expiry);
  }

  /** Sets the value and the expiry of a key. */
  public void put(WriteOptions options, K key, V value, Expiry expiry) {
    write(options, coding.put(new Edits(), key, value, expiry.resolve(engine::now)));
  }

  /** Deletes a key, if it is there. */
  public void del(K key) {
    del(WriteOptions.DEFAULT, key);
  }

  /** Deletes a key, if it is there. */
  public void del(WriteOptions options, K key) {
    write(options, coding.delete(new Edits(), key));
  }

  /** Deletes every key of a range, as one write. */
  public void delRange(Range<K> range) {
    delRange(WriteOptions.DEFAULT, range);
  }

  /** Deletes every key of a range, as one write. */
  public void delRange(WriteOptions options, Range<K> range) {
    coding.run(
        () -> engine.writes().delete(coding.engineBounds(range.bounds(coding)), options.sync()));
  }

  /** Applies a batch's edits in order, as one write. The batch is left as it is. */
  public void write(WriteBatch<K, V> batch) {
    write(WriteOptions.DEFAULT, batch);
  }

  /** Applies a batch's edits in order, as one write. The batch is left as it is. */
  public void write(WriteOptions options, WriteBatch<K, V> batch) {
    requireNonNull(batch, "batch");
    coding.requireLive();
    coding.run(() -> batch.writeTo(coding, options.sync()));
  }

  private void write(WriteOptions options, Edits edits) {
    coding.run(() -> engine.writes().write(edits, options.sync()));
  }

  /** Sets the value of a key that has none, and returns whether it did. */
  public boolean putIfAbsent(K key, V value) {
    return putIfAbsent(WriteOptions.DEFAULT, key, value);
  }

  /** Sets the value of a key that has none, and returns whether it did. */
  public boolean putIfAbsent(WriteOptions options, K key, V value) {
    return putIfAbsent(options, key, value, Expiry.NEVER);
  }

  /** Sets the value and the expiry of a key that has no value, and returns whether it did. */
  public boolean putIfAbsent(K key, V value, Expiry expiry) {
    return putIfAbsent(WriteOptions.DEFAULT, key, value, expiry);
  }

  /** Sets the value and the expiry of a key that has no value, and returns whether it did. */
  public boolean putIfAbsent(WriteOptions options, K key, V value, Expiry expiry) {
    return transaction(options, transaction -> transaction.putIfAbsent(key, value, expiry));
  }

  /** See {@link #compareAndSet(WriteOptions, Object, Object, Object)}. */
  public boolean compareAndSet(K key, V expected, V value) {
    return compareAndSet(WriteOptions.DEFAULT, key, expected, value);
  }

  /**
   * Replaces a key's value if it has the same bytes as the expected one, as stored or as encoded
   * now, and returns whether it did. The key keeps its expiry.
   */
  public boolean compareAndSet(WriteOptions options, K key, V expected, V value) {
    requireNonNull(value, "value");
    return transaction(options, transaction -> transaction.compareAndSet(key, expected, value));
  }

  /** See {@link #update(WriteOptions, Object, UnaryOperator)}. */
  public Optional<V> update(K key, UnaryOperator<Optional<V>> function) {
    return update(WriteOptions.DEFAULT, key, function);
  }

  /**
   * Replaces a key's value by a function of it, and returns the new value. Empty stands for no
   * value, both ways. The key keeps its expiry. The function runs as a {@link #transaction}'s does.
   */
  public Optional<V> update(WriteOptions options, K key, UnaryOperator<Optional<V>> function) {
    return transaction(options, transaction -> transaction.update(key, function));
  }

  /** See {@link #update(WriteOptions, Object, Expiry, UnaryOperator)}. */
  public Optional<V> update(K key, Expiry expiry, UnaryOperator<Optional<V>> function) {
    return update(WriteOptions.DEFAULT, key, expiry, function);
  }

  /** Like {@link #update(WriteOptions, Object, UnaryOperator)}, but the key gets a new expiry. */
  public Optional<V> update(
      WriteOptions options, K key, Expiry expiry, UnaryOperator<Optional<V>> function) {
    return transaction(options, transaction -> transaction.update(key, expiry, function));
  }

  /** Deletes and returns the entry with the least key, if there is any, as one write. */
  public Optional<Map.Entry<K, V>> pollFirst() {
    return transaction(Transaction::pollFirst);
  }

  /** Deletes and returns the entry that a scan of a range would begin with, as one write. */
  public Optional<Map.Entry<K, V>> pollFirst(Range<K> range) {
    return pollFirst(WriteOptions.DEFAULT, range);
  }

  /** Deletes and returns the entry that a scan of a range would begin with, as one write. */
  public Optional<Map.Entry<K, V>> pollFirst(WriteOptions options, Range<K> range) {
    return transaction(options, transaction -> transaction.pollFirst(range));
  }

  /** See {@link #pollFirst(WriteOptions, Range, Duration)}. */
  public Optional<Map.Entry<K, V>> pollFirst(Duration wait) throws InterruptedException {
    return pollFirst(Range.all(), wait);
  }

  /** See {@link #pollFirst(WriteOptions, Range, Duration)}. */
  public Optional<Map.Entry<K, V>> pollFirst(Range<K> range, Duration wait)
      throws InterruptedException {
    return pollFirst(WriteOptions.DEFAULT, range, wait);
  }

  /**
   * Deletes and returns the first entry of a range, as one write, and waits up to so long for there
   * to be one. Each entry goes to one caller, and those who wait for the same range are served in
   * turn. To close the database or drop the table ends the wait with {@link IllegalStateException}.
   *
   * @throws InterruptedException if the thread is interrupted while it waits, and so takes nothing
   */
  public Optional<Map.Entry<K, V>> pollFirst(WriteOptions options, Range<K> range, Duration wait)
      throws InterruptedException {
    return await(range, wait, () -> pollFirst(options, range));
  }

  /** See {@link #awaitFirst(Range, Duration)}. */
  public Optional<Map.Entry<K, V>> awaitFirst(Duration wait) throws InterruptedException {
    return awaitFirst(Range.all(), wait);
  }

  /**
   * Waits as {@link #pollFirst(WriteOptions, Range, Duration)} does, but leaves the entry where it
   * is. That suits a job that must outlive a crash: delete it when it is done.
   */
  public Optional<Map.Entry<K, V>> awaitFirst(Range<K> range, Duration wait)
      throws InterruptedException {
    return await(range, wait, () -> first(range));
  }

  private <T> Optional<T> await(Range<K> range, Duration wait, Supplier<Optional<T>> attempt)
      throws InterruptedException {
    long nanos = TimeUnit.NANOSECONDS.convert(requireNonNull(wait, "wait"));
    WritePath writes = coding.call(engine::writes);
    writes.requireNoTransaction();
    Optional<T> result = attempt.get();
    return result.isPresent() || nanos <= 0
        ? result
        : writes.arrivals.await(coding.engineBounds(range.bounds(coding)), nanos, attempt);
  }

  /** Runs a {@linkplain #transaction(WriteOptions, Function) transaction} that has no result. */
  public void atomically(Consumer<Transaction<K, V>> work) {
    atomically(WriteOptions.DEFAULT, work);
  }

  /** Runs a {@linkplain #transaction(WriteOptions, Function) transaction} that has no result. */
  public void atomically(WriteOptions options, Consumer<Transaction<K, V>> work) {
    transaction(
        options,
        transaction -> {
          work.accept(transaction);
          return true;
        });
  }

  /** See {@link #transaction(WriteOptions, Function)}. */
  public <T extends @Nullable Object> T transaction(Function<Transaction<K, V>, T> work) {
    return transaction(WriteOptions.DEFAULT, work);
  }

  /**
   * Runs a function as a serializable transaction, and returns its result. Its writes apply as one
   * when it returns, and not at all if it throws.
   *
   * <p>The function runs exactly once, while other writers wait, so keep it short. It must write
   * through the transaction: a write to any table of this database from inside it, or a close,
   * throws {@link IllegalStateException}. If transactions on several databases wait for each other,
   * one fails with {@link Status.Type#IN_USE}.
   */
  public <T extends @Nullable Object> T transaction(
      WriteOptions options, Function<Transaction<K, V>, T> work) {
    coding.requireLive();
    return coding.call(
        () ->
            engine
                .writes()
                .transact(options.sync(), own -> work.apply(new Transaction<>(coding, own))));
  }

  /**
   * Begins a load of many entries, for the caller to commit and close. It skips the write log, and
   * takes bounded memory however large it is.
   */
  public BulkLoad<K, V> bulkLoad() {
    coding.requireLive();
    return new BulkLoad<>(coding, coding.call(() -> engine.writes().bulkLoad()));
  }

  /** The database as of now, for the caller to close. */
  public Snapshot<K, V> snapshot() {
    coding.requireLive();
    return new Snapshot<>(coding, coding.call(engine.reads::snapshot));
  }

  /** The changes of this table from now on, for the caller to close. */
  public ChangeFeed<K, V> subscribe() {
    return subscribe(Range.all());
  }

  /** The changes in a range from now on, for the caller to close. */
  public ChangeFeed<K, V> subscribe(Range<K> range) {
    return subscribe(range, FeedOptions.defaults());
  }

  /**
   * The changes in a range from now on, for the caller to close. A database has up to 1,024 feeds,
   * and a read-only one has none.
   */
  public ChangeFeed<K, V> subscribe(Range<K> range, FeedOptions options) {
    Bounds bounds = coding.engineBounds(range.bounds(coding));
    ChangeFeed<K, V> feed =
        new ChangeFeed<>(
            coding,
            coding.call(
                () -> engine.writes().subscribe(bounds, options.bufferSize(), options.snapshot())));
    if (coding.table != null && coding.table.isDropped()) {
      feed.close(); // The drop may have come too early to end it.
    }
    return feed;
  }

  /**
   * This table as a map, whose changes are default writes. Keys and values are equal when their
   * bytes are. Its iterators are weakly consistent, run in key order and need no closing; {@code
   * size} reads every key.
   */
  public ConcurrentMap<K, V> asMap() {
    engine.requireOpen();
    coding.requireLive();
    return new MapView<>(this, Bounds.ALL, false);
  }

  /**
   * Like {@link #asMap}, with the methods of a sorted map. Its comparator is the order of the keys'
   * bytes, which for strings is not quite {@link String#compareTo}'s. Polling an entry is one
   * write, so each goes to one caller. Only the entries of an iterator support {@code setValue}.
   */
  public ConcurrentNavigableMap<K, V> asNavigableMap() {
    engine.requireOpen();
    coding.requireLive();
    return new NavigableMapView<>(this, Bounds.ALL, false);
  }
}
