package io.kvlite.internal.db.sqlite;

import io.kvlite.internal.SqlConnection;
import io.kvlite.internal.SqlException;
import io.kvlite.internal.Utf8;
import io.kvlite.internal.db.error.FailureLatch;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.file.FileIdentity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The SQLite file of an open database: it makes the connections, and answers for the file's
 * identity and its page checksums. After {@link #open}, it is safe for any number of threads.
 */
public final class DataFile implements AutoCloseable {
  private static final int SQLITE_IOERR_LOCK = SqlException.IOERR | 15 << 8;
  private static final String OPEN = "open the database";
  private static final AtomicLong MEMORY_NAMES = new AtomicLong();

  /**
   * The files that this copy of SQLite is writing. It does not lock its connections out of each
   * other's files, and the lock file is no help if it has been deleted or a link leads around it.
   */
  private static final Map<Long, DataFile> WRITTEN = new ConcurrentHashMap<>();

  public final Failures failures;
  public final FailureLatch latch;

  /** Null in memory and for a KVSQLite file, which therefore have no logs and no runs. */
  public final @Nullable DatabaseDirectory directory;

  /** Null in memory. */
  private final @Nullable Path path;

  private final byte[] name;
  private final int flags;
  private final boolean mmap;
  private final FileIdentity identity;
  private final Runnable release;
  private volatile Catalog catalog;
  private volatile boolean pageChecksums;
  private @Nullable PageAccess pages;

  /** Boxed once, so that closing needs no heap. */
  private Long fileKey = 0L;

  /** Whether another program has written to the file since its checksums were. */
  private boolean edited;

  private DataFile(
      Failures failures,
      @Nullable Path path,
      @Nullable Path directory,
      byte[] name,
      int flags,
      OpenMode mode,
      Catalog catalog,
      Runnable release) {
    this.failures = failures;
    this.path = path;
    this.name = name;
    this.flags = flags;
    this.mmap = mode.mmap();
    this.catalog = catalog;
    this.release = release;
    latch = new FailureLatch(failures);
    identity = new FileIdentity(failures, latch);
    this.directory =
        directory == null ? null : new DatabaseDirectory(directory, failures, identity::check);
  }

  static DataFile inMemory(Failures failures, OpenMode mode, Catalog catalog) {
    byte[] name = Utf8.encode("database-" + MEMORY_NAMES.incrementAndGet());
    int flags = SqlConnection.MEMORY | SqlConnection.WRITE | SqlConnection.CREATE;
    // The file lasts as long as this connection.
    TableConnection keeper = new TableConnection(failures, name, flags, catalog);
    keeper.run("create the database", catalog.creation() + "COMMIT");
    return new DataFile(failures, null, null, name, flags, mode, catalog, keeper::close);
  }

  static DataFile onDisk(
      Failures failures,
      Path path,
      @Nullable Path directory,
      OpenMode mode,
      Catalog catalog,
      Runnable release) {
    // To read a killed writer's WAL under locks, SQLite would need to write.
    int flags =
        !mode.readOnly()
            ? SqlConnection.WRITE | SqlConnection.EXCLUSIVE
            : hasWal(path, failures) ? SqlConnection.UNLOCKED : 0;
    return new DataFile(
        failures, path, directory, Utf8.encode(path), flags, mode, catalog, release);
  }

  /** Creates the data file of a directory, whose lock the caller holds. */
  public static void create(
      DatabaseDirectory directory, Catalog catalog, Consumer<TableConnection> fill) {
    Failures failures = directory.failures();
    int flags = SqlConnection.WRITE | SqlConnection.CREATE;
    directory.createData(
        staged -> {
          byte[] name = Utf8.encode(staged);
          try (TableConnection table = new TableConnection(failures, name, flags, catalog);
              PageAccess pages = new PageAccess(failures, name)) {
            pages.attach(table);
            pages.useChecksums();
            PageAccess.reserveChecksums(table);
            // No journal: nothing reads this file unless the commit below has synced all of it.
            // Without secure_delete, a page that is freed would get no checksum.
            String settings = "PRAGMA journal_mode = OFF; PRAGMA secure_delete = ON;";
            table.run("create the database", settings + catalog.creation());
            fill.accept(table);
            table.transact(TableConnection.COMMIT);
          }
        });
  }

  /** A file whose name is a data file's with a suffix. SQLite follows links before it adds one. */
  static Path beside(Path data, String suffix, Failures failures) {
    try {
      return Path.of(data.toRealPath() + suffix);
    } catch (IOException e) {
      throw failures.of(OPEN, e);
    }
  }

  static boolean hasWal(Path data, Failures failures) {
    return DatabaseDirectory.exists(beside(data, "-wal", failures), failures);
  }

  /** Makes the first connection: the writer's, unless the database is read-only. */
  public TableConnection open() {
    // A writer reads by system calls, so that no fault in a mapping can get into a commit.
    return connect(mmap && !isWritable());
  }

  /** Makes a connection that reads. */
  TableConnection connect() {
    return connect(mmap);
  }

  private TableConnection connect(boolean mapped) {
    try {
      return connect(flags, mapped);
    } catch (StorageException e) {
      if (flags != 0 || e.code != SQLITE_IOERR_LOCK) {
        throw e;
      }
      // The file is in WAL mode but has no log, which a read-only connection cannot create.
      return connect(SqlConnection.IMMUTABLE, mapped);
    }
  }

  private TableConnection connect(int how, boolean mapped) {
    identity.check();
    TableConnection table = new TableConnection(failures, name, how, catalog);
    try {
      if (path != null) {
        // Only now: opening a file for writing can move it, as on a container's overlay.
        (pages == null ? examine(path) : pages).attach(table);
      }
      // A read-only connection keeps its shared lock, and needs no index file for a WAL.
      table.run(
          OPEN,
          (isWritable() ? "" : "PRAGMA locking_mode = EXCLUSIVE;")
              + "PRAGMA busy_timeout = 200;"
              + (mapped ? "PRAGMA mmap_size = " + Long.MAX_VALUE + ";" : "")
              + "SELECT 1 FROM sqlite_schema LIMIT 1");
      return table;
    } catch (RuntimeException | Error e) {
      table.close();
      throw e;
    }
  }

  private PageAccess examine(Path file) {
    fileKey = identity.watch(file);
    if (fileKey != 0
        && (isWritable() ? WRITTEN.putIfAbsent(fileKey, this) : WRITTEN.get(fileKey)) != null) {
      throw failures.inUse();
    }
    PageAccess opened = new PageAccess(failures, name);
    pages = opened;
    if (directory == null) {
      return opened;
    }
    // We never leave a file so. Another SQLite does, once it has checkpointed what a crash left.
    boolean closedByAnother = opened.wasInWalMode() && !hasWal(file, failures);
    boolean marked = DatabaseDirectory.exists(directory.editedMark(), failures);
    edited = opened.hadChecksums() && (opened.wasEdited() || closedByAnother || marked);
    if (!edited) {
      opened.useChecksums();
      pageChecksums = opened.hadChecksums();
    } else if (closedByAnother && isWritable()) {
      directory.markEdited(); // The first read makes a WAL, and so ends the evidence.
    }
    return opened;
  }

  private boolean isWritable() {
    return (flags & SqlConnection.WRITE) != 0;
  }

  /** Whether this is a read-only open that found a WAL. */
  public boolean readsThroughWal() {
    return (flags & SqlConnection.UNLOCKED) != 0;
  }

  public Catalog readCatalog(TableConnection table) {
    return catalog.kvsqlite()
        ? Catalog.readKvsqlite(table, failures)
        : Catalog.read(table, failures);
  }

  /** Makes a connection, and all later ones, go by what the database says of itself. */
  public void adopt(Catalog found, TableConnection table) {
    catalog = found;
    table.adopt(found);
  }

  public Catalog catalog() {
    return catalog;
  }

  /** Refuses a file that cannot be written safely, and takes over one that was edited. */
  public void prepareForWriting(TableConnection table) {
    Schema.requireWritable(table, catalog.kvsqlite(), failures);
    if (edited && directory != null && pages != null) {
      List<String> findings = Schema.checkOwnTables(table);
      if (!findings.isEmpty()) {
        throw failures.damaged(findings.get(0));
      }
      directory.markEdited();
      PageAccess.renewChecksums(table);
      pages.useChecksums();
      pageChecksums = true;
      edited = false;
      directory.delete(directory.editedMark());
    }
  }

  /** Follows the writer's first read in WAL mode. */
  void walOpened() {
    if (path != null) {
      identity.watch(beside(path, "-wal", failures));
    }
    if (directory != null) {
      directory.sync(); // Or after a power loss, the file would look as if it had been edited.
    }
  }

  /** Throws if the file or its WAL has been removed or replaced. */
  public void checkInPlace() {
    identity.check();
  }

  /** Whether damage to a key is noticed as its page is read. Memory is taken to have none. */
  public boolean hasPageChecksums() {
    return pageChecksums || path == null;
  }

  boolean hasRoomForChecksums() {
    return directory != null && pages != null && pages.hadChecksums();
  }

  /** Rewrites the file without its free space, and with page checksums if it can have them. */
  void vacuum(TableConnection table) {
    if (directory != null) {
      PageAccess.reserveChecksums(table);
    }
    table.run("compact", "VACUUM");
  }

  /** Has each page verified again when it is next read. */
  public void forgetVerified() {
    if (pages != null) {
      pages.forgetVerified();
    }
  }

  /** Follows the closing of every connection. */
  @Override
  public void close() {
    try {
      if (fileKey != 0) {
        WRITTEN.remove(fileKey, this);
      }
      if (pages != null) {
        pages.close();
      }
    } finally {
      release.run();
    }
  }
}
