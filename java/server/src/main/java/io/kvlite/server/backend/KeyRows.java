package io.kvlite.server.backend;

import static io.kvlite.server.backend.Keyspace.NEVER;

import io.kvlite.db.Cursor;
import io.kvlite.db.Range;
import io.kvlite.db.ReadView;
import io.kvlite.server.collection.KeyType;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds keys, at one point in time or in a transaction, for one thread.
 *
 * <p>A key of database 0 may be a plain row or have a header. If another program has put a plain
 * row where there is a header, the row hides it. Any write to the key then drops the header.
 */
final class KeyRows {
  /** What stands in for the expiry of a key that is not there. */
  static final long ABSENT = -2;

  final PlainRows<?, ?> plain;
  final BufferedRows headers;
  final BufferedRows elements;
  final long now;

  /** Null unless these are the rows of {@link LongReads}. It changes the keys and their types. */
  @Nullable KeyOverlay overlay;

  /** A command asks several things of a key, and then writes it. */
  private @Nullable KeySlot last;

  private @Nullable HeaderHint hint;

  KeyRows(PlainRows<?, ?> plain, BufferedRows headers, BufferedRows elements, long now) {
    this.plain = plain;
    this.headers = headers;
    this.elements = elements;
    this.now = now;
  }

  /** What is known of a key. It is good until the next call. */
  @SuppressWarnings("ReferenceEquality") // An equal key in another array is just looked up again.
  KeySlot slot(int database, byte[] key) {
    if (last == null || last.key != key || last.database != database) {
      last = new KeySlot(database, key);
      if (hint != null && hint.name.database() == database && Arrays.equals(hint.name.key(), key)) {
        last.became(false, hint.header);
      }
      hint = null; // From here on, any key may have been written.
    }
    return last;
  }

  /** Follows a write to keys that it does not name. */
  void forget() {
    last = null;
    hint = null;
  }

  /** A header that one transaction leaves to the next, which often wants the same collection. */
  record HeaderHint(KeyName name, KeyHeader header) {}

  /** Takes what {@link #leave} gave after the last commit. */
  void inherit(@Nullable HeaderHint left) {
    hint = left;
  }

  /** The last key that was looked at, if it is a collection that only a write can change. */
  @Nullable HeaderHint leave() {
    KeySlot slot = last;
    KeyHeader header = slot != null && Boolean.FALSE.equals(slot.isPlain) ? slot.header : null;
    return slot != null && header != null && header.hasRows() && header.expiry() == NEVER
        ? new HeaderHint(new KeyName(slot.database, slot.key), header)
        : null;
  }

  /** The two places where a key can be. Each is looked at once at most. */
  final class KeySlot {
    final int database;
    final byte[] key;
    private @Nullable Boolean isPlain;
    private @Nullable KeyHeader header;
    private boolean headerKnown;

    private KeySlot(int database, byte[] key) {
      this.database = database;
      this.key = key;
      isPlain = database == 0 ? null : false;
      headerKnown = !headers.exists() || key.length > ServerTables.LONGEST_KEY;
    }

    boolean isPlain() {
      if (isPlain == null) {
        isPlain = plain.contains(key);
      }
      return isPlain;
    }

    /** Its header, even if that is hidden. */
    @Nullable KeyHeader header() {
      if (!headerKnown) {
        byte[] row = headers.get(ServerTables.rowKey(database, key));
        header = row == null ? null : KeyHeader.decode(row);
        headerKnown = true;
      }
      return header;
    }

    /** Records a write. */
    void became(boolean plainRow, @Nullable KeyHeader stored) {
      isPlain = plainRow;
      header = stored;
      headerKnown = true;
    }

    @Nullable KeyType type() {
      if (overlay != null && overlay.covers(database, key)) {
        return overlay.type(database, key);
      }
      if (isPlain()) {
        return KeyType.STRING;
      }
      KeyHeader found = header();
      return found == null ? null : found.type();
    }

    /** Its value, if it is a plain row. */
    byte @Nullable [] plainValue() {
      byte[] value = Boolean.FALSE.equals(isPlain) ? null : plain.get(key);
      isPlain = value != null;
      return value;
    }

    /** What it holds, wherever that is. */
    @Nullable KeyHeader contents() {
      byte[] value = plainValue();
      return value == null ? header() : KeyHeader.ofString(value, plain.expiry(key));
    }

    /** A time, {@link Keyspace#NEVER} or {@link #ABSENT}. */
    long expiry() {
      if (isPlain()) {
        return plain.expiry(key);
      }
      KeyHeader found = header();
      return found == null ? ABSENT : found.expiry();
    }
  }

  /** See {@link Keyspace#keys}. */
  Stream<byte[]> keys(int database, byte[] prefix, byte @Nullable [] after) {
    return overlay == null
        ? storedKeys(database, prefix, after)
        : overlay.keys(database, prefix, after, () -> storedKeys(database, prefix, after));
  }

  private Stream<byte[]> storedKeys(int database, byte[] prefix, byte @Nullable [] after) {
    ReadView<byte[], byte[]> table = headers.view();
    if (table == null) {
      return database == 0 ? plain.keys(prefix, after) : Stream.empty();
    }
    Stream<byte[]> others =
        table.scan(range(database, prefix, after)).keys().map(ServerTables::nameOf);
    try {
      return database == 0 ? SortedUnion.of(plain.keys(prefix, after), others) : others;
    } catch (RuntimeException | Error e) {
      others.close();
      throw e;
    }
  }

  /** The headers of the keys with a prefix, past a key if one is given. */
  static Range<byte[]> range(int database, byte[] prefix, byte @Nullable [] after) {
    Range<byte[]> all = Range.prefix(bound(database, prefix));
    return after == null ? all : all.and(Range.after(bound(database, after)));
  }

  private static byte[] bound(int database, byte[] key) {
    return ServerTables.rowKey(
        database, Arrays.copyOf(key, Math.min(key.length, ServerTables.LONGEST_KEY)));
  }

  /**
   * A key as a {@link Census} needs it.
   *
   * @param hides whether another key of its name appears when it expires
   */
  record KeyStamp(long expiry, boolean hides) {}

  /** The first so many keys past one, if that is given. There are fewer only at the end. */
  NavigableMap<byte[], KeyStamp> page(int database, byte @Nullable [] after, int most) {
    NavigableMap<byte[], KeyStamp> page = new TreeMap<>(Arrays::compareUnsigned);
    if (database == 0) {
      plain.forEach(
          after,
          (key, expiry) -> {
            page.put(key, new KeyStamp(expiry, false));
            return page.size() < most;
          });
    }
    ReadView<byte[], byte[]> table = headers.view();
    if (table != null) {
      Range<byte[]> rest = range(database, new byte[0], after);
      if (page.size() == most) {
        rest = rest.and(Range.through(bound(database, page.lastKey())));
      }
      try (Cursor<byte[], byte[]> rows = table.cursor(rest)) {
        for (int read = 0; read < most && rows.next(); read++) {
          page.merge(
              ServerTables.nameOf(rows.key()),
              new KeyStamp(KeyHeader.expiryOf(rows.value()), false),
              (row, hidden) -> new KeyStamp(row.expiry, row.expiry != NEVER));
        }
      }
    }
    while (page.size() > most) {
      page.pollLastEntry();
    }
    return page;
  }
}
