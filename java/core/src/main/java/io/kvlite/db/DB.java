package io.kvlite.db;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.Handle;
import io.kvlite.internal.db.Engine;
import io.kvlite.internal.db.EngineOpener;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.sqlite.DatabaseLocator;
import io.kvlite.internal.db.stats.Statistics;
import java.lang.ref.Cleaner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An ordered map from keys to values, kept in a SQLite file.
 *
 * <pre>{@code
 * try (DB<String, String> db =
 *     DB.open(Options.defaults(), Path.of("demo.db"), Codec.STRING, Codec.STRING)) {
 *   db.put("greeting", "hello");
 *   Optional<String> greeting = db.get("greeting");
 * }
 * }</pre>
 *
 * <p><b>Ownership.</b> Whoever opens a database closes it. Until then the operating system keeps
 * every other opener out, in this process too.
 *
 * <p><b>Threads.</b> One object is safe for any number of threads, virtual ones too. Writes take
 * turns. Reads run in parallel and never wait for a write. An interrupt stops no call, and stays
 * set.
 *
 * <p><b>Durability.</b> Each write applies whole or not at all, and is visible when it returns. By
 * default it survives the death of the process; with {@link WriteOptions#SYNC} it survives power
 * loss, as do all writes before it. After any crash the database holds the writes up to some point.
 *
 * <p>A failure throws {@link DBException}, a null argument {@link NullPointerException}, and use
 * after close {@link IllegalStateException}. A missing key is no failure.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports") // JSpecify is optional for users.
public final class DB<K, V> extends ReadView<K, V> implements AutoCloseable {
  /**
   * The path that opens a new database in native memory, gone at close: {@code :memory:}, or {@code
   * NUL} on Windows, where the former is no valid path.
   */
  public static final Path IN_MEMORY = DatabaseLocator.IN_MEMORY;

  /** The path, an empty one, that opens a new database in {@code java.io.tmpdir}, gone at close. */
  public static final Path TEMPORARY = DatabaseLocator.TEMPORARY;

  /** The most bytes in an encoded key: 64 KiB. */
  public static final int MAX_KEY_SIZE = 64 << 10;

  /** The most bytes in an encoded value: 256 MiB. */
  public static final int MAX_VALUE_SIZE = 256 << 20;

  /**
   * The most bytes in a batch or a transaction: 1 GiB. An edit counts as its key, its value, 8
   * bytes, 8 more with an expiry and 28 more with encryption or 4 with checksums.
   */
  public static final int MAX_BATCH_SIZE = Edits.MAX_SIZE;

  private final Engine engine;
  private final Cleaner.Cleanable backstop;

  private DB(Coding<K, V> coding) {
    super(coding, coding.engine.reads);
    engine = coding.engine;
    backstop = Handle.CLEANER.register(coding, closer(engine));
  }

  /** Static, so that it cannot keep the database reachable. */
  private static Runnable closer(Engine engine) {
    return () -> engine.close(false);
  }

  /**
   * Opens a database, recovering from a crash if need be. A refusal leaves its content as it was.
   *
   * @param path a directory; or a file that KVSQLite wrote, which keeps that format; or {@link
   *     #IN_MEMORY} or {@link #TEMPORARY}
   * @throws UnsatisfiedLinkError if the native library cannot be loaded
   */
  public static <K, V> DB<K, V> open(Options options, Path path, Codec<K> keys, Codec<V> values) {
    Engine engine = null;
    try {
      engine =
          EngineOpener.open(path, options.settings(), Coding.nameOf(keys), Coding.nameOf(values));
      DB<K, V> db = new DB<>(new Coding<>(engine, keys, values));
      engine = null;
      return db;
    } catch (StorageException e) {
      throw DBException.of(e);
    } finally {
      if (engine != null) {
        engine.close(true);
      }
    }
  }

  /** Says what it takes to open a database that is not open for writing. It changes no content. */
  public static Description describe(Path path) {
    try {
      return new Description(DatabaseLocator.describe(path));
    } catch (StorageException e) {
      throw DBException.of(e);
    }
  }

  /**
   * Deletes a database that is not open, if there is one. Other files in its directory stay, and
   * then so does the directory.
   */
  public static void destroy(Path path) {
    try {
      DatabaseLocator.destroy(path);
    } catch (StorageException e) {
      throw DBException.of(e);
    }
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
    write(options, new Edits().delete(coding.key(key)));
  }

  /** Deletes every key of a range, as one write. */
  public void delRange(Range<K> range) {
    delRange(WriteOptions.DEFAULT, range);
  }

  /** Deletes every key of a range, as one write. */
  public void delRange(WriteOptions options, Range<K> range) {
    coding.run(() -> engine.writes().delete(range.bounds(coding), options.sync()));
  }

  /** Applies a batch's edits in order, as one write. The batch is left as it is. */
  public void write(WriteBatch<K, V> batch) {
    write(WriteOptions.DEFAULT, batch);
  }

  /** Applies a batch's edits in order, as one write. The batch is left as it is. */
  public void write(WriteOptions options, WriteBatch<K, V> batch) {
    write(options, batch.encode(coding));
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
    requireNonNull(value, "value");
    return transaction(
        options,
        transaction -> {
          boolean absent = !transaction.contains(key);
          if (absent) {
            transaction.put(key, value);
          }
          return absent;
        });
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

  /** See {@link #transaction(WriteOptions, Function)}. */
  public <T extends @Nullable Object> T transaction(Function<Transaction<K, V>, T> work) {
    return transaction(WriteOptions.DEFAULT, work);
  }

  /**
   * Runs a function as a serializable transaction, and returns its result. Its writes apply as one
   * when it returns, and not at all if it throws.
   *
   * <p>The function runs exactly once, while other writers wait, so keep it short. It must write
   * through the transaction: a write to this object from inside it, or a close, throws {@link
   * IllegalStateException}. If transactions on several databases wait for each other, one fails
   * with {@link Status.Type#IN_USE}.
   */
  public <T extends @Nullable Object> T transaction(
      WriteOptions options, Function<Transaction<K, V>, T> work) {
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
    return new BulkLoad<>(coding, coding.call(() -> engine.writes().bulkLoad()));
  }

  /** The database as of now, for the caller to close. */
  public Snapshot<K, V> snapshot() {
    return new Snapshot<>(coding, coding.call(engine.reads::snapshot));
  }

  /**
   * This database as a map, whose changes are default writes. Keys and values are equal when their
   * bytes are. Its iterators are weakly consistent, run in key order and need no closing; {@code
   * size} reads every key.
   */
  public ConcurrentMap<K, V> asMap() {
    engine.requireOpen();
    return new MapView<>(this);
  }

  /**
   * Moves every write so far into the SQLite file, and syncs it. Writers wait for a part of that.
   */
  public void flush() {
    coding.run(() -> engine.writes().flush());
  }

  /** See {@link #backup(Path, LongConsumer)}. */
  public void backup(Path target) {
    backup(target, keys -> {});
  }

  /**
   * Copies the database as of now to a new one, while writers go on. The copy is compact, has the
   * same codecs and encryption key, and is synced when this returns. A backup that fails or is
   * killed leaves no database at the target.
   *
   * @param target a directory that holds no database; it is created if need be
   * @param progress told on this thread, every so often, how many keys have been copied
   */
  public void backup(Path target, LongConsumer progress) {
    coding.run(() -> engine.backup(target, requireNonNull(progress, "progress")));
  }

  /**
   * Rewrites the SQLite file without its free space and expired keys, and with page checksums. That
   * takes up to twice the data's size in extra disk space, half of it in SQLite's temporary
   * directory ({@code SQLITE_TMPDIR}, {@code TMPDIR} or /var/tmp). Reads go on, and writes do until
   * the write buffer is full. The file shrinks once the cursors and snapshots from before are
   * closed.
   */
  public void compact() {
    coding.run(() -> engine.writes().compact());
  }

  /**
   * Checks the files' checksums and structure, and decodes every entry. It returns what is wrong,
   * if anything.
   */
  public List<String> check() {
    List<String> problems = new ArrayList<>();
    try {
      problems.addAll(coding.call(engine::checkStructure));
      try (Scan<K, V> entries = scan()) {
        entries.forEach(entry -> {});
      }
    } catch (DBException e) {
      if (e.status().type() != Status.Type.CORRUPTION) {
        throw e;
      }
      problems.add(e.getMessage());
    }
    return List.copyOf(problems);
  }

  /**
   * Makes another key the one that unlocks this encrypted database, durably. No value is rewritten,
   * so whoever has an older copy and the old key can still read every value.
   */
  public void changeKey(EncryptionKey key) {
    coding.run(() -> engine.changeKey(key.key));
  }

  /** Sizes and counts. It reads no entry. */
  public Stats stats() {
    Statistics.Sizes sizes = coding.call(engine::sizes);
    Statistics counts = engine.statistics;
    return new Stats(
        sizes.data(),
        sizes.free(),
        sizes.wal(),
        sizes.buffered(),
        counts.gets.sum(),
        counts.puts.get(),
        counts.deletes.get(),
        counts.scans.sum(),
        counts.flushes.get(),
        counts.reclaimed.get(),
        sizes.cursors(),
        sizes.snapshots(),
        sizes.oldestView());
  }

  /**
   * Waits for the calls under way, closes the cursors and snapshots, and leaves every write synced
   * in the SQLite file. After heavy writing, that takes about as long as rewriting the file; see
   * {@link #closeQuickly}. Harmless twice. If it throws, the database is closed all the same, and
   * the next open recovers the writes.
   */
  @Override
  public void close() {
    close(false);
  }

  /**
   * Like {@link #close}, but it takes about a second at most, however large the database is,
   * because it leaves recent writes in files beside the SQLite file. They are synced, and the next
   * open carries on with them. Until a plain close, the SQLite file alone is not the whole
   * database.
   */
  public void closeQuickly() {
    close(true);
  }

  private void close(boolean quick) {
    try {
      engine.close(quick);
    } catch (StorageException e) {
      throw DBException.of(e);
    }
    backstop.clean();
  }
}
