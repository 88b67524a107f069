package io.kvlite.store;

import static io.kvlite.store.StoreConnection.BLOB;
import static io.kvlite.store.StoreConnection.DELETE;
import static io.kvlite.store.StoreConnection.FLOAT;
import static io.kvlite.store.StoreConnection.INSERT;
import static io.kvlite.store.StoreConnection.INTEGER;
import static io.kvlite.store.StoreConnection.META;
import static io.kvlite.store.StoreConnection.NOTHING;
import static io.kvlite.store.StoreConnection.TEXT;
import static io.kvlite.store.StoreConnection.UPDATE;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.internal.SqlException;
import io.kvlite.internal.Utf8;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Text keys with text, double, long or byte values, in a SQLite file that dodo's {@code KVStore}
 * can use too. A getter converts a value of another type as SQLite does: the text "12 apples" is
 * the long 12, and "apples" is 0.
 *
 * <p><b>Sharing.</b> Any number of threads may use one object, and any number of objects and
 * processes on one host may use one file. Writers take turns, and give up after the {@linkplain
 * KVStoreOptions#busyTimeout(java.time.Duration) busy timeout}; readers do not wait for them. A
 * transaction belongs to the thread that started it, and nobody else sees its writes before it
 * commits. On Linux, other code in this process may copy the file or open it with another SQLite.
 *
 * <p><b>Durability.</b> A write outside a transaction commits by itself. A commit is synced to the
 * disk before it returns, unless {@link KVStoreOptions#sync(boolean)} is off. Once the file is
 * removed or replaced, every commit fails.
 *
 * <p><b>Failures.</b> Storage fails with {@link KVStoreException}; after one of those or an {@link
 * Error} from a call inside a transaction, that transaction can only be rolled back. Text with a
 * lone surrogate is an {@link IllegalArgumentException}, and use after {@link #close} an {@link
 * IllegalStateException}. An interrupt does not cut a call short, and stays set.
 *
 * <p>No array is kept or shared. A key and its value must fit in a billion bytes together.
 */
public final class KVStore implements AutoCloseable {
  private static final int LONGEST_PATTERN = 50_000;

  private final StoreFile file;
  private final ConnectionPair connections;

  /** Opens the store in a file, which is created if it is missing; its directory is not. */
  public KVStore(Path path) {
    this(path, KVStoreOptions.defaults());
  }

  /** Like {@link #KVStore(Path)}, with other options. */
  public KVStore(Path path, KVStoreOptions options) {
    file = new StoreFile(path, Objects.requireNonNull(options, "options"));
    connections = new ConnectionPair(file);
  }

  /** Adds a key. Returns false, and changes nothing, if it exists. */
  public boolean insertKey(String key, String value) {
    return write(INSERT, key, TEXT, Utf8.encode(value));
  }

  /** Adds a key. Returns false, and changes nothing, if it exists. */
  public boolean insertKey(String key, double value) {
    return write(INSERT, key, FLOAT, packed(Double.doubleToRawLongBits(value)));
  }

  /** Adds a key. Returns false, and changes nothing, if it exists. */
  public boolean insertKey(String key, long value) {
    return write(INSERT, key, INTEGER, packed(value));
  }

  /** Adds a key. Returns false, and changes nothing, if it exists. */
  public boolean insertKey(String key, byte[] value) {
    return write(INSERT, key, BLOB, value);
  }

  /** Replaces a key's value, of any type. Returns false, and adds nothing, if the key is absent. */
  public boolean setKey(String key, String value) {
    return write(UPDATE, key, TEXT, Utf8.encode(value));
  }

  /** Replaces a key's value, of any type. Returns false, and adds nothing, if the key is absent. */
  public boolean setKey(String key, double value) {
    return write(UPDATE, key, FLOAT, packed(Double.doubleToRawLongBits(value)));
  }

  /** Replaces a key's value, of any type. Returns false, and adds nothing, if the key is absent. */
  public boolean setKey(String key, long value) {
    return write(UPDATE, key, INTEGER, packed(value));
  }

  /** Replaces a key's value, of any type. Returns false, and adds nothing, if the key is absent. */
  public boolean setKey(String key, byte[] value) {
    return write(UPDATE, key, BLOB, value);
  }

  /** Removes a key. Returns whether it existed. */
  public boolean deleteKey(String key) {
    return write(DELETE, key, NOTHING, new byte[0]);
  }

  /** Whether the key exists. It does not read the value. */
  public boolean exists(String key) {
    return read(key, NOTHING, nothing -> true).isPresent();
  }

  /** The value as text. Bytes that are not UTF-8 become U+FFFD. */
  public Optional<String> getString(String key) {
    return read(
        key, TEXT, value -> new String(value.array(), value.arrayOffset(), value.limit(), UTF_8));
  }

  /** The value as a double. One that was written as a double comes back bit for bit. */
  public OptionalDouble getDouble(String key) {
    return read(key, FLOAT, value -> OptionalDouble.of(value.getDouble()))
        .orElse(OptionalDouble.empty());
  }

  /** The value as a long. A double is rounded toward zero, and limited to the range of a long. */
  public OptionalLong getLong(String key) {
    return read(key, INTEGER, value -> OptionalLong.of(value.getLong()))
        .orElse(OptionalLong.empty());
  }

  /** The value as bytes. Any other type gives its text in UTF-8. */
  public Optional<byte[]> getBytes(String key) {
    return read(key, BLOB, value -> ByteBuffer.allocate(value.remaining()).put(value).array());
  }

  /** The key's type, update count and time of change. */
  public Optional<MetaData> getMetaData(String key) {
    return read(key, META, KVStore::metaData);
  }

  /** Returns the key's value, having atomically inserted the default if the key was absent. */
  public String ensureWithDefault(String key, String fallback) {
    Objects.requireNonNull(fallback, "fallback");
    return getString(key)
        .orElseGet(
            () ->
                ensure(
                    () -> insertKey(key, fallback),
                    () -> getString(key).orElseThrow(this::notStored)));
  }

  /** Returns the key's value, having atomically inserted the default if the key was absent. */
  public double ensureWithDefault(String key, double fallback) {
    return getDouble(key)
        .orElseGet(
            () ->
                ensure(
                    () -> insertKey(key, fallback),
                    () -> getDouble(key).orElseThrow(this::notStored)));
  }

  /** Returns the key's value, having atomically inserted the default if the key was absent. */
  public long ensureWithDefault(String key, long fallback) {
    return getLong(key)
        .orElseGet(
            () ->
                ensure(
                    () -> insertKey(key, fallback),
                    () -> getLong(key).orElseThrow(this::notStored)));
  }

  /** Returns the key's value, having atomically inserted the default if the key was absent. */
  public byte[] ensureWithDefault(String key, byte[] fallback) {
    Objects.requireNonNull(fallback, "fallback");
    return getBytes(key)
        .orElseGet(
            () ->
                ensure(
                    () -> insertKey(key, fallback),
                    () -> getBytes(key).orElseThrow(this::notStored)));
  }

  /**
   * The keys that match a case-sensitive SQL LIKE pattern, in order of code points. "%" stands for
   * any run of characters and "_" for any one; there is no escape. Only the keys that start with
   * the text before the first wildcard are read.
   *
   * @throws IllegalArgumentException if the pattern exceeds 50,000 bytes
   */
  public List<String> filterKeys(String pattern) {
    byte[] bytes = Utf8.encode(pattern);
    if (bytes.length > LONGEST_PATTERN) {
      throw new IllegalArgumentException("a pattern may have at most 50,000 bytes");
    }
    return Collections.unmodifiableList(connections.read(connection -> connection.filter(bytes)));
  }

  /**
   * Starts a transaction for this thread, and keeps all other writers waiting until this thread
   * commits or rolls back. {@link #runInTransaction} cannot forget to.
   *
   * @throws IllegalStateException if this thread is in one already
   */
  public void startTransaction() {
    connections.begin();
  }

  /**
   * Commits this thread's transaction. If that fails, the transaction is rolled back.
   *
   * @throws IllegalStateException if this thread has started none
   */
  public void commitTransaction() {
    connections.commit();
  }

  /**
   * Undoes this thread's transaction.
   *
   * @throws IllegalStateException if this thread has started none
   */
  public void rollbackTransaction() {
    connections.rollback();
  }

  /**
   * Runs work once in a new transaction, which commits if it returns and rolls back if it throws.
   */
  public void runInTransaction(Runnable work) {
    callInTransaction(
        () -> {
          work.run();
          return true;
        });
  }

  /** Like {@link #runInTransaction}, for work that has a result. */
  public <T> T callInTransaction(Supplier<T> work) {
    connections.begin();
    T result;
    try {
      result = work.get();
    } catch (Throwable e) {
      connections.rollbackAfter(e);
      throw e;
    }
    connections.commit();
    return result;
  }

  /**
   * Moves every commit from the write-ahead log into the file, and syncs it. It waits for reads in
   * progress, and writers wait for it. Not for use inside a transaction.
   */
  public void checkpoint() {
    connections.maintain("checkpoint", connection -> file.checkpoint(connection, "FULL"));
  }

  /** Refreshes SQLite's statistics, if they are stale. Not for use inside a transaction. */
  public void optimize() {
    connections.maintain(
        "optimize", connection -> file.run(connection, "optimize", "PRAGMA optimize"));
  }

  /**
   * Rewrites the file without its unused space, and empties the log. It needs room for a copy of
   * the data beside the file, and for another in {@code $SQLITE_TMPDIR}, {@code $TMPDIR} or {@code
   * /var/tmp}. Writers wait for it. Not for use inside a transaction.
   */
  public void vacuum() {
    connections.maintain("vacuum", connection -> file.run(connection, "vacuum", "VACUUM"));
    connections.maintain("vacuum", connection -> file.checkpoint(connection, "TRUNCATE"));
  }

  /**
   * Waits for the calls in flight, fails those that wait for their turn, and rolls back an open
   * transaction of any thread. The last user to close the file also checkpoints it. Harmless twice.
   */
  @Override
  public void close() {
    connections.close();
  }

  @Override
  public String toString() {
    return "KVStore[" + file.path() + "]";
  }

  private boolean write(int change, String key, int form, byte[] value) {
    Objects.requireNonNull(value, "value");
    byte[] bytes = Utf8.encode(key);
    return connections.write(connection -> connection.write(change, bytes, form, value));
  }

  private <T> Optional<T> read(String key, int form, Function<ByteBuffer, T> decoder) {
    byte[] bytes = Utf8.encode(key);
    return connections.read(
        connection -> Optional.ofNullable(connection.read(bytes, form)).map(decoder));
  }

  /** Inserts and reads back in one transaction, so that nobody can delete the key in between. */
  private <T> T ensure(Runnable insert, Supplier<T> get) {
    Supplier<T> both =
        () -> {
          insert.run();
          return get.get();
        };
    return connections.inTransaction() ? both.get() : callInTransaction(both);
  }

  private KVStoreException notStored() {
    return file.failure("write", "a trigger on the table kept the key out", SqlException.ABORT);
  }

  private static byte[] packed(long number) {
    return ByteBuffer.allocate(Long.BYTES).order(LITTLE_ENDIAN).putLong(number).array();
  }

  private static MetaData metaData(ByteBuffer fields) {
    DataType type =
        switch ((int) fields.getLong()) {
          case INTEGER -> DataType.INTEGER;
          case FLOAT -> DataType.FLOAT;
          case TEXT -> DataType.TEXT;
          default -> DataType.BLOB;
        };
    long updates = fields.getLong();
    return new MetaData(type, updates, Instant.ofEpochMilli(Math.round(fields.getDouble() * 1e3)));
  }
}
