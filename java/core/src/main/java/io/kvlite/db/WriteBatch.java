package io.kvlite.db;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.db.row.Edits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Edits that {@link DB#write} applies in order, all or none. A batch belongs to no database, and
 * can be written again or {@linkplain #clear cleared} and refilled. It is not safe for concurrent
 * change.
 *
 * <p>A {@code byte[]} is copied as it is added. Other keys and values are encoded when the batch is
 * written, and must not change until then.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class WriteBatch<K, V> {
  /** A delete has no value. */
  private record Change<K, V>(K key, @Nullable V value, Expiry expiry) {}

  private final List<Change<K, V>> changes = new ArrayList<>();

  /** An empty batch. */
  public WriteBatch() {}

  /** Adds a put that never expires, and returns this batch. */
  public WriteBatch<K, V> put(K key, V value) {
    return put(key, value, Expiry.NEVER);
  }

  /** Adds a put that expires, and returns this batch. */
  public WriteBatch<K, V> put(K key, V value, Expiry expiry) {
    changes.add(
        new Change<>(own(key, "key"), own(value, "value"), requireNonNull(expiry, "expiry")));
    return this;
  }

  /** Adds a delete, and returns this batch. */
  public WriteBatch<K, V> del(K key) {
    changes.add(new Change<>(own(key, "key"), null, Expiry.NEVER));
    return this;
  }

  /** Drops every edit. */
  public void clear() {
    changes.clear();
  }

  /** How many edits there are. */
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

  Edits encode(Coding<K, V> coding) {
    Edits edits = new Edits();
    long now = coding.engine.now();
    LongSupplier time = () -> now;
    for (Change<K, V> change : changes) {
      if (change.value == null) {
        coding.delete(edits, change.key);
      } else {
        coding.put(edits, change.key, change.value, change.expiry.resolve(time));
      }
      edits.expect(changes.size());
    }
    return edits;
  }
}
