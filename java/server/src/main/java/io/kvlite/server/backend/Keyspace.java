package io.kvlite.server.backend;

import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.Reply;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that an {@link Operation} can reach: the keys and the time. Each call stands alone, unless it
 * is made within {@link #atomically} or {@link #consistently}. Times are milliseconds since 1970.
 *
 * <p>A key that the database could not hold is simply absent, and only {@link #put} refuses it.
 */
public interface Keyspace {
  /** The expiry of a key that has none. */
  long NEVER = -1;

  /** How many numbered databases there are. */
  int DATABASES = 16;

  long now();

  /** The number of the database whose keys these are. */
  int database();

  /** Another database, in the same transaction or at the same point in time. */
  Keyspace in(int database);

  /** The only randomness that may decide a write, or a reply that every replica computes. */
  Dice dice();

  /** Notes an event, which the listener gets if this transaction commits. */
  void emit(KeyEvent event);

  default void emit(KeyEvent.Kind kind, String event, byte[] key) {
    emit(new KeyEvent(kind, event, database(), key));
  }

  ClientLimits limits();

  ScanCursors cursors();

  byte @Nullable [] get(byte[] key);

  boolean contains(byte[] key);

  /** When a key expires; {@link #NEVER} also if it is absent. */
  long expiry(byte[] key);

  long count();

  /** In order, and past {@code after} if given: at least the keys with a prefix. Close it. */
  Stream<byte[]> keys(byte[] prefix, byte @Nullable [] after);

  /** Refuses what {@link #put} would, for a command that must know before its first write. */
  void requireStorable(byte[] key, byte[] value);

  void put(byte[] key, byte[] value, long expiry);

  void delete(byte[] key);

  void clear();

  /** Runs work as one transaction, in which time stands still. If it throws, nothing is written. */
  Reply atomically(Function<Keyspace, Reply> work);

  /** Runs work that only reads at one point in time, while writers go on. */
  Reply consistently(Function<Keyspace, Reply> work);
}
