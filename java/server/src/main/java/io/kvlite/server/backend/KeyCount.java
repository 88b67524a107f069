package io.kvlite.server.backend;

/**
 * How many keys a database has.
 *
 * @param expires how many of them have an expiry
 */
public record KeyCount(int database, long keys, long expires) {}
