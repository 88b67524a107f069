/*
 * Lets a connection in WAL mode answer a query from its page cache with no system call.
 *
 * Two thirds of a point read go into taking and dropping a read lock. All that the lock does is to
 * keep others from overwriting the pages of the reader's snapshot in the two files. SQLite learns
 * of others' commits without it, from shared memory, and then empties the cache. So a query that
 * reads neither file needs no lock.
 *
 * While `on` is set, read locks are skipped and every read of a file fails, so nothing can enter
 * the cache unprotected. Set it around one whole query outside a transaction, from the first step
 * to the reset; if the query fails, clear it and run the query again.
 */
#ifndef KVLITE_CACHE_ONLY_H
#define KVLITE_CACHE_ONLY_H

#include <sqlite3.h>
#include <stdbool.h>

typedef struct {
  sqlite3_io_methods methods; /* first, so that a file's pMethods leads to the rest */
  const sqlite3_io_methods *original;
  sqlite3_file *file;
  const bool *on;
} gated_file;

typedef struct {
  bool on;
  gated_file database;
  gated_file log;
} cache_only;

/* `gate` starts zeroed and must not move. The journal mode must not change until it is removed. */
void cache_only_install(cache_only *gate, sqlite3 *db);

/* Harmless if the gate was never installed. */
void cache_only_remove(cache_only *gate);

#endif
