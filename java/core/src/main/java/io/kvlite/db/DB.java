package io.kvlite.db;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.Handle;
import io.kvlite.internal.Utf8;
import io.kvlite.internal.db.Engine;
import io.kvlite.internal.db.EngineOpener;
import io.kvlite.internal.db.NamedTables;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.sqlite.DatabaseLocator;
import io.kvlite.internal.db.sqlite.NamedTable;
import io.kvlite.internal.db.stats.Statistics;
import java.lang.ref.Cleaner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * An ordered map from keys to values, kept in a SQLite file. It is its own default {@link Table},
 * and may hold {@linkplain #table named} ones.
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
public final class DB<K, V> extends Table<K, V> implements AutoCloseable {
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

  /** The most named tables in a database: 4,096. */
  public static final int MAX_TABLES = NamedTables.MAX;

  private record CodecPair(Codec<?> keys, Codec<?> values) {}

  /** What each named table was last opened with, for {@link #check}. */
  private final Map<String, CodecPair> lastCodecs = new ConcurrentHashMap<>();

  private final Cleaner.Cleanable backstop;

  private DB(Coding<K, V> coding) {
    super(coding);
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

  /**
   * Opens a named table, and creates it, synced, if there is none. The database records its codecs'
   * names and refuses others. A read-only database has only the tables that exist, and a KVSQLite
   * file has none. A database holds up to {@link #MAX_TABLES}.
   *
   * @param name any 1 to 200 characters but NUL. It becomes a view in the SQLite file, so it cannot
   *     differ from another only in case, start with {@code kvlite_}, {@code sqlite_} or {@code
   *     pragma_}, or be {@code entries}, {@code expiring}, {@code kv}, {@code kvl_puts}, {@code
   *     large} or {@code meta}.
   */
  public <A, B> Table<A, B> table(String name, Codec<A> keys, Codec<B> values) {
    requireNonNull(name, "name");
    NamedTables.OpenTable table =
        coding.call(() -> engine.table(name, Coding.nameOf(keys), Coding.nameOf(values)));
    lastCodecs.put(name, new CodecPair(keys, values));
    return new Table<>(coding.of(table, keys, values));
  }

  /** The named tables, in the order of their names. */
  public List<TableDescription> tables() {
    engine.requireOpen();
    return engine.tables.list().stream()
        .map(each -> new TableDescription(each.definition))
        .toList();
  }

  /**
   * Deletes a named table with its entries, synced, and returns whether there was one. Its objects
   * then throw {@link IllegalStateException}, and its change feeds end. Other writes go on
   * meanwhile, until the write buffer is full.
   */
  public boolean dropTable(String name) {
    requireNonNull(name, "name");
    boolean dropped = coding.call(() -> engine.dropTable(name));
    lastCodecs.remove(name);
    return dropped;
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
   * Checks the files' checksums and structure, and decodes every entry of every table, as far as
   * its codecs are built in or have been given. It returns what is wrong, if anything.
   */
  public List<String> check() {
    List<String> problems = new ArrayList<>();
    try {
      problems.addAll(coding.call(engine::checkStructure));
      decodeAll(this);
      engine.tables.list().forEach(this::decodeAll);
    } catch (DBException e) {
      if (e.status().type() != Status.Type.CORRUPTION) {
        throw e;
      }
      problems.add(e.getMessage());
    }
    return List.copyOf(problems);
  }

  private void decodeAll(NamedTables.OpenTable table) {
    NamedTable recorded = table.definition;
    CodecPair codecs =
        lastCodecs.getOrDefault(
            recorded.name(),
            new CodecPair(builtIn(recorded.keyCodec()), builtIn(recorded.valueCodec())));
    try {
      decodeAll(new Table<>(coding.of(table, codecs.keys, codecs.values)));
    } catch (IllegalStateException e) {
      if (!table.isDropped()) {
        throw e;
      }
    }
  }

  private static void decodeAll(Table<?, ?> table) {
    try (Scan<?, ?> entries = table.scan()) {
      entries.forEach(entry -> {});
    }
  }

  /** The codec of a name, or that of bytes if only its user has it. */
  private static Codec<?> builtIn(String name) {
    return Stream.concat(Coding.BUILT_IN.stream(), Codec.textOf(name).stream())
        .filter(codec -> codec.name().equals(name))
        .findFirst()
        .orElse(Codec.BYTES);
  }

  /**
   * Makes another key the one that unlocks this encrypted database, durably. No value is rewritten,
   * so whoever has an older copy and the old key can still read every value.
   */
  public void changeKey(EncryptionKey key) {
    coding.run(() -> engine.changeKey(key.key));
  }

  /**
   * A secret of 32 bytes, to encrypt what is kept beside this database; empty unless the database
   * is encrypted. Each purpose has its own, which is the same in every backup and after {@link
   * #changeKey}, and tells nothing of the key that seals the values.
   */
  public Optional<byte[]> deriveKey(String purpose) {
    return coding.call(() -> engine.deriveKey(Utf8.encode(purpose)));
  }

  /** Sizes and counts, of all tables together. It reads no entry. */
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

  /** What the storage engine has done and has yet to do. It reads no file, and never waits. */
  public Metrics metrics() {
    engine.requireOpen();
    return new Metrics(engine.statistics, engine.runs());
  }

  /**
   * Waits for the calls under way, closes the cursors, snapshots and feeds, and leaves every write
   * synced in the SQLite file. After heavy writing, that takes about as long as rewriting the file;
   * see {@link #closeQuickly}. Harmless twice. If it throws, the database is closed all the same,
   * and the next open recovers the writes.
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
