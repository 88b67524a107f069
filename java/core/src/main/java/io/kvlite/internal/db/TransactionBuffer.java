package io.kvlite.internal.db;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.sqlite.ReadTransaction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A transaction's own writes, over the database at one time. It serves the one thread. */
public final class TransactionBuffer implements ReadSource, AutoCloseable {
  private final Engine engine;
  private final long now;
  private final Thread owner = Thread.currentThread();
  private final Edits edits = new Edits();
  private final List<SnapshotView> views = new ArrayList<>(0);

  /** The edits by key, built only if a read follows a write. */
  private @Nullable Memtable written;

  private int indexedSize;
  private boolean closed;

  TransactionBuffer(Engine engine, long now) {
    this.engine = engine;
    this.now = now;
  }

  /** The time of the transaction, which stands still. */
  public long now() {
    return now;
  }

  /** Where to add the transaction's writes. */
  public Edits edits() {
    requireOpen();
    return edits;
  }

  @Override
  public @Nullable Row get(byte[] key, byte @Nullable [] into) {
    Memtable own = written();
    Row row = own == null ? null : own.get(key, own.count(), into);
    return (row != null ? row : engine.latest(key, into)).ifLiveAt(now);
  }

  @Override
  public SnapshotView view() {
    Memtable own = written();
    List<SnapshotView.Layer> layers =
        own == null ? List.of() : List.of(new SnapshotView.Layer(own, own.count()));
    SnapshotView view = engine.view(ReadTransaction.Purpose.CURSOR, layers, present -> now);
    views.removeIf(SnapshotView::isClosed);
    views.add(view);
    return view;
  }

  private @Nullable Memtable written() {
    requireOpen();
    if (indexedSize < edits.size()) {
      written = written == null ? new Memtable() : written;
      byte[] latest = Arrays.copyOfRange(edits.array(), indexedSize, edits.size());
      written.reserveAndAdd(requireNonNull(Edits.parse(latest)));
      indexedSize = edits.size();
    }
    return written;
  }

  private void requireOpen() {
    if (owner != Thread.currentThread() || closed) {
      throw new IllegalStateException("a transaction serves only its own function and thread");
    }
  }

  @Override
  public void close() {
    closed = true;
    views.forEach(SnapshotView::close);
  }
}
