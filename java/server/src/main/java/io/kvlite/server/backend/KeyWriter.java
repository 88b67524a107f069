package io.kvlite.server.backend;

import static io.kvlite.server.backend.KeyRows.ABSENT;
import static io.kvlite.server.backend.Keyspace.NEVER;

import io.kvlite.db.Range;
import io.kvlite.server.backend.Census.KeyChange;
import io.kvlite.server.backend.KeyEvent.Category;
import io.kvlite.server.backend.KeyOverlay.KeyTrace;
import io.kvlite.server.backend.KeyRows.KeySlot;
import io.kvlite.server.collection.CollectionRows;
import io.kvlite.server.collection.KeyType;
import io.kvlite.server.collection.Packing;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.Refusal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One transaction's changes to keys. Every type's writes pass through here, which keeps the
 * watches, the garbage, the counts and the events in step with them.
 */
final class KeyWriter {
  private static final byte[] EMPTY = {};

  /** In the place of {@link #begun} while no census is kept, which spares a look at the clock. */
  static final long UNCOUNTED = Long.MIN_VALUE;

  final KeyRows rows;

  /** A time before the transaction's own, so that it sees no key that had expired by then. */
  final long begun;

  final List<KeyEvent> events = new ArrayList<>();

  /** Null unless a census is being kept. */
  final @Nullable List<KeyChange> changes;

  /** Null unless the transaction has {@link LongReads}. */
  @Nullable List<KeyTrace> trace;

  /** When the first of the garbage that this has noted is due. */
  long garbageDue = Long.MAX_VALUE;

  /** Whether it has dropped collections without naming them. */
  boolean needsAudit;

  private final DbKeyspace<?, ?> store;
  private final BufferedRows garbage;
  private long plainWeight;

  KeyWriter(DbKeyspace<?, ?> store, KeyRows rows, BufferedRows garbage, long begun) {
    this.store = store;
    this.rows = rows;
    this.garbage = garbage;
    this.begun = begun;
    changes = begun != UNCOUNTED ? new ArrayList<>() : null;
  }

  void emit(KeyEvent event) {
    if (store.wants(event.category())) {
      events.add(event);
    }
  }

  /** Refuses what {@link #put} could not store. */
  void requireStorable(int database, byte[] key, KeyHeader contents) {
    if (isPlain(database, contents)) {
      rows.plain.requireStorable(key, contents.body());
    } else if (key.length > ServerTables.LONGEST_KEY) {
      throw new Refusal("ERR " + LimitExceeded.key(key).getMessage());
    }
  }

  private static boolean isPlain(int database, KeyHeader contents) {
    return database == 0 && contents.type() == KeyType.STRING;
  }

  /** Replaces whatever a key holds. A time that has passed deletes it. */
  void put(int database, byte[] key, KeyHeader contents) {
    KeySlot slot = rows.slot(database, key);
    boolean live = contents.expiry() == NEVER || contents.expiry() > rows.now;
    boolean plain = isPlain(database, contents);
    long before = changes == null ? ABSENT : slot.expiry();
    boolean created = live && store.wants(Category.NEW) && slot.type() == null;
    boolean ready = live && canBlockOn(contents.type()) && slot.type() != contents.type();
    if (plain) {
      // The database may count a time as still to come that has passed here.
      rows.plain.put(key, contents.body(), live ? contents.expiry() : 0);
      wrotePlain(key, contents.body().length);
    } else {
      requireStorable(database, key, contents);
      deletePlain(slot);
    }
    replaceHeader(slot, plain && live, plain || !live ? null : contents, true);
    changed(slot, before, live ? contents.expiry() : ABSENT);
    if (created) {
      emit(new KeyEvent(Category.NEW, "new", database, key));
    }
    if (ready) {
      emit(new KeyEvent(Category.READY, "ready", database, key));
    }
  }

  private static boolean canBlockOn(KeyType type) {
    return type == KeyType.LIST || type == KeyType.ZSET;
  }

