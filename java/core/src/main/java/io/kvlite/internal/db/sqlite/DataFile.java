package io.kvlite.internal.db.sqlite;

import io.kvlite.internal.Library;
import io.kvlite.internal.Platform;
import io.kvlite.internal.SqlConnection;
import io.kvlite.internal.SqlException;
import io.kvlite.internal.Utf8;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.file.NativeFile;
import io.kvlite.internal.db.file.OwnerFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where an open database lives: its SQLite file, and the lock that keeps other openers out. */
public final class DataFile implements AutoCloseable {
  public static final Path IN_MEMORY = Path.of(Platform.isWindows() ? "NUL" : ":memory:");
  public static final Path TEMPORARY = Path.of("");

  private static final int SQLITE_IOERR_LOCK = SqlException.IOERR | 15 << 8;
  private static final AtomicLong MEMORY_NAMES = new AtomicLong();

  public final Failures failures;

  /** Null in memory and for a KVSQLite file, which therefore have no write log. */
  public final @Nullable DatabaseDirectory directory;

  private volatile Catalog wanted;
  private final byte[] file;
  private final int flags;
  private final boolean mmap;
  private final Runnable release;

  private DataFile(
      Failures failures,
      @Nullable DatabaseDirectory directory,
      Catalog wanted,
      byte[] file,
      int flags,
      OpenMode options,
      Runnable release) {
    this.failures = failures;
    this.directory = directory;
    this.wanted = wanted;
    this.file = file;
    this.flags = flags;
    this.mmap = options.mmap();
    this.release = release;
  }

  /**
   * Finds or creates the database at a path, and locks it.
   *
   * @param fresh gives the catalog of a database that has to be created
   */
  public static DataFile claim(
      Path path, OpenMode options, Catalog wanted, Supplier<Catalog> fresh) {
    Library.load();
    if (options.owner() != null
        && (path.equals(IN_MEMORY) || path.equals(TEMPORARY) || Files.isRegularFile(path))) {
      throw new Failures(path.toString())
          .of(
              StorageException.Kind.NOT_SUPPORTED,
              "only a lasting database in a directory can have an owner");
    }
    if (path.equals(IN_MEMORY)) {
      return inMemory(options, fresh.get());
    }
    if (path.equals(TEMPORARY)) {
      Failures failures = new Failures("the temporary database");
      requireMayCreate(options, failures);
      DatabaseDirectory directory = DatabaseDirectory.temporary(failures);
      return inDirectory(directory, options, wanted, fresh, () -> discard(directory));
    }
    Failures failures = new Failures(path.toString());
    return Files.isRegularFile(path)
        ? inKvsqliteFile(path, failures, options, wanted.asKvsqlite(true))
        : inDirectory(
            new DatabaseDirectory(path.toAbsolutePath(), failures),
            options,
            wanted,
            fresh,
            () -> {});
  }

  /** Locks a database that exists, to read its catalog and no rows. */
  public static DataFile find(Path path, OpenMode options) {
    Catalog any = new Catalog("", "", null, false, false);
    return claim(path, options, any, () -> any);
  }

  private static void discard(DatabaseDirectory temporary) {
    try {
      temporary.destroy();
    } catch (StorageException e) {
      // Most likely another opener found it unlocked and is destroying it. If not, the next will.
      Failures.LOG.log(System.Logger.Level.DEBUG, e.getMessage());
    }
  }

  private static DataFile inMemory(OpenMode options, Catalog wanted) {
    Failures failures = new Failures("the in-memory database");
    requireMayCreate(options, failures);
    byte[] name = Utf8.encode("database-" + MEMORY_NAMES.incrementAndGet());
    int flags = SqlConnection.MEMORY | SqlConnection.WRITE | SqlConnection.CREATE;
    // The file lasts as long as this connection.
    TableConnection keeper = new TableConnection(failures, name, flags, wanted);
    keeper.run("create the database", wanted.creation() + "COMMIT");
    return new DataFile(failures, null, wanted, name, flags, options, keeper::close);
  }

  private static DataFile inDirectory(
      DatabaseDirectory directory,
      OpenMode options,
      Catalog wanted,
      Supplier<Catalog> fresh,
      Runnable afterwards) {
    Failures failures = directory.failures();
    if (!directory.hasData()) {
      requireMayCreate(options, failures);
      directory.make();
    }
    Runnable unlock = lock(directory.lockFile(), directory.data(), options, failures, false);
    try {
      if (directory.hasData()) {
        requireMayExist(options, failures);
      } else {
        requireMayCreate(options, failures);
        create(directory, fresh.get(), empty -> {});
      }
      Path data = directory.data();
      Runnable release =
          () -> {
            unlock.run();
            afterwards.run();
          };
      return new DataFile(
          failures, directory, wanted, Utf8.encode(data), flags(data, options), options, release);
    } catch (RuntimeException | Error e) {
      unlock.run();
      throw e;
    }
  }

  /** Creates the data file of a directory, whose lock the caller holds. */
  public static void create(
      DatabaseDirectory directory, Catalog catalog, Consumer<TableConnection> fill) {
    directory.createData(
        staged -> {
          int flags = SqlConnection.WRITE | SqlConnection.CREATE;
          try (TableConnection table =
              new TableConnection(directory.failures(), Utf8.encode(staged), flags, catalog)) {
            // No journal: nothing reads this file unless the commit below has synced all of it.
            table.run("create the database", "PRAGMA journal_mode = OFF;" + catalog.creation());
            fill.accept(table);
            table.transact(TableConnection.COMMIT);
          }
        });
  }

