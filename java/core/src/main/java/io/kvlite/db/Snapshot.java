package io.kvlite.db;

import io.kvlite.internal.db.read.SnapshotView;

/**
 * The database at one point in time, while writers go on. Its clock stands still too: a key that
 * was live stays live. Safe for any number of threads, which take turns on its one connection.
 *
 * <p>Close it soon: until then the write-ahead log cannot shrink, and it holds on to the write
 * buffer and the runs as they were. One that is forgotten shows in {@link DB#stats} and in the log.
 * It does not outlive its database; for a copy that does, see {@link DB#backup}.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Snapshot<K, V> extends ReadView<K, V> implements AutoCloseable {
  private final SnapshotView view;

  Snapshot(Coding<K, V> coding, SnapshotView view) {
    super(coding, view);
    this.view = view;
  }

  /**
   * Another table of the database, at the same point in time. It shares this snapshot's life: to
   * close either closes both.
   *
   * @throws IllegalArgumentException if the table is another database's
   */
  public <A, B> Snapshot<A, B> in(Table<A, B> table) {
    return new Snapshot<>(coding.of(table), view);
  }

  /** Releases the view, and closes the snapshot's cursors and scans. Harmless twice. */
  @Override
  public void close() {
    view.close();
  }
}
