/* The inside of kvl_sql, for the files that prepare statements on it. */
#ifndef KVLITE_CONNECTION_H
#define KVLITE_CONNECTION_H

#include <sqlite3.h>

#include "base/bytes.h"
#include "kvlite/sql.h"
#include "sqlite/page_io.h"

struct kvl_sql {
  sqlite3 *db;
  page_io io;
  buffer reply;
  char message[512];
};

/*
 * Records SQLite's message for `code` and returns the failure to pass on. Call it before the next
 * call into SQLite, a reset or a rollback included, replaces that message.
 */
int sql_fail(kvl_sql *sql, int code);

/* Like sql_fail, for a failure that SQLite knows nothing of. */
int sql_fail_with(kvl_sql *sql, int code, const char *message);

/* Begins a call that reads and replies. */
void sql_begin_reply(kvl_sql *sql);

/* Ends it, and returns the size of the reply or a failure. */
int64_t sql_end_reply(kvl_sql *sql, int result);

/* Prepares a long-lived statement. */
int sql_prepare(kvl_sql *sql, const char *text, sqlite3_stmt **statement);

/* Steps once and resets; returns 1 if that gave a row and 0 if not. */
int sql_step_once(kvl_sql *sql, sqlite3_stmt *statement);

#endif
