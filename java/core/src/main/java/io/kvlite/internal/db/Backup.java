package io.kvlite.internal.db;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.file.NativeFile;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.sqlite.Catalog;
import io.kvlite.internal.db.sqlite.DataFile;
import io.kvlite.internal.db.sqlite.TableConnection;
import io.kvlite.internal.db.sqlite.TableWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongConsumer;

/** Copies the live rows of a view, as they are stored, into a new database. */
final class Backup {
  private final LongConsumer progress;
  private long rows;
  private boolean anyExpiring;

  private Backup(LongConsumer progress) {
    this.progress = progress;
  }

  static void write(SnapshotView view, Catalog catalog, Path target, LongConsumer progress) {
    Failures failures = new Failures(target.toString());
    if (target.equals(DataFile.IN_MEMORY) || target.equals(DataFile.TEMPORARY)) {
      throw failures.of(
          StorageException.Kind.INVALID_ARGUMENT, "a backup needs a directory to go to");
    }
    DatabaseDirectory directory = new DatabaseDirectory(target.toAbsolutePath(), failures);
    requireVacant(directory);
    directory.make();
    NativeFile lock = NativeFile.lock(failures, directory.lockFile(), false);
    try (lock) {
      requireVacant(directory);
      DataFile.create(directory, catalog, table -> new Backup(progress).copy(view, table));
    }
  }

  private static void requireVacant(DatabaseDirectory target) {
    if (Files.isRegularFile(target.path()) || target.hasData()) {
      throw target
          .failures()
          .of(StorageException.Kind.INVALID_ARGUMENT, "the backup's target already exists");
    }
  }

  private void copy(SnapshotView view, TableConnection target) {
    TableWriter.inPortions(
        view.rows(Bounds.ALL, false, false),
        portion -> {
          target.apply(portion);
          anyExpiring |= portion.anyExpiring();
          rows += portion.count();
          progress.accept(rows);
        });
    if (anyExpiring) {
      TableWriter.indexExpiries(target);
    }
  }
}
