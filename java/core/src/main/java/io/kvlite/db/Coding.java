package io.kvlite.db;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.codec.Encodings;
import io.kvlite.internal.codec.RecordShape;
import io.kvlite.internal.db.Engine;
import io.kvlite.internal.db.NamedTables;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.protection.ValueProtection;
import io.kvlite.internal.db.read.SnapshotView;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.KeyPrefix;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.row.RowIterator;
import io.kvlite.internal.db.sqlite.ColumnType;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The way between a table's objects and its engine's bytes: codecs, limits, the protection and the
 * table's prefix. Keys and bounds are the codec's bytes unless a name says otherwise. Every public
 * object that reads the database holds one of these, so the database lives while any of them does.
 */
final class Coding<K, V> {
  private static final int LONGEST_NAME = 200;
  static final List<Codec<?>> BUILT_IN =
      List.of(Codec.STRING, Codec.BYTES, Codec.INT, Codec.LONG, Codec.DOUBLE);

  final Engine engine;

  final Codec<K> keys;
  private final Codec<V> values;
  private final boolean doubleKeys;
  private final KeyPrefix prefix;

  /** Null for the default table. */
  final NamedTables.@Nullable OpenTable table;

  /** The default table's, which the cleaner watches. */
  private final Coding<?, ?> root;

  /** Whether only its value can tell that a key is damaged, so that no key is read without it. */
  final boolean keysNeedValues;

  private final @Nullable ValueProtection protection;

  Coding(Engine engine, Codec<K> keys, Codec<V> values) {
    this(engine, null, null, keys, values);
  }

  private Coding(
      Engine engine,
      @Nullable Coding<?, ?> root,
      NamedTables.@Nullable OpenTable table,
      Codec<K> keys,
      Codec<V> values) {
    this.engine = engine;
    this.root = root == null ? this : root;
    this.table = table;
    prefix = table == null ? KeyPrefix.DEFAULT : table.prefix;
    this.keys = keys;
    this.values = values;
    doubleKeys = keys.equals(Codec.DOUBLE);
    protection = engine.protection();
    keysNeedValues = protection != null && !engine.checksKeys();
  }

  /** For a named table of the same database. */
  <A, B> Coding<A, B> of(NamedTables.OpenTable other, Codec<A> otherKeys, Codec<B> otherValues) {
    return new Coding<>(engine, root, other, otherKeys, otherValues);
  }

  /** That of a table, which must be of the same database. */
  <A, B> Coding<A, B> of(Table<A, B> other) {
    if (!other.coding.engine.equals(engine)) {
      throw new IllegalArgumentException("the table belongs to another database");
    }
    other.coding.requireLive();
    return other.coding;
  }

  /** Throws if the table has been dropped. */
  void requireLive() {
    if (table != null) {
      table.requireLive();
    }
  }

  byte[] engineKey(byte[] key) {
    requireLive();
    return prefix.add(key);
  }

  Bounds engineBounds(Bounds bounds) {
    requireLive();
    return prefix.add(bounds);
  }

  /** The table's live rows in a range. {@link #keyOf} gives their keys. */
  RowIterator rows(SnapshotView view, Bounds bounds, boolean reverse, boolean keysOnly) {
    return view.rows(engineBounds(bounds), reverse, keysOnly && !keysNeedValues);
  }

  byte[] keyOf(RowIterator rows) {
    return KeyPrefix.strip(rows);
  }

  /** What a value's protection binds it to. Format 1 fixed that for the default table. */
  private byte[] context(byte[] key) {
    return table == null ? key : prefix.add(key);
  }

  /**
   * The name to record. A built-in codec's name says how SQLite stores it, so none may borrow it.
   */
  static String nameOf(Codec<?> codec) {
    String name = codec.name();
    if (name.isEmpty() || (name.length() > LONGEST_NAME && RecordShape.parse(name).isEmpty())) {
      throw DBException.invalid("a codec's name has 1 to " + LONGEST_NAME + " characters");
    }
    if (!BUILT_IN.contains(codec) && BUILT_IN.stream().anyMatch(c -> c.name().equals(name))) {
      throw DBException.invalid("the codec name \"" + name + "\" belongs to a built-in codec");
    }
    return name;
  }

  byte[] key(K key) {
    byte[] bytes = encode("key", keys, key, DB.MAX_KEY_SIZE);
    if (doubleKeys && key instanceof Double number) {
      if (number.isNaN()) {
        throw DBException.invalid("a key cannot be NaN");
      }
      // To SQLite, -0.0 and 0.0 are one key.
      return number == 0 ? Encodings.encodeDouble(0) : bytes;
    }
    return bytes;
  }

  /** A bound among the keys, which another codec than theirs spells. */
  <T> byte[] bound(Codec<T> codec, T bound) {
    return encode("key", codec, bound, DB.MAX_KEY_SIZE);
  }

