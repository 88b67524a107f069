package io.kvlite.internal.db;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.file.NativeFile;
import io.kvlite.internal.db.read.SnapshotView;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.Portions;
import io.kvlite.internal.db.sqlite.Catalog;
import io.kvlite.internal.db.sqlite.DataFile;
import io.kvlite.internal.db.sqlite.DatabaseLocator;
import io.kvlite.internal.db.sqlite.NamedTable;
import io.kvlite.internal.db.sqlite.TableConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;

/** Copies the live rows of a view, as they are stored, into a new database. */
final class Backup {
  private Backup() {}

  static void write(
      SnapshotView view,
      Catalog catalog,
      List<NamedTable> tables,
      Path target,
      LongConsumer progress) {
    Failures failures = new Failures(target.toString());
    if (DatabaseLocator.isTransient(target)) {
      throw failures.of(
          StorageException.Kind.INVALID_ARGUMENT, "a backup needs a directory to go to");
    }
    DatabaseDirectory directory = new DatabaseDirectory(target.toAbsolutePath(), failures);
    requireVacant(directory);
    directory.make();
    NativeFile lock = NativeFile.lock(failures, directory.lockFile(), false);
    try (lock) {
      requireVacant(directory);
      DataFile.create(
          directory,
          catalog,
          table -> {
            tables.forEach(each -> each.create(table, catalog));
            copy(view, table, progress);
          });
    }
  }

  private static void requireVacant(DatabaseDirectory target) {
    if (Files.isRegularFile(target.path()) || target.hasData()) {
      throw target
          .failures()
          .of(StorageException.Kind.INVALID_ARGUMENT, "the backup's target already exists");
    }
  }

  private static void copy(SnapshotView view, TableConnection target, LongConsumer progress) {
    Portions portions = new Portions(view.rows(Bounds.ALL, false, false));
    long rows = 0;
    long earliestExpiry = Edit.NEVER;
    while (portions.next()) {
      Edits portion = portions.edits();
      target.apply(portion);
      earliestExpiry = Math.min(earliestExpiry, portion.earliestExpiry());
      rows += portion.count();
      progress.accept(rows);
    }
    if (rows == 0) {
      progress.accept(0);
    }
    target.run("write", Catalog.settingNextExpiry(earliestExpiry));
  }
}
