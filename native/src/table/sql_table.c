#include "table/sql_table.h"

#include <stdio.h>

static const char *const DEFAULT[SQL_TEXTS] = {
    [SQL_GET] = "SELECT value, expiry FROM kv WHERE key = ?1",
    [SQL_FIND] = "SELECT NULL, expiry FROM kv WHERE key = ?1",
    [SQL_PUT] = "INSERT INTO kv(key, value, expiry) SELECT * FROM kvl_puts(?1)",
    [SQL_DELETE] = "DELETE FROM kv WHERE key = ?1",
    [SQL_ANY_LARGE] = "SELECT 1 FROM large LIMIT 1",
    [SQL_GET_LARGE] = "SELECT value FROM large WHERE key = ?1",
    [SQL_PUT_LARGE] = "REPLACE INTO large(key, value) VALUES (?1, ?2)",
    [SQL_DELETE_LARGE] = "DELETE FROM large WHERE key = ?1",
    [SQL_SCAN] = "SELECT key, value, expiry FROM kv WHERE",
    [SQL_SCAN_KEYS] = "SELECT key, NULL, expiry FROM kv WHERE",
    [SQL_CLEAR] = "DELETE FROM kv WHERE",
    [SQL_CLEAR_LARGE] = "DELETE FROM large WHERE",
};

/* The table's number takes the place of the #. */
static const char *const NAMED[SQL_TEXTS] = {
    [SQL_GET] = "SELECT value, expiry FROM kvlite_table_# WHERE key = ?1",
    [SQL_FIND] = "SELECT NULL, expiry FROM kvlite_table_# WHERE key = ?1",
    [SQL_PUT] = "INSERT INTO kvlite_table_#(key, value, expiry) SELECT * FROM kvl_puts(?1)",
    [SQL_DELETE] = "DELETE FROM kvlite_table_# WHERE key = ?1",
    [SQL_ANY_LARGE] = "SELECT 1 FROM kvlite_large WHERE number = # LIMIT 1",
    [SQL_GET_LARGE] = "SELECT value FROM kvlite_large WHERE number = # AND key = ?1",
    [SQL_PUT_LARGE] = "REPLACE INTO kvlite_large(number, key, value) VALUES (#, ?1, ?2)",
    [SQL_DELETE_LARGE] = "DELETE FROM kvlite_large WHERE number = # AND key = ?1",
    [SQL_SCAN] = "SELECT key, value, expiry FROM kvlite_table_# WHERE",
    [SQL_SCAN_KEYS] = "SELECT key, NULL, expiry FROM kvlite_table_# WHERE",
    [SQL_CLEAR] = "DELETE FROM kvlite_table_# WHERE",
    [SQL_CLEAR_LARGE] = "DELETE FROM kvlite_large WHERE number = # AND",
};

static const char *const KVSQLITE[SQL_TEXTS] = {
    [SQL_GET] = "SELECT value, NULL FROM KVTable WHERE key = ?1",
    [SQL_FIND] = "SELECT NULL, NULL FROM KVTable WHERE key = ?1",
    [SQL_PUT] = "REPLACE INTO KVTable(key, value) SELECT key, value FROM kvl_puts(?1)",
    [SQL_DELETE] = "DELETE FROM KVTable WHERE key = ?1",
    [SQL_SCAN] = "SELECT key, value, NULL FROM KVTable WHERE",
    [SQL_SCAN_KEYS] = "SELECT key, NULL, NULL FROM KVTable WHERE",
    [SQL_CLEAR] = "DELETE FROM KVTable WHERE",
};

static int prepare(const sql_table *table, statement_id id, const char *tail,
                   sqlite3_stmt **statement) {
  char text[256];
  if (table->number == 0) {
    const char *head = (table->layout == KVL_LAYOUT_KVSQLITE ? KVSQLITE : DEFAULT)[id];
    (void)snprintf(text, sizeof text, "%s%s", head, tail);
  } else {
    int before = (int)strcspn(NAMED[id], "#");
    (void)snprintf(text, sizeof text, "%.*s%u%s%s", before, NAMED[id], (unsigned)table->number,
                   NAMED[id] + before + 1, tail);
  }
  return sql_prepare(table->sql, text, statement);
}

int sql_table_statement(sql_table *table, statement_id id, sqlite3_stmt **statement) {
  int result = table->statements[id] == NULL ? prepare(table, id, "", &table->statements[id]) : 0;
  *statement = table->statements[id];
  return result;
}

int sql_table_keyed(sql_table *table, statement_id id, slice key, sqlite3_stmt **statement) {
  int result = sql_table_statement(table, id, statement);
  if (result < 0) return result;
  int code = column_bind(&table->key, *statement, 1, key);
  return code == SQLITE_OK ? 0 : sql_fail(table->sql, code);
}

int sql_table_ranged(sql_table *table, statement_id head, const key_range *range, const char *tail,
                     sqlite3_stmt **statement) {
  static const char *const LOW[] = {"1", "key >= ?1", "key > ?1", "key > ?1"};
  static const char *const HIGH[] = {"1", "key <= ?2", "key < ?2", "key < ?2"};
  int low = range_low(range);
  int high = range_high(range);
  if (*statement == NULL) {
    char rest[64];
    (void)snprintf(rest, sizeof rest, " %s AND %s %s", LOW[low], HIGH[high], tail);
    int result = prepare(table, head, rest, statement);
    if (result < 0) return result;
  }
  int code = low ? column_bind(&table->key, *statement, 1, range->low) : SQLITE_OK;
  if (code == SQLITE_OK && high) code = column_bind(&table->key, *statement, 2, range->high);
  return code == SQLITE_OK ? 0 : sql_fail(table->sql, code);
}

static void finalize_all(sqlite3_stmt **statements, int count) {
  for (int i = 0; i < count; i++) {
    sqlite3_finalize(statements[i]);
    statements[i] = NULL;
  }
}

void sql_table_finalize(sql_table *table) {
  finalize_all(table->statements, SQL_COUNT);
  finalize_all(table->scans, RANGE_FLAGS);
  table->in_use = false;
}
