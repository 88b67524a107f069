package io.kvlite.internal.db;

import io.kvlite.internal.Handle;
import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.MergingIterator;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.row.RowIterator;
import io.kvlite.internal.db.sqlite.ReadTransaction;
import io.kvlite.internal.db.sqlite.TableConnection;
import io.kvlite.internal.db.sqlite.TableIterator;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The database at one point in time: memtables, each cut off at a count, over the pinned table.
 * Safe for any thread.
 */
public final class SnapshotView implements ReadSource, AutoCloseable {
  /** The first {@code count} edits of a memtable. */
  record Layer(Memtable memtable, int count) {}

  private final List<Layer> newestFirst;
  private final ReadTransaction pin;
  private final long now;
  private volatile boolean closed;

  /** Null if the pin is another view's. */
  private final Cleaner.@Nullable Cleanable backstop;

  /** Keeps the cleaner off the view whose pin this one borrows. */
  @SuppressWarnings("UnusedVariable")
  private final @Nullable SnapshotView lender;

  SnapshotView(List<Layer> newestFirst, ReadTransaction pin, long now) {
    this.newestFirst = newestFirst;
    this.pin = pin;
    this.now = now;
    this.backstop = Handle.CLEANER.register(this, pin::closeForgotten);
    this.lender = null;
  }

  private SnapshotView(SnapshotView lender) {
    this.newestFirst = lender.newestFirst;
    this.pin = lender.pin;
    this.now = lender.now;
    this.backstop = null;
    this.lender = lender;
  }

  boolean isClosed() {
    return closed || pin.isClosed();
  }

  /** Throws {@link IllegalStateException} if this view or its database is closed. */
  public void requireOpen() {
    pin.requireOpen();
    if (closed) {
      throw new IllegalStateException("the cursor or scan is closed");
    }
  }

  @Override
  public @Nullable Row get(byte[] key, byte @Nullable [] into) {
    requireOpen();
    Row row = buffered(key, into);
    return (row != null ? row : use(table -> table.get(key, into))).ifLiveAt(now);
  }

  /** The live row of each key. Those that are not in memory take one native call together. */
  public List<@Nullable Row> getAll(List<byte[]> keys) {
    List<@Nullable Row> rows = new ArrayList<>(keys.size());
    Edits missed = new Edits();
    for (byte[] key : keys) {
      Row row = buffered(key, null);
      rows.add(row);
      if (row == null) {
        missed.delete(key);
      }
    }
    Iterator<Row> stored = use(table -> table.getAll(missed)).iterator();
    rows.replaceAll(row -> (row != null ? row : stored.next()).ifLiveAt(now));
    return rows;
  }

  private @Nullable Row buffered(byte[] key, byte @Nullable [] into) {
    for (Layer layer : newestFirst) {
      Row row = layer.memtable.get(key, layer.count, into);
      if (row != null) {
        return row;
      }
    }
    return null;
  }

  /** The live rows of a range. With {@code keysOnly} their values mean nothing. */
  public RowIterator rows(Bounds bounds, boolean reverse, boolean keysOnly) {
    requireOpen();
    // Nested so that the largest source is outermost, and most rows cost one comparison.
    RowIterator merged = null;
    for (Layer layer : newestFirst) {
      for (RowIterator run : layer.memtable.rows(layer.count, bounds, reverse)) {
        merged = merged == null ? run : new MergingIterator(merged, run, reverse);
      }
    }
    RowIterator stored = new TableIterator(pin, bounds, reverse, keysOnly);
    return new LiveIterator(merged == null ? stored : new MergingIterator(merged, stored, reverse));
  }

  <T> T use(Function<TableConnection, T> work) {
    try {
      return pin.use(work);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  @Override
  public SnapshotView view() {
    requireOpen();
    return new SnapshotView(this);
  }

  @Override
  public void close() {
    closed = true;
    if (backstop != null) {
      pin.close();
      backstop.clean();
    }
  }

  private final class LiveIterator extends RowIterator {
    private final RowIterator all;

    LiveIterator(RowIterator all) {
      this.all = all;
    }

    @Override
    public boolean next() {
      try {
        requireOpen();
        while (all.next()) {
          if (all.expiry() > now) {
            return standAt(all);
          }
        }
        return false;
      } finally {
        Reference.reachabilityFence(SnapshotView.this);
      }
    }
  }
}
