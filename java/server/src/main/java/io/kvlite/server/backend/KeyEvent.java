package io.kvlite.server.backend;

import io.kvlite.server.collection.KeyType;

/**
 * Something that has happened to a key, or a message to the channel that {@code key} names.
 *
 * @param name Redis's name for it, such as {@code lpush}
 * @param message empty unless it is one
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
public record KeyEvent(Category category, String name, int database, byte[] key, byte[] message) {
  /** Redis's classes of keyspace events, and some that are no notifications. */
  public enum Category {
    GENERIC,
    STRING,
    LIST,
    SET,
    HASH,
    ZSET,
    EXPIRED,
    NEW,
    /**
     * The key has become a list or a sorted set, by whatever means, so a client that is blocked on
     * it may be served.
     */
    READY,
    MESSAGE,
    SHARD_MESSAGE;

    static Category of(KeyType type) {
      return switch (type) {
        case STRING -> STRING;
        case HASH -> HASH;
        case LIST -> LIST;
        case SET -> SET;
        case ZSET -> ZSET;
      };
    }
  }

  private static final byte[] NO_MESSAGE = {};

  public KeyEvent(Category category, String name, int database, byte[] key) {
    this(category, name, database, key, NO_MESSAGE);
  }
}
