package io.kvlite.internal.db.write;

import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.read.DeadRanges;
import io.kvlite.internal.db.read.ReadPath;
import io.kvlite.internal.db.read.ReadSource;
import io.kvlite.internal.db.read.SnapshotView;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.Row;
import org.jspecify.annotations.Nullable;

/** A transaction's own writes, over the database at one time. It serves the one thread. */
public final class TransactionBuffer implements ReadSource, AutoCloseable {
  private final ReadPath reads;
  private final long now;
  private final Thread owner = Thread.currentThread();
  private final Edits edits = new Edits();

  /** The edits by key, built only if a read follows a write. */
  private @Nullable Memtable written;

  /** The database, for all of the transaction's scans: no one else can write meanwhile. */
  private @Nullable SnapshotView base;

  private @Nullable DeadRanges dead;
  private int indexedSize;
  private boolean closed;

  TransactionBuffer(ReadPath reads, long now) {
    this.reads = reads;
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
    return (row != null ? row : reads.latest(key, into)).ifLiveAt(now);
  }

  @Override
  public SnapshotView view() {
    Memtable own = written();
    base = base == null ? reads.viewAt(now) : base;
    if (own == null) {
      return base.view();
    }
    dead = dead == null ? new DeadRanges() : dead;
    return base.under(own, dead);
  }

  private @Nullable Memtable written() {
    requireOpen();
    if (indexedSize < edits.size()) {
      written = written == null ? new Memtable() : written;
      Edits latest = new Edits();
      latest.addPacked(edits.array(), indexedSize, edits.size());
      written.reserveAndAdd(latest);
      indexedSize = edits.size();
    }
    return written;
  }

  private void requireOpen() {
    if (!owner.equals(Thread.currentThread()) || closed) {
      throw new IllegalStateException("a transaction serves only its own function and thread");
    }
  }

  @Override
  public void close() {
    closed = true;
    if (base != null) {
      base.close();
    }
  }
}
