package io.kvlite.internal.db;

import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.log.LogReader;
import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.sqlite.Catalog;
import io.kvlite.internal.db.sqlite.TableConnection;
import io.kvlite.internal.db.sqlite.TableWriter;
import java.util.List;

/** Moves into SQLite what a process that died had only in its write logs. */
final class Recovery {
  private static final long SMALLEST_PART = 1 << 20;

  private final DatabaseDirectory directory;
  private final long merged;
  private Memtable part = new Memtable();

  /** Reads the logs through once, so that damage is reported before any file is changed. */
  Recovery(DatabaseDirectory directory, TableConnection table) {
    this.directory = directory;
    merged = Catalog.mergedLog(table);
    LogReader.replay(directory, merged, edits -> {});
  }

  /**
   * Returns the last log number that has been used.
   *
   * @param memory how much to sort at a time; the logs may come from a process that had more
   */
  long run(TableWriter writer, long memory) {
    List<Long> logs = directory.logs();
    // Past even the logs that are dropped, so that none can ever pass for a later one.
    long last = logs.stream().reduce(merged, Math::max);
    // Even if they are all merged: the process may have died before it synced that merge.
    if (!logs.isEmpty()) {
      writer.commit(
          true,
          table -> {
            LogReader.replay(directory, merged, edits -> add(edits, writer, memory));
            writer.merge(part, last);
          });
    }
    logs.forEach(number -> directory.delete(directory.log(number)));
    return last;
  }

  private void add(Edits edits, TableWriter writer, long memory) {
    if (part.bytes() > Math.max(memory, SMALLEST_PART)) {
      writer.merge(part, merged);
      part = new Memtable();
    }
    part.reserveAndAdd(edits);
  }
}
