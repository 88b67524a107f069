/* The inside of kvl_table, shared by its reading and its writing half. */
#ifndef KVLITE_TABLE_INTERNAL_H
#define KVLITE_TABLE_INTERNAL_H

#include "sqlite/connection.h"
#include "table/column.h"
#include "table/edit.h"
#include "table/tree.h"

typedef enum {
  SQL_BEGIN,
  SQL_BEGIN_WRITE,
  SQL_PIN,
  SQL_COMMIT,
  SQL_ROLLBACK,
  SQL_GET,
  SQL_FIND,
  SQL_PUT,
  SQL_DELETE,
  SQL_ANY_LARGE,
  SQL_GET_LARGE,
  SQL_PUT_LARGE,
  SQL_DELETE_LARGE,
  SQL_COUNT
} statement_id;

enum { RANGE_FLAGS = KVL_KEYS_ONLY * 2 };

struct kvl_table {
  kvl_sql *sql;
  kvl_layout layout;
  column key;
  column value;
  bool reading; /* in a read transaction */
  tree tree;
  sqlite3_stmt *statements[SQL_COUNT];
  sqlite3_stmt *scans[RANGE_FLAGS];
};

/*
 * The largest key and value that stay together in the key tree. Its interior pages hold whole rows,
 * so large ones make it deep; and SQLite copies a row that spills for every comparison with it.
 */
enum { LARGEST_INLINE = 1200 };

static inline bool is_large(const kvl_table *table, const edit *e) {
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

/* These three return a result as kvlite.h has it. */

int table_statement(kvl_table *table, statement_id id, sqlite3_stmt **statement);

/* The statement with the key bound to ?1. */
int table_keyed(kvl_table *table, statement_id id, slice key, sqlite3_stmt **statement);

/* Binds a range to "`head` WHERE bounds `tail`", which is prepared if `*statement` is NULL. */
int table_ranged(kvl_table *table, const char *head, const key_range *range, const char *tail,
                 sqlite3_stmt **statement);

#endif
