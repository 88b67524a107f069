package io.kvlite.internal.db.read;

import io.kvlite.internal.Handle;
import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.memtable.MemtablePrefix;
import io.kvlite.internal.db.memtable.Memtables;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.KeyRanges;
import io.kvlite.internal.db.row.MergingIterator;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.row.RowIterator;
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
 * The database at one point in time: memtables, each cut off at a count, over the runs and a read
 * transaction on the table. Safe for any number of threads.
 */
public final class SnapshotView implements ReadSource, AutoCloseable {
  /** A transaction's own writes, which hide all else. */
  private record Overlay(MemtablePrefix edits, KeyRanges deleted, LiveRows live) {}

  private final List<MemtablePrefix> newestFirst;
  private final ViewLease lease;
  private final LiveRows live;
  private final long now;
  private final @Nullable Overlay overlay;
  private volatile boolean closed;

  /** Null if the lease is another view's. */
  private final Cleaner.@Nullable Cleanable backstop;

  /** Keeps the cleaner off the view whose lease this one borrows. */
  @SuppressWarnings("UnusedVariable")
  private final @Nullable SnapshotView lender;

  SnapshotView(List<MemtablePrefix> newestFirst, ViewLease lease, LiveRows live, long now) {
    this.newestFirst = newestFirst;
    this.lease = lease;
    this.live = live;
    this.now = now;
    overlay = null;
    lender = null;
    backstop = Handle.CLEANER.register(this, lease::closeForgotten);
  }

  private SnapshotView(SnapshotView lender, @Nullable Overlay overlay) {
    this.lender = lender;
    this.overlay = overlay;
    newestFirst = lender.newestFirst;
    lease = lender.lease;
    live = lender.live;
    now = lender.now;
    backstop = null;
  }

  @Override
  public SnapshotView view() {
    requireOpen();
    return new SnapshotView(this, overlay);
  }

  /**
   * This view less some ranges, under the edits that a memtable has now.
   *
   * @param dead serves every such view of this one and that memtable, and no other
   */
  public SnapshotView under(Memtable edits, KeyRanges deleted, DeadRanges dead) {
    MemtablePrefix prefix = new MemtablePrefix(edits);
    LiveRows rows = new LiveRows(dead, dead.known(), Memtables.of(edits), 0, prefix.end(), now);
    return new SnapshotView(this, new Overlay(prefix, deleted, rows));
  }

  /** Throws {@link IllegalStateException} if this view or its database is closed. */
  public void requireOpen() {
    lease.requireOpen();
    if (closed) {
      throw new IllegalStateException("the cursor or scan is closed");
    }
  }

  @Override
  public @Nullable Row get(byte[] key, byte @Nullable [] into) {
    requireOpen();
    Row row = aboveTable(key, into);
    return (row != null ? row : use(table -> table.get(key, into))).ifLiveAt(now);
  }

  /** The live row of each key. Those that only the table has take one native call together. */
  public List<@Nullable Row> getAll(List<byte[]> keys) {
    List<@Nullable Row> rows = new ArrayList<>(keys.size());
    Edits missed = new Edits();
    for (byte[] key : keys) {
      Row row = aboveTable(key, null);
      rows.add(row);
      if (row == null) {
        missed.delete(key);
      }
    }
    Iterator<Row> stored = use(table -> table.getAll(missed)).iterator();
    rows.replaceAll(row -> (row != null ? row : stored.next()).ifLiveAt(now));
    return rows;
  }

  private @Nullable Row aboveTable(byte[] key, byte @Nullable [] into) {
    Row row = overlay == null ? null : overlay.edits.get(key, into);
    if (row == null && overlay != null && overlay.deleted.around(key) != null) {
      return Row.ABSENT;
    }
    for (int i = 0; row == null && i < newestFirst.size(); i++) {
      row = newestFirst.get(i).get(key, into);
    }
    try {
      return row != null ? row : lease.runs.get(key, into);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  /** The live rows of a range. With {@code keysOnly} their values mean nothing. */
  public RowIterator rows(Bounds bounds, boolean reverse, boolean keysOnly) {
    requireOpen();
    Function<Bounds, RowIterator> shared = part -> allRows(part, reverse, keysOnly);
    Overlay own = overlay;
    if (own == null) {
      return live.over(shared, bounds, reverse, this::requireOpen);
    }
    Function<Bounds, RowIterator> below =
        part -> live.over(shared, part, reverse, this::requireOpen);
    Function<Bounds, RowIterator> overlaid =
        part ->
            merge(
                own.edits.rows(part, reverse),
                own.deleted.isEmpty()
                    ? below.apply(part)
                    : KeyRanges.of(part).minus(own.deleted).rows(reverse, below),
                reverse);
    return own.live.over(overlaid, bounds, reverse, this::requireOpen);
  }

  private RowIterator allRows(Bounds bounds, boolean reverse, boolean keysOnly) {
    List<RowIterator> newer = new ArrayList<>();
    for (MemtablePrefix memtable : newestFirst) {
      newer.addAll(memtable.rows(bounds, reverse));
    }
    Function<Bounds, RowIterator> table =
        part -> new TableIterator(lease.transaction, part, reverse, keysOnly);
    if (lease.runs.isEmpty()) {
      return merge(newer, table.apply(bounds), reverse);
    }
    RowIterator runs = lease.runs.rows(bounds, reverse, keysOnly);
    if (runs != null) {
      newer.add(runs);
    }
    return merge(newer, lease.runs.inTable(bounds).rows(reverse, table), reverse);
  }

  /** Nested so that the largest source is outermost, and most rows cost one comparison. */
  private static RowIterator merge(List<RowIterator> newer, RowIterator oldest, boolean reverse) {
    RowIterator merged = null;
    for (RowIterator source : newer) {
      merged = merged == null ? source : new MergingIterator(merged, source, reverse);
    }
    return merged == null ? oldest : new MergingIterator(merged, oldest, reverse);
  }

  /** Reads every block that counts in every run, which throws if one is damaged. */
  public void readRuns() {
    RowIterator rows = lease.runs.rows(Bounds.ALL, false, false);
    while (rows != null && rows.next()) {
      requireOpen();
    }
  }

  /** Lends the connection of the read transaction. */
  public <T> T use(Function<TableConnection, T> work) {
    try {
      requireOpen();
      return lease.transaction.use(work);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  @Override
  public void close() {
    closed = true;
    if (backstop != null) {
      lease.close();
      backstop.clean();
    }
  }
}
