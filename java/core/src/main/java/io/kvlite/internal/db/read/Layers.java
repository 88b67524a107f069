package io.kvlite.internal.db.read;

import io.kvlite.internal.db.memtable.Memtables;
import io.kvlite.internal.db.run.RunSet;

/**
 * What lies above SQLite's table. Rows only move down, and each layer lets go of them only after
 * the next has them. So a reader that looks at the memtables, then the runs, then the table misses
 * none.
 */
public final class Layers {
  public volatile Memtables memtables;
  public volatile RunSet runs;

  public Layers(Memtables memtables, RunSet runs) {
    this.memtables = memtables;
    this.runs = runs;
  }
}
