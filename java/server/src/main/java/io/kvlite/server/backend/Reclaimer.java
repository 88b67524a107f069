package io.kvlite.server.backend;

import io.kvlite.db.Range;
import io.kvlite.db.Transaction;
import io.kvlite.server.collection.CollectionRows;
import io.kvlite.server.collection.Packing;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Frees the rows of collections that were deleted or have expired, a few at a time.
 *
 * <p>The table of garbage only names suspects. Rows are freed if the key that they belong to no
 * longer leads to them, so no command can tell how far this has come, and each replica may go at
 * its own pace. After a crash it starts again from that table.
 *
 * <p>Call it in the writers' turn, unless a method says otherwise.
 */
final class Reclaimer {
  /** As the id of garbage, it stands for every collection. */
  static final long AUDIT = CollectionRows.NO_ID;

  /** The most rows that one step deletes one by one. */
  private static final int STEP = 1024;

  /** What looking at a suspect counts for, in rows. */
  private static final int INSPECTION = 16;

  /** More than a step can finish, counting an audit, so that it always learns of the next. */
  private static final int SUSPECTS = STEP / INSPECTION + 2;

  /** Past so many rows, the rest of a collection is worth the flush that deleting a range costs. */
  private static final int LARGE = 64 * STEP;

  /** No garbage is due before this time. */
  private volatile long due;

  private Progress progress = new Progress(AUDIT, AUDIT, null, 0);

  /**
   * How far the steps so far have come. It only spares the next one work.
   *
   * @param audited the last id that an audit has passed
   * @param last the last of the {@code freed} rows of the collection with that {@code id}
   */
  @SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
  private record Progress(long audited, long id, byte @Nullable [] last, int freed) {}

  /** For any thread. */
  long due() {
    return due;
  }

  /** Follows a transaction that has committed. */
  void follow(KeyWriter writer) {
    if (writer.garbageDue < due) {
      due = writer.garbageDue;
    }
    if (writer.needsAudit) {
      progress = new Progress(AUDIT, AUDIT, null, 0);
    }
  }

  void step(ServerTables tables, long now) {
    Sweep sweep = tables.garbage().transaction(garbage -> new Sweep(tables, garbage).run(now));
    progress = sweep.reached;
    due = sweep.next;
  }

  /** One step's transaction. */
  private final class Sweep {
    private final Transaction<byte[], byte[]> garbage;
    private final Transaction<byte[], byte[]> elements;
    private final Transaction<byte[], byte[]> headers;
    private int budget = STEP;
    Progress reached = progress;
    long next = Long.MAX_VALUE;

    Sweep(ServerTables tables, Transaction<byte[], byte[]> garbage) {
      this.garbage = garbage;
      elements = garbage.in(tables.elements());
      headers = garbage.in(tables.keys());
    }

    Sweep run(long now) {
      for (byte[] suspect : firstKeys(garbage, Range.all(), SUSPECTS)) {
        long time = Packing.getLong(suspect, 0);
        long id = Packing.getLong(suspect, Long.BYTES);
        if (time > now || !(id == AUDIT ? audit() : inspect(id, time))) {
          next = time;
          break;
        }
        garbage.del(suspect);
      }
      return this;
    }

    /** Inspects every collection, and returns whether it has finished. */
    private boolean audit() {
      while (true) {
        List<byte[]> first = firstKeys(elements, Range.from(Packing.pack(reached.audited + 1)), 1);
        long id = first.isEmpty() ? AUDIT : Packing.getLong(first.get(0), 0);
        if (id != AUDIT && !inspect(id, 0)) {
          return false;
        }
        reached = new Progress(id, AUDIT, null, 0);
        if (id == AUDIT) {
          return true;
        }
      }
    }

    /** Frees a collection if it is gone, and returns whether there is no more to do for it. */
    private boolean inspect(long id, long time) {
      budget -= INSPECTION;
      if (budget < 0) {
        return false;
      }
      byte[] ownerKey = CollectionRows.ownerKey(id);
      Optional<byte[]> owner = elements.get(ownerKey);
      if (owner.isEmpty()) {
        return true;
      }
      KeyHeader header = headers.get(owner.get()).map(KeyHeader::decode).orElse(null);
      if (header == null) {
        // If it has expired, it must not come back without its rows when the clock is set back.
        headers.del(owner.get());
      } else if (header.id() == id) {
        return header.expiry() != time;
      }
      return free(id, ownerKey);
    }

    /** The owner's row goes last, since it keeps the id from being given out again. */
    private boolean free(long id, byte[] ownerKey) {
      byte[] last = reached.id == id ? reached.last : null;
      int freed = last == null ? 0 : reached.freed;
      Range<byte[]> all = Range.prefix(Packing.pack(id));
      if (freed >= LARGE) {
        elements.delRange(all);
      } else {
        List<byte[]> keys =
            firstKeys(elements, all.and(Range.after(last == null ? ownerKey : last)), budget + 1);
        keys.forEach(elements::del);
        budget -= keys.size();
        if (budget < 0) {
          reached =
              new Progress(reached.audited, id, keys.get(keys.size() - 1), freed + keys.size());
          return false;
        }
        elements.del(ownerKey);
      }
      reached = new Progress(reached.audited, AUDIT, null, 0);
      return true;
    }
  }

  private static List<byte[]> firstKeys(
      Transaction<byte[], byte[]> table, Range<byte[]> range, int most) {
    try (Stream<byte[]> keys = table.scan(range).keys()) {
      return keys.limit(most).toList();
    }
  }
}