  /**
   * Deletes a key, and returns whether it was there.
   *
   * @param leavesRows false if it is a collection that has deleted its elements itself
   */
  boolean delete(int database, byte[] key, boolean leavesRows) {
    KeySlot slot = rows.slot(database, key);
    if (slot.type() == null) {
      return false;
    }
    long before = changes == null ? ABSENT : slot.expiry();
    boolean hiding = slot.isPlain();
    deletePlain(slot);
    replaceHeader(slot, false, null, leavesRows || hiding);
    changed(slot, before, ABSENT);
    return true;
  }

  private void deletePlain(KeySlot slot) {
    if (slot.isPlain()) {
      rows.plain.delete(slot.key);
      wrotePlain(slot.key, 0);
    }
  }

  private void replaceHeader(
      KeySlot slot, boolean plainRow, @Nullable KeyHeader header, boolean leavesRows) {
    KeyHeader old = slot.header();
    slot.became(plainRow, header);
    if (old == null ? header == null : old.isSameAs(header)) {
      return;
    }
    byte[] rowKey = ServerTables.rowKey(slot.database, slot.key);
    boolean sameRows = old != null && header != null && old.id() == header.id();
    boolean sameEnd = old != null && header != null && sameRows && old.expiry() == header.expiry();
    if (old != null && old.hasRows()) {
      if (old.expiry() != NEVER && !sameEnd) {
        garbage.delete(Packing.pack(old.expiry(), old.id()));
      }
      if (!sameRows && leavesRows) {
        noteGarbage(0, old.id());
      } else if (!sameRows) {
        rows.elements.delete(CollectionRows.ownerKey(old.id()));
      }
    }
    if (header != null && header.hasRows()) {
      if (header.expiry() != NEVER && !sameEnd) {
        noteGarbage(header.expiry(), header.id());
      }
      if (!sameRows) {
        rows.elements.put(CollectionRows.ownerKey(header.id()), rowKey, NEVER);
      }
    }
    checkWeight();
    if (header == null) {
      rows.headers.delete(rowKey);
    } else {
      rows.headers.put(rowKey, header.encode(), header.expiry());
    }
  }

  private void noteGarbage(long time, long id) {
    garbage.put(Packing.pack(time, id), EMPTY, NEVER);
    garbageDue = Math.min(garbageDue, time);
  }

  private void changed(KeySlot slot, long before, long after) {
    store.sequencer.announce(slot.database, slot.key);
    if (trace != null) {
      trace.add(new KeyTrace(slot.database, slot.key, slot.type()));
    }
    if (changes != null && before != after) {
      changes.add(new KeyChange(slot.database, slot.key, before, after));
    }
  }

  /** Deletes the keys of one database. */
  void clear(int database) {
    if (database == 0) {
      rows.plain.clear();
    }
    if (rows.headers.exists()) {
      rows.headers.delete(KeyRows.range(database, EMPTY, null));
      noteGarbage(0, Reclaimer.AUDIT);
      needsAudit = true;
    }
    cleared(database);
  }

  void clearAll() {
    rows.plain.clear();
    rows.headers.delete(Range.all());
    rows.elements.delete(Range.all());
    garbage.delete(Range.all());
    for (int database = 0; database < Keyspace.DATABASES; database++) {
      cleared(database);
    }
  }

  private void cleared(int database) {
    rows.forget();
    if (trace != null) {
      trace.add(new KeyTrace(database, null, null));
    }
    store.sequencer.announce();
    if (changes != null) {
      changes.add(KeyChange.flush(database));
    }
  }

  /** The last write may pass the limit, so that a value of any size can be given an expiry. */
  private void wrotePlain(byte[] key, int valueLength) {
    LimitExceeded.checkWritten(plainWeight, store.limits);
    plainWeight += (long) key.length + valueLength + ClientLimits.OVERHEAD;
  }

  /** Throws if the tables have been written too much. */
  void checkWeight() {
    LimitExceeded.checkWorking(
        rows.headers.weight() + rows.elements.weight() + garbage.weight(), store.limits);
  }

  /** Precedes the commit. */
  void flush() {
    rows.headers.flush();
    rows.elements.flush();
    garbage.flush();
  }
}
