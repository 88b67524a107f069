/* The statements on dodo's table `kvstore`. The conventions are in kvlite.h. */
#ifndef KVLITE_STORE_H
#define KVLITE_STORE_H

#include "sql.h"

/* A child of a connection, which holds the message of each failure. */
typedef struct kvl_store kvl_store;

/* The forms in which a value is written and read. */
typedef enum {
  KVL_STORE_NOTHING, /* no bytes */
  KVL_STORE_INTEGER, /* 64 bits */
  KVL_STORE_FLOAT,   /* 64 bits; a NaN, which SQLite lacks, is stored as text that holds them */
  KVL_STORE_TEXT,
  KVL_STORE_BLOB,
  KVL_STORE_META, /* for reading; 64 bits each: the value's form, `updates`, `modified` (a float) */
} kvl_store_form;

typedef enum { KVL_STORE_INSERT, KVL_STORE_UPDATE, KVL_STORE_DELETE } kvl_store_change;

typedef enum { KVL_STORE_BEGIN, KVL_STORE_COMMIT, KVL_STORE_ROLLBACK } kvl_store_step;

/* Makes the open connection wait for a lock, trying once a millisecond, at most `tries` times. */
KVL_API kvl_store *kvl_store_new(kvl_sql *sql, int tries);

KVL_API void kvl_store_free(kvl_store *store);

/* Ends the present wait for a lock, and all later ones. Any thread may call it at any time. */
KVL_API void kvl_store_stop_waiting(kvl_store *store);

/*
 * Call once, when the table exists and the journal mode is final. The functions below need it to
 * have succeeded. Once the file or its write-ahead log is removed or replaced, every commit fails
 * with SQLITE_READONLY_DBMOVED.
 */
KVL_API int kvl_store_prepare(kvl_store *store);

/* BEGIN takes the write lock. ROLLBACK succeeds when there is no transaction, too. */
KVL_API int kvl_store_transact(kvl_store *store, kvl_store_step step);

/*
 * Returns 1 if a row changed, and 0 if the key was present for an insert or absent for the others.
 * `now` is in Unix seconds.
 */
KVL_API int kvl_store_write(kvl_store *store, kvl_store_change change, const char *key,
                            size_t key_size, kvl_store_form form, const uint8_t *value,
                            size_t value_size, double now);

/*
 * Converts a value as SQLite does. Returns 0 if the key is absent, and otherwise the size plus one.
 * A result that exceeds `capacity` goes to the connection's reply instead of `out`.
 */
KVL_API int64_t kvl_store_read(kvl_store *store, const char *key, size_t key_size,
                               kvl_store_form form, uint8_t *out, size_t capacity);

/*
 * Finds the keys that match a case-sensitive LIKE pattern, and returns the size of the reply: each
 * key in order, as a 32-bit size and its text. It reads only the keys that start as the pattern
 * does.
 */
KVL_API int64_t kvl_store_filter(kvl_store *store, const char *pattern, size_t size);

#endif
