package io.kvlite.internal.db.read;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.memtable.MemtablePrefix;
import io.kvlite.internal.db.memtable.Memtables;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.run.RunSet;
import io.kvlite.internal.db.sqlite.ReaderPool;
import io.kvlite.internal.db.sqlite.TableFilter;
import java.time.InstantSource;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The reading half of an engine. It never waits for a write: a get looks through the {@link Layers}
 * and then borrows a connection. Safe for any number of threads.
 */
public final class ReadPath implements ReadSource {
  public final OpenViews views;
  public final DeadRanges deadRanges = new DeadRanges();

  private final Layers layers;
  private final TableFilter table;
  private final InstantSource clock;
  private final boolean directWrites;

  /** With {@code directWrites}, writes go straight to the table and through no memtable. */
  public ReadPath(
      Layers layers,
      ReaderPool readers,
      TableFilter table,
      InstantSource clock,
      boolean directWrites,
      Failures failures) {
    this.layers = layers;
    this.table = table;
    this.clock = clock;
    this.directWrites = directWrites;
    views = new OpenViews(readers, clock, failures);
  }

  @Override
  public @Nullable Row get(byte[] key, byte @Nullable [] into) {
    Row row = latest(key, into);
    if (row.expiry() == Edit.NEVER) {
      return row;
    }
    return row.expiry() == Edit.DELETED ? null : row.ifLiveAt(clock.millis());
  }

  /** The row of a key, whether or not it is live. */
  public Row latest(byte[] key, byte @Nullable [] into) {
    views.requireOpen();
    Row row = layers.memtables.get(key, into);
    row = row != null ? row : inRuns(key, into);
    return row != null ? row : table.get(key, into);
  }

  private @Nullable Row inRuns(byte[] key, byte @Nullable [] into) {
    while (true) {
      RunSet runs = layers.runs;
      try {
        return runs.get(key, into);
      } catch (IllegalStateException closed) {
        // A get keeps no run open. One that has closed under it was folded or merged just now.
        if (runs.equals(layers.runs)) {
          throw closed;
        }
      }
    }
  }

  @Override
  public SnapshotView view() {
    return view(ViewLease.Purpose.CURSOR, LongUnaryOperator.identity());
  }

  public SnapshotView snapshot() {
    return view(ViewLease.Purpose.SNAPSHOT, LongUnaryOperator.identity());
  }

  /** The database as it is now, but with the rows that were live at an earlier time. */
  public SnapshotView viewAt(long time) {
    return view(ViewLease.Purpose.CURSOR, present -> time);
  }

  @SuppressWarnings("ReferenceEquality")
  private SnapshotView view(ViewLease.Purpose purpose, LongUnaryOperator time) {
    while (true) {
      views.requireOpen();
      DeadRanges.Known known = deadRanges.known();
      Memtables memtables = layers.memtables;
      List<MemtablePrefix> prefixes = memtables.prefixes();
      RunSet runs = layers.runs;
      ViewLease lease = views.lease(purpose, runs);
      SnapshotView view = null;
      try {
        // Otherwise the table could hold a write that came after those above it.
        if (layers.memtables == memtables && layers.runs == runs) {
          long now = time.applyAsLong(lease.time);
          LiveRows live =
              new LiveRows(
                  directWrites ? null : deadRanges,
                  known,
                  memtables,
                  runs.epoch(),
                  prefixes.get(0).end(),
                  now);
          view = new SnapshotView(prefixes, lease, live, now);
          return view;
        }
      } finally {
        if (view == null) {
          lease.close();
        }
      }
    }
  }
}
