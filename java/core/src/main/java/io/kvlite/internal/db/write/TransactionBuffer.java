package io.kvlite.internal.db.write;

import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.memtable.MemtablePrefix;
import io.kvlite.internal.db.read.DeadRanges;
import io.kvlite.internal.db.read.ReadPath;
import io.kvlite.internal.db.read.ReadSource;
import io.kvlite.internal.db.read.SnapshotView;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.KeyRanges;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.row.RowIterator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A transaction's own writes, over the database at one time. It serves the one thread. */
public final class TransactionBuffer implements ReadSource, AutoCloseable {
  /** A range of up to so many keys is deleted key by key, which spares it a flush and a sync. */
  private static final int SMALL_RANGE = 1000;

  /** With more edits than this, it is not worth looking for one in a queue's range. */
  private static final int FEW_EDITS = 32;

  private final ReadPath reads;
  private final QueueHeads queues;
  private final long now;
  private final Thread owner = Thread.currentThread();
  private final Edits edits = new Edits();

  /** The large ranges that it deletes. All its edits count as later than those. */
  private KeyRanges deleted = KeyRanges.NONE;

  /** The edits by key, built only if a read follows a write. */
  private @Nullable Memtable written;

  /** The database, for all of the transaction's scans: no one else can write meanwhile. */
  private @Nullable SnapshotView base;

  private @Nullable DeadRanges dead;
  private int indexedSize;
  private boolean closed;

  TransactionBuffer(ReadPath reads, QueueHeads queues, long now) {
    this.queues = queues;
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

  KeyRanges deleted() {
    return deleted;
  }

  /**
   * The first live row of a range, as the one edit there is. It is quick to ask again and again.
   */
  public Edits first(Bounds range, boolean reverse) {
    requireOpen();
    if (!mayHaveChanged(range)) {
      byte[] row = queues.first(range, reverse, now);
      return row == null ? new Edits() : Edits.of(row, 0);
    }
    Edits first = new Edits();
    try (SnapshotView view = view()) {
      RowIterator rows = view.rows(range, reverse, false);
      if (rows.next()) {
        first.add(rows.array, rows.at);
      }
    }
    return first;
  }

  private boolean mayHaveChanged(Bounds range) {
    boolean may = !deleted.isEmpty() || edits.count() > FEW_EDITS;
    for (int at = 0; !may && at < edits.size(); at = Edit.end(edits.array(), at)) {
      may = range.contains(edits.array(), at);
    }
    return may;
  }

  /** Deletes every key of a range, at a cost that does not grow with the keys in the database. */
  public void delete(Bounds range) {
    List<byte[]> keys = new ArrayList<>();
    try (SnapshotView view = view()) {
      RowIterator rows = view.rows(range, false, true);
      while (keys.size() <= SMALL_RANGE && rows.next()) {
        keys.add(rows.key());
      }
    }
    KeyRanges all = deleted;
    if (keys.size() > SMALL_RANGE) {
      keys.clear();
      written = written == null ? new Memtable() : written;
      for (RowIterator own : new MemtablePrefix(written).rows(range, false)) {
        while (own.next()) {
          if (own.expiry() != Edit.DELETED) {
            keys.add(own.key());
          }
        }
      }
      all = deleted.plus(range);
    }
    keys.forEach(edits::delete);
    deleted = all;
  }

  @Override
  public @Nullable Row get(byte[] key, byte @Nullable [] into) {
    Memtable own = written();
    Row row = own == null ? null : own.get(key, own.count(), into);
    if (row == null) {
      row = deleted.around(key) == null ? reads.latest(key, into) : Row.ABSENT;
    }
    return row.ifLiveAt(now);
  }

  @Override
  public SnapshotView view() {
    Memtable own = written();
    base = base == null ? reads.viewAt(now) : base;
    if (own == null) {
      return base.view();
    }
    dead = dead == null ? new DeadRanges() : dead;
    return base.under(own, deleted, dead);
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
