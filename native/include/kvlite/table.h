/*
 * The rows of a DB, in one order of keys. The conventions are in kvlite.h.
 *
 * A key of a named table follows a prefix: the byte 0xff, and the table's number in 4 big-endian
 * bytes. The default table is number 0, and only its keys that begin with 0xff have the prefix. A
 * prefix alone is also the bound between two tables. A table that does not exist has no rows, and
 * edits of it are passed over, since they may still be on their way when it is dropped.
 *
 * Writes and replies are both sequences of edits:
 *
 *   u32  key size in the low 24 bits, a kvl_op in the high 8
 *   u32  value size
 *        key, value
 *   i64  expiry in milliseconds since 1970, for KVL_PUT_EXPIRING only
 *
 * A function that replies returns the reply's size; kvl_sql_reply fetches it.
 */
#ifndef KVLITE_TABLE_H
#define KVLITE_TABLE_H

#include "sql.h"

typedef struct kvl_table kvl_table;

typedef enum { KVL_PUT = 1, KVL_PUT_EXPIRING, KVL_DELETE } kvl_op;

/* The schemas are in docs/file-format.md. */
typedef enum { KVL_LAYOUT_KVLITE, KVL_LAYOUT_KVSQLITE } kvl_layout;

/* What SQLite stores for a column's bytes. Numbers are 8 bytes that sort as the numbers do. */
typedef enum { KVL_BLOB, KVL_TEXT, KVL_INTEGER, KVL_REAL } kvl_kind;

/* Which bounds of a range apply, and how it is read. */
enum {
  KVL_LOW_INCLUSIVE = 1,
  KVL_LOW_EXCLUSIVE = 2,
  KVL_HIGH_INCLUSIVE = 4,
  KVL_HIGH_EXCLUSIVE = 8,
  KVL_REVERSE = 16,
  KVL_KEYS_ONLY = 32,
};

typedef enum {
  KVL_BEGIN_READ,
  KVL_BEGIN_WRITE,
  KVL_COMMIT,
  KVL_ROLLBACK,
  /* Faster, but the caller must not read unless the write-ahead log was fully checkpointed. */
  KVL_BEGIN_READ_CHECKPOINTED,
} kvl_step;

/* A child of `sql`, given the default table's kinds. Statements are prepared when first used. */
KVL_API kvl_table *kvl_table_new(kvl_sql *sql, kvl_layout layout, kvl_kind keys, kvl_kind values);
KVL_API void kvl_table_free(kvl_table *table);

/* KVL_BEGIN_READ fixes the view at once. KVL_ROLLBACK with no transaction does nothing. */
KVL_API int kvl_table_transact(kvl_table *table, kvl_step step);

/* Replies with one edit, whose key is left empty: a put, or a delete if there is no such row. */
KVL_API int64_t kvl_table_get(kvl_table *table, const uint8_t *key, size_t size);

/* Like kvl_table_get, but leaves the value empty too, and so does not read it. */
KVL_API int64_t kvl_table_find(kvl_table *table, const uint8_t *key, size_t size);

/* Replies as kvl_table_get for the key of each edit, and stops early once past `max_size`. */
KVL_API int64_t kvl_table_get_many(kvl_table *table, const uint8_t *edits, size_t size,
                                   size_t max_size);

/*
 * Replies with the first rows of a range, until it ends or either maximum is reached. A row that is
 * out of order is SQLITE_CORRUPT. To ask for 4096 rows or more also asks for read-ahead.
 */
KVL_API int64_t kvl_table_scan(kvl_table *table, int flags, const uint8_t *low, size_t low_size,
                               const uint8_t *high, size_t high_size, size_t max_rows,
                               size_t max_size);

/* Applies edits in order. It needs a write transaction, to be rolled back after a failure. */
KVL_API int kvl_table_apply(kvl_table *table, const uint8_t *edits, size_t size);

/* Deletes a range and returns its size. It needs a transaction, as kvl_table_apply does. */
KVL_API int64_t kvl_table_delete_range(kvl_table *table, int flags, const uint8_t *low,
                                       size_t low_size, const uint8_t *high, size_t high_size);

#endif
