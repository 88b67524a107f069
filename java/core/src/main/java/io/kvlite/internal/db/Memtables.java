package io.kvlite.internal.db;

import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.row.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The writes that SQLite may not hold yet. The write buffer replaces this as a whole. */
record Memtables(Memtable active, @Nullable Memtable frozen) {
  static Memtables of(Memtable only) {
    return new Memtables(only, null);
  }

  /** The row of a key; null if SQLite has the last word on it. */
  @Nullable Row get(byte[] key, byte @Nullable [] into) {
    Row row = active.get(key, active.count(), into);
    return row != null || frozen == null ? row : frozen.get(key, frozen.count(), into);
  }

  /** Adds the memtables as they are now, newest first. */
  void addLayers(List<SnapshotView.Layer> layers) {
    layers.add(new SnapshotView.Layer(active, active.count()));
    if (frozen != null) {
      layers.add(new SnapshotView.Layer(frozen, frozen.count()));
    }
  }

  long bytes() {
    return active.bytes() + (frozen == null ? 0 : frozen.bytes());
  }
}
