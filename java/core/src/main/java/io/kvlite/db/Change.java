package io.kvlite.db;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What happened to one key; see {@link ChangeFeed}. Immutable, if its key and value are.
 *
 * @param <K> the type of the key
 * @param <V> the type of the value
 */
@SuppressWarnings("exports") // JSpecify is optional for users.
public final class Change<K, V> {
  /** The kinds of change. */
  public enum Type {
    /** The key has a new value. */
    PUT,
    /** The key was deleted, by itself or with a range. It may have had no value. */
    DELETE,
    /** The key's time has come. */
    EXPIRE
  }

  private final Type type;
  private final K key;
  private final @Nullable V value;
  private final long expiry;

  Change(Type type, K key, @Nullable V value, long expiry) {
    this.type = type;
    this.key = key;
    this.value = value;
    this.expiry = expiry;
  }

  /** What happened. */
  public Type type() {
    return type;
  }

  /** The key that it happened to. */
  public K key() {
    return key;
  }

  /** The value of a put; otherwise empty. */
  public Optional<V> value() {
    return Optional.ofNullable(value);
  }

  /** When the key of a put expires, if it does; otherwise empty. */
  public Optional<Instant> expiresAt() {
    return Expiry.instant(expiry);
  }

  /** The type and the key. The value is left out, since it may be large or secret. */
  @Override
  public String toString() {
    return type + " " + key;
  }
}
