package io.kvlite.cli.command;

import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.DB;
import io.kvlite.db.Stats;

/** How much a long operation has to do, to show its progress against. */
final class WorkEstimates {
  private WorkEstimates() {}

  /** The keys of all the tables. */
  static long keysOf(DB<?, ?> db) {
    return db.count()
        + db.tables().stream()
            .mapToLong(table -> TextSchema.of(table).tableOf(db, table.name()).count())
            .sum();
  }

  /** A check reads each page four times, for its checksum, its structure and its entries. */
  static long readByCheck(DB<?, ?> db) {
    return 4 * (db.stats().dataBytes() + db.metrics().runBytes());
  }

  /** The live pages go to a temporary file, from there to the WAL, and from there to the file. */
  static long writtenByCompact(DB<?, ?> db) {
    Stats stats = db.stats();
    return writtenByClose(db) + 3 * (stats.dataBytes() - stats.freeBytes());
  }

  /** What is not yet in the file goes there through the WAL, with the pages that it falls among. */
  static long writtenByClose(DB<?, ?> db) {
    Stats stats = db.stats();
    long pending = db.metrics().runBytes() + stats.bufferedBytes();
    return 2 * (pending + Math.min(stats.dataBytes(), 32 * pending));
  }
}
