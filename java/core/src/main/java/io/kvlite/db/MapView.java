package io.kvlite.db;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.db.row.Bounds;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The keys of a table that lie within some bounds, in one direction; see {@link Table#asMap}. */
sealed class MapView<K, V> extends AbstractMap<K, V> implements ConcurrentMap<K, V>
    permits NavigableMapView {
  /** How often a function may lose the race for its key before other writers are made to wait. */
  private static final int OPTIMISTIC_TRIES = 1000;

  final Table<K, V> table;
  final Bounds bounds;
  final boolean descending;
  final ByteEquality<K, V> equality;

  MapView(Table<K, V> table, Bounds bounds, boolean descending) {
    this.table = table;
    this.bounds = bounds;
    this.descending = descending;
    equality = new ByteEquality<>(table.coding);
  }

  /** The codec throws the ClassCastException that Map allows for an object of another type. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <T> T cast(Object object) {
    return (T) object;
  }

  final Range<K> range() {
    return Range.within(bounds);
  }

  /** Whether a key is within the bounds. Any other is absent, and cannot be added. */
  final boolean covers(K key) {
    return bounds.equals(Bounds.ALL) || bounds.contains(table.coding.key(key));
  }

  private K covered(K key) {
    if (!covers(key)) {
      throw outOfRange();
    }
    return key;
  }

  static IllegalArgumentException outOfRange() {
    return new IllegalArgumentException("the key is outside this map's range");
  }

  private @Nullable StoredEntry<K, V> find(ReadView<K, V> view, K key) {
    return covers(key) ? StoredEntry.find(table, view, key) : null;
  }

  @Override
  public @Nullable V get(Object key) {
    return covers(cast(key)) ? table.get(cast(key)).orElse(null) : null;
  }

  @Override
  public boolean containsKey(Object key) {
    return covers(cast(key)) && table.contains(cast(key));
  }

  @Override
  public boolean containsValue(Object value) {
    return new MapValues<>(this).contains(value);
  }

  boolean contains(Object key, Object value) {
    StoredEntry<K, V> entry = find(table, cast(key));
    return entry != null && entry.holds(table.coding.plain(cast(value)).clone());
  }

  @Override
  public @Nullable V put(K key, V value) {
    return exchange(covered(key), transaction -> transaction.put(key, value));
  }

  @Override
  public @Nullable V remove(Object key) {
    return exchange(cast(key), transaction -> transaction.del(cast(key)));
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    requireNonNull(value, "value");
    return exchange(
        covered(key),
        transaction -> {
          if (!transaction.contains(key)) {
            transaction.put(key, value);
          }
        });
  }

  @Override
  public @Nullable V replace(K key, V value) {
    requireNonNull(value, "value");
    return exchange(key, transaction -> transaction.update(key, old -> old.map(unused -> value)));
  }

  /** Makes a change, and returns the value that the key had before it. */
  private @Nullable V exchange(K key, Consumer<Transaction<K, V>> change) {
    if (!covers(key)) {
      return null;
    }
    return table
        .transaction(
            transaction -> {
              Optional<V> old = transaction.get(key);
              change.accept(transaction);
              return old;
            })
        .orElse(null);
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> entries) {
    entries.forEach((key, value) -> table.put(covered(key), value));
  }

  @Override
  public boolean remove(Object key, Object value) {
    return compareAndSet(cast(key), cast(value), null);
  }

  @Override
  public boolean replace(K key, V expected, V value) {
    return compareAndSet(key, expected, requireNonNull(value, "value"));
  }

  /** It accepts whatever {@link #get} gave, even if that encodes to other bytes than are stored. */
  private boolean compareAndSet(K key, V expected, @Nullable V value) {
    byte[] wanted = table.coding.plain(expected).clone();
    return table.transaction(
        transaction -> {
          StoredEntry<K, V> entry = find(transaction, key);
          return entry != null
              && entry.holds(wanted)
              && entry.replaceIfUnchanged(transaction, key, value);
        });
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return change(key, old -> function.apply(key, old));
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return change(key, old -> old == null ? null : function.apply(key, old));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    return change(key, old -> old == null ? value : function.apply(old, value));
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    requireNonNull(function, "function");
    new PagedEntries<>(this, true)
        .forEachRemaining(
            entry ->
                computeIfPresent(
                    entry.writableKey(),
                    (key, old) -> requireNonNull(function.apply(key, old), "value")));
  }

  /**
   * Replaces a value by a function of it. The function runs outside any transaction, so it may be
   * slow or use the database, and runs again if the stored bytes changed meanwhile. The last try is
   * a transaction, which ends a race with a faster writer and refuses a function that is itself
   * that writer.
   */
  private @Nullable V change(K key, Function<@Nullable V, @Nullable V> function) {
    for (int tries = 0; tries < OPTIMISTIC_TRIES; tries++) {
      StoredEntry<K, V> seen = find(table, key);
      V value = function.apply(seen == null ? null : seen.value());
      boolean done =
          seen == null
              ? value == null || table.putIfAbsent(covered(key), value)
              : table.transaction(transaction -> seen.replaceIfUnchanged(transaction, key, value));
      if (done) {
        return value;
      }
    }
    return table
        .update(key, old -> Optional.ofNullable(function.apply(old.orElse(null))))
        .orElse(null);
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    requireNonNull(action, "action");
    new PagedEntries<>(this, false)
        .forEachRemaining(entry -> action.accept(entry.key(), entry.value()));
  }

  @Override
  public int size() {
    return (int) Math.min(table.count(range()), Integer.MAX_VALUE);
  }

  @Override
  public boolean isEmpty() {
    try (var keys = table.scan(range()).keys()) {
      return keys.findAny().isEmpty();
    }
  }

  @Override
  public void clear() {
    table.delRange(range());
  }

  @Override
  public Set<K> keySet() {
    return new MapSet.Keys<>(this);
  }

  @Override
  public Collection<V> values() {
    return new MapValues<>(this);
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new MapSet.Entries<>(this);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object == this
        || (object instanceof Map<?, ?> other && entrySet().equals(other.entrySet()));
  }

  @Override
  public int hashCode() {
    return entrySet().hashCode();
  }
}
