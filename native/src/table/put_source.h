/*
 * kvl_puts(?), a table-valued function over packed edits. One INSERT ... SELECT from it stores many
 * rows with one cursor, where a statement per row would bind, open and seek from the root for each.
 */
#ifndef KVLITE_PUT_SOURCE_H
#define KVLITE_PUT_SOURCE_H

#include "table/table_list.h"

/* Reading takes puts of the table off `rest`, up to its end or to an edit of another kind. */
typedef struct {
  const sql_table *table;
  slice rest;
} put_source;

/* These return a SQLite result code. */
int put_source_register(sqlite3 *db);
int put_source_bind(sqlite3_stmt *statement, int parameter, put_source *source);

#endif
