/* The life of a kvl_table, and its transactions. */
#include "table/table.h"

#include <stdlib.h>

static const char *const STEPS[SQL_STEPS] = {
    [SQL_BEGIN] = "BEGIN",
    [SQL_BEGIN_WRITE] = "BEGIN IMMEDIATE",
    [SQL_PIN] = "SELECT rootpage FROM sqlite_schema WHERE name = 'kv'",
    [SQL_COMMIT] = "COMMIT",
    [SQL_ROLLBACK] = "ROLLBACK",
};

kvl_table *kvl_table_new(kvl_sql *sql, kvl_layout layout, kvl_kind keys, kvl_kind values) {
  kvl_table *table = malloc(sizeof *table);
  if (table == NULL) return NULL;
  *table = (kvl_table){.sql = sql};
  table_list_init(&table->tables, sql, layout, keys, values);
  return table;
}

void kvl_table_free(kvl_table *table) {
  for (int i = 0; i < SQL_STEPS; i++) sqlite3_finalize(table->steps[i]);
  table_list_free(&table->tables);
  buffer_free(&table->tree.last_page);
  free(table);
}

static int prepared(kvl_table *table, int id, sqlite3_stmt **statement) {
  int result = table->steps[id] == NULL ? sql_prepare(table->sql, STEPS[id], &table->steps[id]) : 0;
  *statement = table->steps[id];
  return result;
}

static int run(kvl_table *table, int id) {
  sqlite3_stmt *statement;
  int result = prepared(table, id, &statement);
  return result < 0 ? result : sql_step_once(table->sql, statement);
}

static int begin_read(kvl_table *table, bool checkpointed) {
  sqlite3_stmt *pin;
  int result = run(table, SQL_BEGIN);
  if (result == 0) result = prepared(table, SQL_PIN, &pin);
  if (result != 0) return result;
  /* BEGIN is lazy: the first read fixes the view. */
  int code = sqlite3_step(pin);
  uint32_t root = code == SQLITE_ROW ? (uint32_t)sqlite3_column_int64(pin, 0) : 0;
  if (code != SQLITE_ROW && code != SQLITE_DONE) result = sql_fail(table->sql, code);
  sqlite3_reset(pin);
  table->tables.first.root = root;
  if (checkpointed && root != 0 && table->tables.first.layout == KVL_LAYOUT_KVLITE) {
    tree_open(&table->tree, table->sql->db);
  }
  return result;
}

int kvl_table_transact(kvl_table *table, kvl_step step) {
  table->tree.file = NULL;
  table->tables.current = false;
  table->reading = step == KVL_BEGIN_READ || step == KVL_BEGIN_READ_CHECKPOINTED;
  switch (step) {
    case KVL_BEGIN_READ:
    case KVL_BEGIN_READ_CHECKPOINTED:
      return begin_read(table, step == KVL_BEGIN_READ_CHECKPOINTED);
    case KVL_BEGIN_WRITE:
      return run(table, SQL_BEGIN_WRITE);
    case KVL_COMMIT:
      return run(table, SQL_COMMIT);
    case KVL_ROLLBACK:
      /* After some failures SQLite has rolled back by itself. */
      return sqlite3_get_autocommit(table->sql->db) ? 0 : run(table, SQL_ROLLBACK);
  }
  return sql_fail(table->sql, SQLITE_MISUSE);
}