  private static DataFile inKvsqliteFile(
      Path path, Failures failures, OpenMode options, Catalog wanted) {
    requireMayExist(options, failures);
    Path file;
    try {
      file = path.toRealPath();
    } catch (IOException e) {
      throw failures.of("open the database", e);
    }
    // Not a lock on the file itself: closing a descriptor of it would drop SQLite's locks.
    Runnable unlock = lock(Path.of(file + "-lock"), file, options, failures, true);
    return new DataFile(
        failures, null, wanted, Utf8.encode(file), flags(file, options), options, unlock);
  }

  /** Takes the lock and returns what releases it. */
  private static Runnable lock(
      Path file, Path data, OpenMode options, Failures failures, boolean thenDelete) {
    if (options.readOnly() && !DatabaseDirectory.exists(file, failures)) {
      // So no writer is here, and SQLite's own shared lock, if it takes one, keeps later ones out.
      if (flags(data, options) != SqlConnection.UNLOCKED
          || !Files.isWritable(data.resolveSibling("."))) {
        return () -> {};
      }
      NativeFile.lock(failures, file, false).close();
    }
    NativeFile lock = NativeFile.lock(failures, file, options.readOnly());
    return () -> {
      if (thenDelete && !options.readOnly()) {
        file.toFile().delete();
      }
      lock.close();
    };
  }

  private static int flags(Path file, OpenMode options) {
    if (!options.readOnly()) {
      return SqlConnection.WRITE | SqlConnection.EXCLUSIVE;
    }
    // A killed writer left a write-ahead log. To read that under locks, SQLite would need to write.
    return Files.exists(Path.of(file + "-wal")) ? SqlConnection.UNLOCKED : 0;
  }

  private static void requireMayCreate(OpenMode options, Failures failures) {
    if (options.readOnly() || !options.createIfMissing()) {
      throw failures.of(StorageException.Kind.NOT_FOUND, "the database does not exist");
    }
  }

  private static void requireMayExist(OpenMode options, Failures failures) {
    if (options.errorIfExists()) {
      throw failures.of(StorageException.Kind.INVALID_ARGUMENT, "the database already exists");
    }
  }

  /** Deletes the database at a path, if there is one. */
  public static void destroy(Path path) {
    Library.load();
    if (path.equals(IN_MEMORY) || path.equals(TEMPORARY)) {
      return;
    }
    DatabaseDirectory directory =
        new DatabaseDirectory(path.toAbsolutePath(), new Failures(path.toString()));
    if (!Files.isRegularFile(path)) {
      directory.destroy();
      return;
    }
    try (DataFile site = find(path, OpenMode.existing(false))) {
      // Reading it proves that it is KVSQLite's, and makes SQLite clear away its journals.
      try (TableConnection table = site.connect()) {
        site.readCatalog(table);
      }
      directory.delete(path);
    }
  }

  /** Refuses a writer if the database is reserved for another. */
  public void admit(Optional<String> writer) {
    if (directory != null) {
      new OwnerFile(directory).admit(writer);
    }
  }

  public void reserveFor(String owner) {
    if (directory != null) {
      new OwnerFile(directory).record(owner);
    }
  }

  /** Whether this is a read-only open that found a write-ahead log. */
  public boolean readsThroughWal() {
    return (flags & SqlConnection.UNLOCKED) != 0;
  }

  public TableConnection connect() {
    try {
      return connect(flags);
    } catch (StorageException e) {
      if (flags != 0 || e.code != SQLITE_IOERR_LOCK) {
        throw e;
      }
      // The file is in WAL mode but has no log, which a read-only connection cannot create.
      return connect(SqlConnection.IMMUTABLE);
    }
  }

  private TableConnection connect(int how) {
    boolean readOnly = (how & SqlConnection.WRITE) == 0;
    // Without SQLite's lock, another program could shorten the file under a mapping.
    boolean mapped = mmap && (how & (SqlConnection.UNLOCKED | SqlConnection.IMMUTABLE)) == 0;
    TableConnection table = new TableConnection(failures, file, how, wanted);
    try {
      // A read-only connection keeps its shared lock, and needs no index file for a WAL.
      table.run(
          "open the database",
          (readOnly ? "PRAGMA locking_mode = EXCLUSIVE;" : "")
              + "PRAGMA busy_timeout = 200;"
              + (mapped ? "PRAGMA mmap_size = " + Long.MAX_VALUE + ";" : "")
              + "SELECT 1 FROM sqlite_schema LIMIT 1");
      return table;
    } catch (RuntimeException | Error e) {
      table.close();
      throw e;
    }
  }

  /** Makes later connections go by what the database says of itself. */
  public void adopt(Catalog found) {
    wanted = found;
  }

  public Catalog readCatalog(TableConnection table) {
    return wanted.kvsqlite()
        ? Catalog.readKvsqlite(table, failures)
        : Catalog.read(table, failures);
  }

  @Override
  public void close() {
    release.run();
  }
}
