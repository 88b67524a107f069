/* Puts and deletes. */
#include "table/put_source.h"

static int any_large(kvl_table *table) {
  if (table->layout != KVL_LAYOUT_KVLITE) return 0;
  sqlite3_stmt *any;
  int result = table_statement(table, SQL_ANY_LARGE, &any);
  return result < 0 ? result : sql_step_once(table->sql, any);
}

static int delete_key(kvl_table *table, statement_id id, slice key) {
  sqlite3_stmt *statement;
  int result = table_keyed(table, id, key, &statement);
  return result < 0 ? result : sql_step_once(table->sql, statement);
}

static int put_large(kvl_table *table, const edit *e) {
  sqlite3_stmt *put;
  int result = table_keyed(table, SQL_PUT_LARGE, e->key, &put);
  if (result < 0) return result;
  int code = column_bind(&table->value, put, 2, e->value);
  return code == SQLITE_OK ? sql_step_once(table->sql, put) : sql_fail(table->sql, code);
}

/* Checks the edits, and applies them to the table of large values. */
static int apply_to_large(kvl_table *table, slice rest) {
  /* A database with no large value pays nothing for their table. */
  int result = any_large(table);
  bool has_large = result > 0;
  while (result >= 0 && rest.size > 0) {
    edit e;
    if (!edit_take(&rest, &e)) return sql_fail_with(table->sql, SQLITE_MISUSE, "malformed edit");
    if (is_large(table, &e)) {
      result = put_large(table, &e);
      has_large = true;
    } else if (has_large) {
      result = delete_key(table, SQL_DELETE_LARGE, e.key);
    }
  }
  return result;
}

static int put_rows(kvl_table *table, put_source *source) {
  int code = table->statements[SQL_PUT] == NULL ? put_source_register(table->sql->db) : SQLITE_OK;
  if (code != SQLITE_OK) return sql_fail(table->sql, code);
  sqlite3_stmt *put;
  int result = table_statement(table, SQL_PUT, &put);
  if (result < 0) return result;
  code = put_source_bind(put, 1, source);
  return code == SQLITE_OK ? sql_step_once(table->sql, put) : sql_fail(table->sql, code);
}

int kvl_table_apply(kvl_table *table, const uint8_t *edits, size_t size) {
  put_source source = {table, {edits, size}};
  int result = apply_to_large(table, source.rest);
  edit e;
  for (slice after = source.rest; result >= 0 && edit_take(&after, &e); after = source.rest) {
    if (e.op == KVL_DELETE) {
      result = delete_key(table, SQL_DELETE, e.key);
      source.rest = after;
    } else {
      result = put_rows(table, &source);
    }
  }
  return result < 0 ? result : 0;
}

static int delete_from(kvl_table *table, const char *head, const key_range *range) {
  sqlite3_stmt *statement = NULL;
  int result = table_ranged(table, head, range, "", &statement);
  if (result == 0) result = sql_step_once(table->sql, statement);
  sqlite3_finalize(statement);
  return result;
}

int64_t kvl_table_delete_range(kvl_table *table, int flags, const uint8_t *low, size_t low_size,
                               const uint8_t *high, size_t high_size) {
  key_range range = {flags, {low, low_size}, {high, high_size}};
  bool ours = table->layout == KVL_LAYOUT_KVLITE;
  int result = ours ? delete_from(table, "DELETE FROM large", &range) : 0;
  if (result == 0)
    result = delete_from(table, ours ? "DELETE FROM kv" : "DELETE FROM KVTable", &range);
  return result < 0 ? result : sqlite3_changes64(table->sql->db);
}
