/* A table's statements and transactions. */
#include "table/table.h"

#include <stdio.h>
#include <stdlib.h>

static const char *const STATEMENTS[SQL_COUNT] = {
    [SQL_BEGIN] = "BEGIN",
    [SQL_BEGIN_WRITE] = "BEGIN IMMEDIATE",
    [SQL_PIN] = "SELECT rootpage FROM sqlite_schema WHERE name = 'kv'",
    [SQL_COMMIT] = "COMMIT",
    [SQL_ROLLBACK] = "ROLLBACK",
    [SQL_GET] = "SELECT value, expiry FROM kv WHERE key = ?1",
    [SQL_FIND] = "SELECT NULL, expiry FROM kv WHERE key = ?1",
    [SQL_PUT] = "INSERT INTO kv(key, value, expiry) SELECT * FROM kvl_puts(?1)",
    [SQL_DELETE] = "DELETE FROM kv WHERE key = ?1",
    [SQL_ANY_LARGE] = "SELECT 1 FROM large LIMIT 1",
    [SQL_GET_LARGE] = "SELECT value FROM large WHERE key = ?1",
    [SQL_PUT_LARGE] = "REPLACE INTO large(key, value) VALUES (?1, ?2)",
    [SQL_DELETE_LARGE] = "DELETE FROM large WHERE key = ?1",
};

static const char *const KVSQLITE_STATEMENTS[SQL_COUNT] = {
    [SQL_GET] = "SELECT value, NULL FROM KVTable WHERE key = ?1",
    [SQL_FIND] = "SELECT NULL, NULL FROM KVTable WHERE key = ?1",
    [SQL_PUT] = "REPLACE INTO KVTable(key, value) SELECT key, value FROM kvl_puts(?1)",
    [SQL_DELETE] = "DELETE FROM KVTable WHERE key = ?1",
};

kvl_table *kvl_table_new(kvl_sql *sql, kvl_layout layout, kvl_kind keys, kvl_kind values) {
  kvl_table *table = malloc(sizeof *table);
  if (table == NULL) return NULL;
  bool kvsqlite = layout == KVL_LAYOUT_KVSQLITE;
  *table = (kvl_table){.sql = sql,
                       .layout = layout,
                       .key = {.kind = keys, .kvsqlite = kvsqlite},
                       .value = {.kind = values, .kvsqlite = kvsqlite},
                       .tree = {.keys = keys, .values = values}};
  return table;
}

void kvl_table_free(kvl_table *table) {
  for (int i = 0; i < SQL_COUNT; i++) sqlite3_finalize(table->statements[i]);
  for (int i = 0; i < RANGE_FLAGS; i++) sqlite3_finalize(table->scans[i]);
  buffer_free(&table->tree.last_page);
  free(table);
}

int table_statement(kvl_table *table, statement_id id, sqlite3_stmt **statement) {
  int result = 0;
  if (table->statements[id] == NULL) {
    const char *own = table->layout == KVL_LAYOUT_KVSQLITE ? KVSQLITE_STATEMENTS[id] : NULL;
    result = sql_prepare(table->sql, own != NULL ? own : STATEMENTS[id], &table->statements[id]);
  }
  *statement = table->statements[id];
  return result;
}

int table_keyed(kvl_table *table, statement_id id, slice key, sqlite3_stmt **statement) {
  int result = table_statement(table, id, statement);
  if (result < 0) return result;
  int code = column_bind(&table->key, *statement, 1, key);
  return code == SQLITE_OK ? 0 : sql_fail(table->sql, code);
}

int table_ranged(kvl_table *table, const char *head, const key_range *range, const char *tail,
                 sqlite3_stmt **statement) {
  static const char *const LOW[] = {"1", "key >= ?1", "key > ?1", "key > ?1"};
  static const char *const HIGH[] = {"1", "key <= ?2", "key < ?2", "key < ?2"};
  int low = range_low(range);
  int high = range_high(range);
  if (*statement == NULL) {
    char text[256];
    (void)snprintf(text, sizeof text, "%s WHERE %s AND %s %s", head, LOW[low], HIGH[high], tail);
    int result = sql_prepare(table->sql, text, statement);
    if (result < 0) return result;
  }
  int code = low ? column_bind(&table->key, *statement, 1, range->low) : SQLITE_OK;
  if (code == SQLITE_OK && high) code = column_bind(&table->key, *statement, 2, range->high);
  return code == SQLITE_OK ? 0 : sql_fail(table->sql, code);
}

static int run(kvl_table *table, statement_id id) {
  sqlite3_stmt *statement;
  int result = table_statement(table, id, &statement);
  return result < 0 ? result : sql_step_once(table->sql, statement);
}

static int begin_read(kvl_table *table, bool checkpointed) {
  sqlite3_stmt *pin;
  int result = run(table, SQL_BEGIN);
  if (result == 0) result = table_statement(table, SQL_PIN, &pin);
  if (result != 0) return result;
  /* BEGIN is lazy: the first read fixes the view. */
  int code = sqlite3_step(pin);
  uint32_t root = code == SQLITE_ROW ? (uint32_t)sqlite3_column_int64(pin, 0) : 0;
  if (code != SQLITE_ROW && code != SQLITE_DONE) result = sql_fail(table->sql, code);
  sqlite3_reset(pin);
  if (checkpointed && root != 0 && table->layout == KVL_LAYOUT_KVLITE) {
    tree_open(&table->tree, table->sql->db, root);
  }
  return result;
}

int kvl_table_transact(kvl_table *table, kvl_step step) {
  table->tree.file = NULL;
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
