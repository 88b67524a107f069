package io.kvlite.server.backend;

import static io.kvlite.server.collection.CollectionRows.NO_ID;

import io.kvlite.server.backend.DbKeyspace.FrozenRows;
import io.kvlite.server.backend.KeyEvent.Category;
import io.kvlite.server.backend.KeyRows.KeySlot;
import io.kvlite.server.collection.CollectionRows;
import io.kvlite.server.collection.Dice;
import io.kvlite.server.collection.ElementList;
import io.kvlite.server.collection.FieldMap;
import io.kvlite.server.collection.KeyType;
import io.kvlite.server.collection.ScoredSet;
import io.kvlite.server.collection.StoredCollection;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that an {@link Operation} can reach: the keys of one numbered database, the time and the
 * dice. Times are milliseconds since 1970. It serves one thread.
 *
 * <p>An operation begins with a <i>live</i> keyspace, in which each call stands alone. That allows
 * {@link #get}, {@link #type}, {@link #contains}, {@link #set}, {@link #count}, {@link #keys} and
 * clearing. Other reads must be made within {@link #consistently}, and other writes within {@link
 * #atomically}.
 *
 * <p>A key that the database could not hold is simply absent, and only a write refuses it.
 */
public final class Keyspace {
  /** The expiry of a key that has none. */
  public static final long NEVER = -1;

  /** How many numbered databases there are. */
  public static final int DATABASES = 16;

  private static final byte[] EMPTY = {};

  private final DbKeyspace<?, ?> store;
  private final int database;
  private final Dice dice;
  private final int level;

  /** Null if this is live. */
  private final @Nullable KeyRows rows;

  /** Null outside a transaction. */
  private final @Nullable KeyWriter writer;

  Keyspace(
      DbKeyspace<?, ?> store,
      int database,
      Dice dice,
      int level,
      @Nullable KeyRows rows,
      @Nullable KeyWriter writer) {
    this.store = store;
    this.database = database;
    this.dice = dice;
    this.level = level;
    this.rows = rows;
    this.writer = writer;
  }

  public long now() {
    return rows == null ? store.clock.millis() : rows.now;
  }

  /** The number of the database whose keys these are. */
  public int database() {
    return database;
  }

  /** Another database, in the same transaction or at the same point in time. */
  public Keyspace in(int other) {
    return other == database ? this : new Keyspace(store, other, dice, level, rows, writer);
  }

  /** The only randomness that may decide a write, or a reply that every replica computes. */
  public Dice dice() {
    return dice;
  }

  public ClientLimits limits() {
    return store.limits;
  }

  public ScanCursors cursors() {
    return store.cursors;
  }

  /** Runs work as one transaction, in which time stands still. If it throws, nothing is written. */
  public Reply atomically(Function<Keyspace, Reply> work) {
    if (rows != null) {
      return work.apply(this);
    }
    return store.transact(
        begun -> {
          Reply reply = work.apply(new Keyspace(store, database, dice, level, begun.rows, begun));
          // While there is still time to take the writes back.
          LimitExceeded.checkReply(reply.weight(), limits());
          return reply;
        });
  }

  /** Runs work that only reads at one point in time, while writers go on. */
  public Reply consistently(Function<Keyspace, Reply> work) {
    return rows != null ? work.apply(this) : store.frozen(frozen -> work.apply(over(frozen)));
  }

  Keyspace over(KeyRows frozen) {
    return new Keyspace(store, database, dice, level, frozen, null);
  }

  /** Notes an event, which the listener gets if this transaction commits. */
  public void emit(KeyEvent event) {
    writer().emit(event);
  }

  public void emit(Category kind, String event, byte[] key) {
    if (store.wants(kind)) {
      emit(new KeyEvent(kind, event, database, key));
    }
  }

  /** What a key holds, or null if it is absent. */
  public @Nullable KeyType type(byte[] key) {
    if (rows == null && database == 0 && store.plain.contains(key)) {
      return counted(KeyType.STRING);
    }
    return counted(beyondPlain(key, KeySlot::type));
  }

  public boolean contains(byte[] key) {
    return type(key) != null;
  }

  /** A string, or null if the key is absent. It refuses a key of another type. */
  public byte @Nullable [] get(byte[] key) {
    byte[] value = rows == null && database == 0 ? store.plain.get(key) : null;
    return counted(value != null ? value : beyondPlain(key, slot -> stringIn(slot, true)));
  }

  /** Likewise, but null for a key of another type. */
  public byte @Nullable [] getIfString(byte[] key) {
    return counted(stringIn(slot(key), false));
  }

  private static byte @Nullable [] stringIn(KeySlot slot, boolean strict) {
    byte[] value = slot.plainValue();
    KeyHeader header = value == null ? slot.header() : null;
    if (header == null) {
      return value;
    }
    if (header.type() != KeyType.STRING && strict) {
      throw wrongType();
    }
    return header.type() == KeyType.STRING ? header.body() : null;
  }

  /** Looks at a key. If this is live, the caller has just found no plain row for it. */
  private <T> @Nullable T beyondPlain(byte[] key, Function<KeySlot, @Nullable T> look) {
    if (rows != null) {
      return look.apply(slot(key));
    }
    if (!store.hasTables()) {
      return null;
    }
    // In database 0 it takes two lookups, and a write could come between them.
    return database == 0
        ? store.frozen(frozen -> look.apply(frozen.slot(0, key)))
        : look.apply(store.unfrozen().slot(database, key));
  }

  private <T> @Nullable T counted(@Nullable T found) {
    if (writer == null) {
      (found == null ? store.misses : store.hits).increment();
    }
    return found;
  }

  /** When a key expires; {@link #NEVER} also if it is absent. */
  public long expiry(byte[] key) {
    return Math.max(NEVER, slot(key).expiry());
  }

  public long count() {
    if (rows != null) {
      OptionalLong known =
          writer != null
              ? store.census.count(database, writer)
              : rows.overlay != null ? rows.overlay.count : OptionalLong.empty();
      if (known.isPresent()) {
        return known.getAsLong();
      }
      try (Stream<byte[]> all = keys(EMPTY, null)) {
        return all.count();
      }
    }
    return store.census.counts().stream()
        .filter(count -> count.database() == database)
        .mapToLong(KeyCount::keys)
        .sum();
  }

  /** In order, and past {@code after} if given: at least the keys with a prefix. Close it. */
  public Stream<byte[]> keys(byte[] prefix, byte @Nullable [] after) {
    if (rows != null) {
      return rows.keys(database, prefix, after);
    }
    FrozenRows frozen = store.freeze();
    try {
      return frozen.rows().keys(database, prefix, after).onClose(frozen::close);
    } catch (RuntimeException | Error e) {
      frozen.close();
      throw e;
    }
  }

  /** Refuses what {@link #put} would, for a command that must know before its first write. */
  public void requireStorable(byte[] key, byte[] value) {
    writer().requireStorable(database, key, KeyHeader.ofString(value, NEVER));
  }

  /** Makes a key a string, whatever it was. */
  public void put(byte[] key, byte[] value, long expiry) {
    writer().put(database, key, KeyHeader.ofString(value, expiry));
  }

  /** Does what a plain SET does, with its events. */
  public void set(byte[] key, byte[] value, long expiry) {
    if (rows == null && database == 0 && store.putBlindly(key, value, expiry)) {
      return;
    }
    atomically(
        keys -> {
          keys.put(key, value, expiry);
          keys.emit(Category.STRING, "set", key);
          if (expiry != NEVER) {
            keys.emit(Category.GENERIC, "expire", key);
          }
          return Reply.OK;
        });
  }

  /** Deletes a key of any type and size at once, and returns whether it was there. */
  public boolean delete(byte[] key) {
    return writer().delete(database, key, true);
  }

  /** Changes when a key of any type expires, if it is there. */
  public void expireAt(byte[] key, long expiry) {
    KeyHeader contents = slot(key).contents();
    if (contents != null) {
      writer().put(database, key, contents.expiringAt(expiry));
    }
  }

  /** Renames, copies and swaps keys of any type. */
  public KeyTransfers transfers() {
    return new KeyTransfers(writer(), elements(), limits());
  }

  /** Deletes the keys of this database, or of them all. */
  public void clear(boolean everyDatabase) {
    if (writer != null && level < FeatureLevel.COLLECTIONS) {
      // Older replicas delete each key, and may meet the limit on a transaction's writes.
      for (int each = 0; each < DATABASES; each++) {
        if (everyDatabase || each == database) {
          try (Stream<byte[]> all = in(each).keys(EMPTY, null)) {
            all.forEach(in(each)::delete);
          }
        }
      }
      return;
    }
    atomically(
        keys -> {
          if (everyDatabase) {
            keys.writer().clearAll();
          } else {
            keys.writer().clear(database);
          }
          return Reply.OK;
        });
  }

  /** A hash, which is empty if the key is absent. It refuses a key of another type. */
  public FieldMap hash(byte[] key) {
    return (FieldMap) open(key, KeyType.HASH);
  }

  public FieldMap members(byte[] key) {
    return (FieldMap) open(key, KeyType.SET);
  }

  public ElementList list(byte[] key) {
    return (ElementList) open(key, KeyType.LIST);
  }

  public ScoredSet sortedSet(byte[] key) {
    return (ScoredSet) open(key, KeyType.ZSET);
  }

  private StoredCollection open(byte[] key, KeyType type) {
    KeySlot slot = slot(key);
    KeyType found = counted(slot.type());
    if (found != null && found != type) {
      throw wrongType();
    }
    KeyHeader header = slot.header();
    return header == null ? create(type) : collection(type, header.id(), header.body());
  }

  /** An empty collection, for {@link #replace}. */
  public StoredCollection create(KeyType type) {
    return collection(type, NO_ID, EMPTY);
  }

  private StoredCollection collection(KeyType type, long id, byte[] body) {
    CollectionRows own = new CollectionRows(elements(), dice, id);
    return switch (type) {
      case HASH, SET -> new FieldMap(type, own, body);
      case LIST -> new ElementList(own, body);
      case ZSET -> new ScoredSet(own, body);
      case STRING -> throw new IllegalArgumentException("a string is no collection");
    };
  }

  /**
   * Stores a collection that was opened from a key and has been changed, and emits an event. The
   * key keeps its expiry, or is deleted if the collection is now empty.
   */
  public void save(byte[] key, StoredCollection changed, String event) {
    if (!changed.isEmpty()) {
      write(key, changed, expiry(key));
    }
    emit(Category.of(changed.type()), event, key);
    if (changed.isEmpty()) {
      writer().delete(database, key, changed.isAbandoned());
      emit(Category.GENERIC, "del", key);
    }
  }

  /** Puts a {@linkplain #create new} collection in the place of whatever a key holds. */
  public void replace(byte[] key, StoredCollection created, String event) {
    if (!created.isEmpty()) {
      write(key, created, NEVER);
      emit(Category.of(created.type()), event, key);
    } else if (delete(key)) {
      emit(Category.GENERIC, "del", key);
    }
  }

  private void write(byte[] key, StoredCollection collection, long expiry) {
    if (key.length > ServerTables.LONGEST_KEY) {
      throw LimitExceeded.key(key); // Not a refusal, since it may have written rows.
    }
    KeyHeader header = new KeyHeader(collection.type(), expiry, collection.id(), collection.body());
    writer().put(database, key, header);
  }

  private Elements elements() {
    return new Elements(rows().elements, dice, () -> writer().checkWeight());
  }

  public static Refusal wrongType() {
    return new Refusal("WRONGTYPE Operation against a key holding the wrong kind of value");
  }

  private KeySlot slot(byte[] key) {
    return rows().slot(database, key);
  }

  private KeyRows rows() {
    if (rows == null) {
      throw new IllegalStateException("this needs one point in time");
    }
    return rows;
  }

  KeyWriter writer() {
    if (writer == null) {
      throw new IllegalStateException("this needs a transaction");
    }
    return writer;
  }
}
