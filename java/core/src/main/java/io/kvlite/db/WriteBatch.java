package io.kvlite.db;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.write.TransactionBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Edits that {@link Table#write} applies in order, all or none. A batch belongs to no database
 * until it names a table with {@link #in}, and can be written again or {@linkplain #clear cleared}
 * and refilled. It is not safe for concurrent change.
 *
 * <p>A {@code byte[]} is copied as it is added. Other keys and values are encoded when the batch is
 * written, and must not change until then.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class WriteBatch<K, V> {
  /**
   * A put, a delete of a key, or a delete of a range.
   *
   * @param table null for the table that the batch is written to
   */
  private record BatchEdit<K, V>(
      @Nullable Table<K, V> table,
      @Nullable K key,
      @Nullable V value,
      Expiry expiry,
      @Nullable Range<K> range) {
    void addTo(Edits edits, Coding<K, V> coding, LongSupplier time) {
      if (value == null) {
        coding.delete(edits, requireNonNull(key));
      } else {
        coding.put(edits, requireNonNull(key), value, expiry.resolve(time));
      }
    }

    void addTo(TransactionBuffer buffer, Coding<K, V> coding) {
      if (range == null) {
        addTo(buffer.edits(), coding, buffer::now);
      } else {
        buffer.delete(coding.engineBounds(range.bounds(coding)));
      }
    }
  }

  private final List<BatchEdit<?, ?>> changes;
  private final @Nullable Table<K, V> table;

  /** An empty batch. */
  public WriteBatch() {
    this(new ArrayList<>(), null);
  }

  private WriteBatch(List<BatchEdit<?, ?>> changes, @Nullable Table<K, V> table) {
    this.changes = changes;
    this.table = table;
  }

  /** The same batch, as a way to add edits of another table. Write the batch that it came from. */
  public <A, B> WriteBatch<A, B> in(Table<A, B> other) {
    return new WriteBatch<>(changes, requireNonNull(other, "table"));
  }

  /** Adds a put that never expires, and returns this batch. */
  public WriteBatch<K, V> put(K key, V value) {
    return put(key, value, Expiry.NEVER);
  }

  /** Adds a put that expires, and returns this batch. */
  public WriteBatch<K, V> put(K key, V value, Expiry expiry) {
    requireNonNull(expiry, "expiry");
    changes.add(new BatchEdit<>(table, own(key, "key"), own(value, "value"), expiry, null));
    return this;
  }

  /** Adds a delete, and returns this batch. */
  public WriteBatch<K, V> del(K key) {
    changes.add(new BatchEdit<>(table, own(key, "key"), null, Expiry.NEVER, null));
    return this;
  }

  /**
   * Adds a delete of every key that a range has at that point of the batch, and returns this batch.
   * It costs what {@link Transaction#delRange} does.
   */
  public WriteBatch<K, V> delRange(Range<K> range) {
    changes.add(new BatchEdit<>(table, null, null, Expiry.NEVER, requireNonNull(range, "range")));
    return this;
  }

  /** Drops every edit. */
  public void clear() {
    changes.clear();
  }

  /** How many edits there are, in all tables. */
  public int size() {
    return changes.size();
  }

  /** Whether there is no edit. */
  public boolean isEmpty() {
    return changes.isEmpty();
  }

  /** Filling one array again and again is too natural a loop to let it go wrong. */
  @SuppressWarnings("unchecked")
  private static <T> T own(T object, String name) {
    return object instanceof byte[] bytes ? (T) bytes.clone() : requireNonNull(object, name);
  }

  /** Writes this batch to a table. */
  void writeTo(Coding<K, V> target, boolean sync) {
    Edits edits = new Edits();
    long now = target.engine.now();
    LongSupplier time = () -> now;
    for (BatchEdit<?, ?> change : changes) {
      if (change.range != null) {
        transact(target, sync);
        return;
      }
      add(change, edits, target, time);
      edits.expect(changes.size());
    }
    target.engine.writes().write(edits, sync);
  }

  /** A range has to be read, so no other write may come between. */
  private void transact(Coding<K, V> target, boolean sync) {
    target
        .engine
        .writes()
        .transact(
            sync,
            buffer -> {
              changes.forEach(change -> add(change, buffer, target));
              return true;
            });
  }

  private <A, B> void add(
      BatchEdit<A, B> change, Edits to, Coding<K, V> target, LongSupplier time) {
    change.addTo(to, codingOf(change, target), time);
  }

  private <A, B> void add(BatchEdit<A, B> change, TransactionBuffer to, Coding<K, V> target) {
    change.addTo(to, codingOf(change, target));
  }

  @SuppressWarnings("unchecked") // An edit with no table has the types of the batch with none.
  private <A, B> Coding<A, B> codingOf(BatchEdit<A, B> change, Coding<K, V> target) {
    if (change.table != null) {
      return target.of(change.table);
    }
    if (table != null) {
      throw new IllegalArgumentException("write the batch itself, not what its in(table) returned");
    }
    return (Coding<A, B>) target;
  }
}
