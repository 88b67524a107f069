/* One of the SQLite tables that hold a DB's rows, and the statements on it. */
#ifndef KVLITE_SQL_TABLE_H
#define KVLITE_SQL_TABLE_H

#include "sqlite/connection.h"
#include "table/column.h"
#include "table/edit.h"

typedef enum {
  SQL_GET,
  SQL_FIND,
  SQL_PUT,
  SQL_DELETE,
  SQL_ANY_LARGE,
  SQL_GET_LARGE,
  SQL_PUT_LARGE,
  SQL_DELETE_LARGE,
  SQL_COUNT,
  /* These are the heads of statements on a range. */
  SQL_SCAN = SQL_COUNT,
  SQL_SCAN_KEYS,
  SQL_CLEAR,
  SQL_CLEAR_LARGE,
  SQL_TEXTS
} statement_id;

enum { RANGE_FLAGS = KVL_KEYS_ONLY * 2 };

typedef struct {
  kvl_sql *sql;
  kvl_layout layout;
  uint32_t number;
  uint32_t root; /* the first page of its tree */
  column key;
  column value;
  sqlite3_stmt *statements[SQL_COUNT];
  sqlite3_stmt *scans[RANGE_FLAGS];
  bool in_use; /* it may have statements */
} sql_table;

/*
 * The largest key and value that stay together in the key tree. Its interior pages hold whole rows,
 * so large ones make it deep; and SQLite copies a row that spills for every comparison with it.
 */
enum { LARGEST_INLINE = 1200 };

/* For an edit whose key has no prefix. */
static inline bool is_large(const sql_table *table, const edit *e) {
  return table->layout == KVL_LAYOUT_KVLITE && e->op != KVL_DELETE && e->value.size > 8 &&
         e->key.size + e->value.size > LARGEST_INLINE;
}

typedef struct {
  int flags;
  slice low;
  slice high;
} key_range;

enum { UNBOUNDED, INCLUSIVE };

static inline int range_low(const key_range *range) { return range->flags & 3; }

static inline int range_high(const key_range *range) { return range->flags >> 2 & 3; }

/* These three return a result as kvlite.h has it. Keys have no prefix. */

int sql_table_statement(sql_table *table, statement_id id, sqlite3_stmt **statement);

/* The statement with the key bound to ?1. */
int sql_table_keyed(sql_table *table, statement_id id, slice key, sqlite3_stmt **statement);

/* Binds a range to "`head` bounds `tail`", which is prepared if `*statement` is NULL. */
int sql_table_ranged(sql_table *table, statement_id head, const key_range *range, const char *tail,
                     sqlite3_stmt **statement);

/* Frees the statements, which are prepared again when they are needed. */
void sql_table_finalize(sql_table *table);

#endif
