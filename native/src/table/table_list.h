/* Finds the SQLite tables that keys belong to, as the connection's own transaction has them. */
#ifndef KVLITE_TABLE_LIST_H
#define KVLITE_TABLE_LIST_H

#include "table/sql_table.h"

enum { TABLE_MARK = 0xff, TABLE_PREFIX = 5 };

typedef struct {
  sql_table first; /* the default table */
  buffer named;    /* of sql_table, by rising number */
  int in_use;
  sqlite3_stmt *version_query;
  int64_t version; /* of the schema that `named` was read from, or -1 */
  bool current;    /* that version is this transaction's, or outside one, this call's */
} table_list;

static inline bool has_prefix(slice key) {
  return key.size >= TABLE_PREFIX && key.data[0] == TABLE_MARK;
}

static inline uint32_t table_number(slice key) {
  return has_prefix(key) ? __builtin_bswap32(load32(key.data + 1)) : 0;
}

static inline slice without_prefix(slice key) {
  return has_prefix(key) ? (slice){key.data + TABLE_PREFIX, key.size - TABLE_PREFIX} : key;
}

/* What a key of a table follows, written to `out`. */
static inline slice prefix_for(const sql_table *table, slice key, uint8_t out[TABLE_PREFIX]) {
  if (table->number == 0 && (key.size == 0 || key.data[0] != TABLE_MARK)) return (slice){0};
  out[0] = TABLE_MARK;
  store32(out + 1, __builtin_bswap32(table->number));
  return (slice){out, TABLE_PREFIX};
}

void table_list_init(table_list *list, kvl_sql *sql, kvl_layout layout, kvl_kind keys,
                     kvl_kind values);
void table_list_free(table_list *list);

/* Gives the table with a number, or NULL if there is none. Returns a result as kvlite.h has it. */
int table_list_find(table_list *list, uint32_t number, sql_table **table);

/* Returns 1 to go on to the next table, 0 to stop, or a failure. */
typedef int table_visitor(sql_table *table, const key_range *part, void *context);

/* Visits each table that a range reaches, in the range's direction, with its part of the range. */
int table_list_visit(table_list *list, const key_range *range, table_visitor *visit, void *context);

/* Must follow every call that finds or visits tables. */
void table_list_end_call(table_list *list);

#endif