  byte[] prefix(K prefix) {
    if (ColumnType.of(keys.name()).isNumber()) {
      throw DBException.invalid("numeric keys have no prefixes; use a range");
    }
    return key(prefix);
  }

  /** A value's bytes before any protection. */
  byte[] plain(V value) {
    return encode("value", values, value, DB.MAX_VALUE_SIZE);
  }

  private static <T> byte[] encode(String what, Codec<T> codec, T object, int limit) {
    byte[] bytes;
    try {
      bytes = codec.encode(requireNonNull(object, what));
    } catch (IllegalArgumentException e) {
      String text = "the " + what + " cannot be stored: " + e.getMessage();
      throw new DBException(new Status(Status.Type.INVALID_ARGUMENT, text, "", 0), e);
    }
    if (bytes.length > limit) {
      throw DBException.invalid(
          "a " + what + " of " + bytes.length + " bytes is over the limit of " + limit);
    }
    return bytes;
  }

  /** Adds a put, which expires at a time in milliseconds since 1970. */
  Edits put(Edits to, K key, V value, long expiry) {
    byte[] keyBytes = key(key);
    byte[] plain = plain(value);
    if (engine.isKvsqlite()) {
      requireKvsqliteHolds(key, value, expiry);
    }
    try {
      byte[] stored =
          protection == null ? plain : protection.seal(context(keyBytes), expiry, plain);
      return to.put(engineKey(keyBytes), stored, expiry);
    } catch (StorageException e) {
      throw DBException.of(e);
    }
  }

  Edits delete(Edits to, K key) {
    try {
      return to.delete(engineKey(key(key)));
    } catch (StorageException e) {
      throw DBException.of(e);
    }
  }

  /**
   * Calls the engine. It also keeps the cleaner from closing, in mid-call, a database that its user
   * has let go of.
   */
  <T extends @Nullable Object> T call(Supplier<T> call) {
    try {
      return call.get();
    } catch (StorageException e) {
      throw DBException.of(e);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  void run(Runnable call) {
    try {
      call.run();
    } catch (StorageException e) {
      throw DBException.of(e);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  private void requireKvsqliteHolds(K key, V value, long expiry) {
    String lacking = null;
    if (expiry != Edit.NEVER) {
      lacking = "an expiry";
    } else if (values.equals(Codec.DOUBLE) && value instanceof Double number && number.isNaN()) {
      lacking = "NaN";
    } else if (hasNul(keys, key) || hasNul(values, value)) {
      lacking = "a NUL character in a string";
    }
    if (lacking != null) {
      throw DBException.of(
          engine.failures.of(
              StorageException.Kind.NOT_SUPPORTED, "a KVSQLite file cannot hold " + lacking));
    }
  }

  private static <T> boolean hasNul(Codec<T> codec, T object) {
    return codec.equals(Codec.STRING) && object instanceof String text && text.indexOf(0) >= 0;
  }

  boolean isProtected() {
    return protection != null;
  }

  /** The inverse of what {@link #put} does to a value's {@linkplain #plain plain} bytes. */
  byte[] open(byte[] key, Row row) {
    return protection == null
        ? row.value()
        : call(() -> protection.open(context(key), row.expiry(), row.value()));
  }

  /** Throws if the current row's key is damaged, as far as that can be told. */
  void verifyKey(RowIterator rows) {
    if (keysNeedValues) {
      plainAt(rows);
    }
  }

  K keyAt(RowIterator rows) {
    verifyKey(rows);
    return decodeKey(keyOf(rows));
  }

  K decodeKey(byte[] bytes) {
    return decode(keys, bytes);
  }

  V decodeValue(byte[] key, Row row) {
    return decode(values, open(key, row));
  }

  Map.Entry<K, V> entryAt(RowIterator rows) {
    return Map.entry(decodeKey(keyOf(rows)), valueAt(rows));
  }

  V valueAt(RowIterator rows) {
    return decode(values, plainAt(rows));
  }

  private byte[] plainAt(RowIterator rows) {
    return protection == null
        ? rows.value()
        : call(() -> protection.open(context(keyOf(rows)), rows.expiry(), rows.value()));
  }

  /** Whether a row's value has some bytes, as it is stored or as it would be encoded now. */
  boolean holds(byte[] key, Row row, byte[] bytes) {
    byte[] stored = open(key, row);
    return Arrays.equals(stored, bytes)
        || Arrays.equals(plain(decode(values, stored.clone())), bytes);
  }

  private <T> T decode(Codec<T> codec, byte[] bytes) {
    try {
      return requireNonNull(codec.decode(bytes), "it returned null");
    } catch (RuntimeException e) {
      throw DBException.of(engine.failures.undecodable(codec.name(), e));
    }
  }
}
