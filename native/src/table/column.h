/* Converts between a column's bytes and the SQLite value that holds them. */
#ifndef KVLITE_COLUMN_H
#define KVLITE_COLUMN_H

#include <sqlite3.h>

#include "base/bytes.h"
#include "kvlite/table.h"

typedef struct {
  kvl_kind kind;
  /* KVSQLite ends text with a NUL byte, and stores a NaN or an empty blob as NULL. */
  bool kvsqlite;
  uint8_t number[8];
} column;

/* These return a SQLite result code. The bytes must stay as they are until the statement is reset.
 */
int column_bind(const column *col, sqlite3_stmt *statement, int parameter, slice bytes);
int column_result(const column *col, sqlite3_context *result, slice bytes);

/* Returns a SQLite result code. The bytes last as long as the value, and until the next read. */
int column_read(column *col, sqlite3_value *value, slice *bytes);

/* The bytes of a number, written to `out`. A real is given as its IEEE 754 bits. */
slice column_integer(uint8_t out[8], int64_t integer);
slice column_real(uint8_t out[8], uint64_t bits);

#endif
