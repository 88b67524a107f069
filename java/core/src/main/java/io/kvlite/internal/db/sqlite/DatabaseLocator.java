package io.kvlite.internal.db.sqlite;

import io.kvlite.internal.Library;
import io.kvlite.internal.Platform;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.file.NativeFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds or creates the database that a path stands for, and locks it against other openers. */
public final class DatabaseLocator {
  public static final Path IN_MEMORY = Path.of(Platform.isWindows() ? "NUL" : ":memory:");
  public static final Path TEMPORARY = Path.of("");

  /** What a closed database says of itself. */
  public record Found(Catalog catalog, List<NamedTable> tables, boolean pageChecksums) {}

  private DatabaseLocator() {}

  public static boolean isTransient(Path path) {
    return path.equals(IN_MEMORY) || path.equals(TEMPORARY);
  }

  /**
   * Finds or creates the database at a path.
   *
   * @param fresh gives the catalog of a database that has to be created
   */
  public static DataFile claim(Path path, OpenMode mode, Catalog wanted, Supplier<Catalog> fresh) {
    Library.load();
    Failures failures = new Failures(path.toString());
    if (mode.owner() != null && (isTransient(path) || Files.isRegularFile(path))) {
      throw failures.of(
          StorageException.Kind.NOT_SUPPORTED,
          "only a lasting database in a directory can have an owner");
    }
    if (path.equals(IN_MEMORY)) {
      failures = new Failures("the in-memory database");
      requireMayCreate(mode, failures);
      return DataFile.inMemory(failures, mode, fresh.get());
    }
    if (path.equals(TEMPORARY)) {
      failures = new Failures("the temporary database");
      requireMayCreate(mode, failures);
      DatabaseDirectory directory = DatabaseDirectory.temporary(failures);
      return inDirectory(directory, mode, wanted, fresh, () -> discard(directory));
    }
    return Files.isRegularFile(path)
        ? inKvsqliteFile(path, failures, mode, wanted.asKvsqlite(true))
        : inDirectory(
            new DatabaseDirectory(path.toAbsolutePath(), failures), mode, wanted, fresh, () -> {});
  }

  /** Reads what a database that exists says of itself. */
  public static Found describe(Path path) {
    try {
      return describe(path, true, () -> {});
    } catch (StorageException e) {
      if (e.code != Failures.READONLY_ROLLBACK) {
        throw e;
      }
      // A crash while opening or closing left a journal, which only a writer can roll back.
      return describe(path, false, () -> {});
    }
  }

  private static Found describe(Path path, boolean readOnly, Runnable whileLocked) {
    Catalog any = new Catalog("", "", null, false, false);
    try (DataFile file = claim(path, OpenMode.existing(readOnly), any, () -> any)) {
      Catalog catalog;
      List<NamedTable> tables;
      try (TableConnection table = file.open()) {
        catalog = file.readCatalog(table);
        tables = catalog.kvsqlite() ? List.of() : NamedTable.readAll(table);
      }
      whileLocked.run();
      return new Found(catalog, tables, file.hasRoomForChecksums());
    }
  }

  /** Deletes the database at a path, if there is one. */
  public static void destroy(Path path) {
    Library.load();
    if (isTransient(path)) {
      return;
    }
    DatabaseDirectory directory =
        new DatabaseDirectory(path.toAbsolutePath(), new Failures(path.toString()));
    if (Files.isRegularFile(path)) {
      // Reading it proves that it is KVSQLite's, and makes SQLite clear away its journals.
      describe(path, false, () -> directory.delete(path));
    } else {
      directory.destroy();
    }
  }

  private static void discard(DatabaseDirectory temporary) {
    try {
      temporary.destroy();
    } catch (StorageException e) {
      // Most likely another opener found it unlocked and is destroying it. If not, the next will.
      Failures.LOG.log(System.Logger.Level.DEBUG, e.getMessage());
    }
  }

  private static DataFile inDirectory(
      DatabaseDirectory directory,
      OpenMode mode,
      Catalog wanted,
      Supplier<Catalog> fresh,
      Runnable afterwards) {
    Failures failures = directory.failures();
    if (!directory.hasData()) {
      directory.requireNoDanglingLink();
      requireMayCreate(mode, failures);
      directory.make();
    }
    NativeFile lock = lock(directory.lockFile(), directory.data(), mode, failures);
    try {
      if (directory.hasData()) {
        requireMayExist(mode, failures);
      } else {
        requireMayCreate(mode, failures);
        DataFile.create(directory, fresh.get(), empty -> {});
      }
      Runnable release =
          () -> {
            unlock(lock);
            afterwards.run();
          };
      return DataFile.onDisk(failures, directory.data(), directory.path(), mode, wanted, release);
    } catch (RuntimeException | Error e) {
      unlock(lock);
      throw e;
    }
  }

  private static DataFile inKvsqliteFile(
      Path path, Failures failures, OpenMode mode, Catalog wanted) {
    requireMayExist(mode, failures);
    Path lockFile = DataFile.beside(path, "-lock", failures);
    NativeFile lock = lock(lockFile, path, mode, failures);
    try {
      Runnable release =
          () -> {
            try (lock) {
              if (!mode.readOnly()) {
                lockFile.toFile().delete();
              }
            }
          };
      return DataFile.onDisk(failures, path.toAbsolutePath(), null, mode, wanted, release);
    } catch (RuntimeException | Error e) {
      unlock(lock);
      throw e;
    }
  }

  /** Takes the lock; null if a reader can do without. */
  private static @Nullable NativeFile lock(Path file, Path data, OpenMode mode, Failures failures) {
    if (mode.readOnly() && !DatabaseDirectory.exists(file, failures)) {
      // So no writer is here, and SQLite's own shared lock, if it takes one, keeps later ones out.
      if (!DataFile.hasWal(data, failures) || !Files.isWritable(file.resolveSibling("."))) {
        return null;
      }
      NativeFile.lock(failures, file, false).close();
    }
    return NativeFile.lock(failures, file, mode.readOnly());
  }

  private static void unlock(@Nullable NativeFile lock) {
    if (lock != null) {
      lock.close();
    }
  }

  private static void requireMayCreate(OpenMode mode, Failures failures) {
    if (mode.readOnly() || !mode.createIfMissing()) {
      throw failures.of(StorageException.Kind.NOT_FOUND, "the database does not exist");
    }
  }

  private static void requireMayExist(OpenMode mode, Failures failures) {
    if (mode.errorIfExists()) {
      throw failures.of(StorageException.Kind.INVALID_ARGUMENT, "the database already exists");
    }
  }
}
