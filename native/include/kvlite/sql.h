/* A SQLite connection. The conventions are in kvlite.h. */
#ifndef KVLITE_SQL_H
#define KVLITE_SQL_H

#include "base.h"

typedef struct kvl_sql kvl_sql;

enum {
  KVL_SQL_WRITE = 1,
  KVL_SQL_CREATE = 2,
  /* Keeps other processes out, which spares every read its lock calls. */
  KVL_SQL_EXCLUSIVE = 4,
  /* Takes no locks and leaves a write-ahead log as it is. The caller must keep writers out. */
  KVL_SQL_UNLOCKED = 8,
  /* The path names a file in memory, which lasts while some connection has it open. */
  KVL_SQL_MEMORY = 16,
  /* Reads the file alone, with no lock and no write-ahead log. Nothing may change it meanwhile. */
  KVL_SQL_IMMUTABLE = 32,
};

KVL_API kvl_sql *kvl_sql_new(void);

/* Rolls back an open transaction and closes the connection. */
KVL_API void kvl_sql_free(kvl_sql *sql);

KVL_API int kvl_sql_open(kvl_sql *sql, const char *path, size_t path_size, int flags);

/*
 * Runs statements until one fails, and returns the size of the reply: every cell of every row as a
 * 32-bit size and its text or bytes. NULL is an empty cell.
 */
KVL_API int64_t kvl_sql_run(kvl_sql *sql, const char *text, size_t size);

/* The size of the write-ahead log's file. The connection must be in WAL mode and have read. */
KVL_API int64_t kvl_sql_wal_size(kvl_sql *sql);

/* How many pages this connection has written. It wraps round at 2^31. */
KVL_API int kvl_sql_pages_written(kvl_sql *sql);

/* The reply to the last call on this connection or on a child of it. */
KVL_API int64_t kvl_sql_reply(const kvl_sql *sql, uint8_t *out, size_t capacity);

/* The message of the last failure on this connection or on a child of it. */
KVL_API int64_t kvl_sql_message(const kvl_sql *sql, char *out, size_t capacity);

#endif
