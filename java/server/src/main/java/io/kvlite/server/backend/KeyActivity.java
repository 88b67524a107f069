package io.kvlite.server.backend;

/** The counts that {@link RedisStore} has under these names. */
public record KeyActivity(long expiredKeys, long hits, long misses) {}
