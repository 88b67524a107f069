/* Puts and deletes. */
#include "table/put_source.h"
#include "table/table.h"

static int any_large(sql_table *table) {
  if (table->layout != KVL_LAYOUT_KVLITE) return 0;
  sqlite3_stmt *any;
  int result = sql_table_statement(table, SQL_ANY_LARGE, &any);
  return result < 0 ? result : sql_step_once(table->sql, any);
}

static int delete_key(sql_table *table, statement_id id, slice key) {
  sqlite3_stmt *statement;
  int result = sql_table_keyed(table, id, key, &statement);
  return result < 0 ? result : sql_step_once(table->sql, statement);
}

static int put_large(sql_table *table, const edit *e) {
  sqlite3_stmt *put;
  int result = sql_table_keyed(table, SQL_PUT_LARGE, e->key, &put);
  if (result < 0) return result;
  int code = column_bind(&table->value, put, 2, e->value);
  return code == SQLITE_OK ? sql_step_once(table->sql, put) : sql_fail(table->sql, code);
}

static int apply_to_large(sql_table *table, slice rest) {
  /* A table with no large value pays nothing for them. */
  int result = any_large(table);
  bool has_large = result > 0;
  for (edit e; result >= 0 && edit_take(&rest, &e);) {
    e.key = without_prefix(e.key);
    if (is_large(table, &e)) {
      result = put_large(table, &e);
      has_large = true;
    } else if (has_large) {
      result = delete_key(table, SQL_DELETE_LARGE, e.key);
    }
  }
  return result;
}

static int put_rows(sql_table *table, put_source *source) {
  sqlite3_stmt *put;
  int result = sql_table_statement(table, SQL_PUT, &put);
  if (result < 0) return result;
  int code = put_source_bind(put, 1, source);
  return code == SQLITE_OK ? sql_step_once(table->sql, put) : sql_fail(table->sql, code);
}

static int apply_to(sql_table *table, slice edits) {
  put_source source = {table, edits};
  int result = apply_to_large(table, edits);
  edit e;
  for (slice after = source.rest; result >= 0 && edit_take(&after, &e); after = source.rest) {
    if (e.op == KVL_DELETE) {
      result = delete_key(table, SQL_DELETE, without_prefix(e.key));
      source.rest = after;
    } else {
      result = put_rows(table, &source);
    }
  }
  return result;
}

/* Takes the first edits that are all of one table: none, if the very first is malformed. */
static slice take_alike(slice *rest, uint32_t *number) {
  slice alike = {rest->data, 0};
  edit e;
  for (slice after = *rest; edit_take(&after, &e); *rest = after) {
    if (alike.size > 0 && table_number(e.key) != *number) break;
    *number = table_number(e.key);
    alike.size += edit_size(&e);
  }
  return alike;
}

int kvl_table_apply(kvl_table *table, const uint8_t *edits, size_t size) {
  int code = table->has_put_source ? SQLITE_OK : put_source_register(table->sql->db);
  if (code != SQLITE_OK) return sql_fail(table->sql, code);
  table->has_put_source = true;
  int result = 0;
  for (slice rest = {edits, size}; result >= 0 && rest.size > 0;) {
    uint32_t number = 0;
    slice alike = take_alike(&rest, &number);
    sql_table *target = NULL;
    result = alike.size == 0 ? sql_fail_with(table->sql, SQLITE_MISUSE, "malformed edit")
                             : table_list_find(&table->tables, number, &target);
    if (target != NULL) result = apply_to(target, alike);
  }
  table_list_end_call(&table->tables);
  return result < 0 ? result : 0;
}

static int delete_from(sql_table *table, statement_id head, const key_range *range) {
  sqlite3_stmt *statement = NULL;
  int result = sql_table_ranged(table, head, range, "", &statement);
  if (result == 0) result = sql_step_once(table->sql, statement);
  sqlite3_finalize(statement);
  return result;
}

static int delete_part(sql_table *table, const key_range *part, void *deleted) {
  int result = table->layout == KVL_LAYOUT_KVLITE ? delete_from(table, SQL_CLEAR_LARGE, part) : 0;
  if (result == 0) result = delete_from(table, SQL_CLEAR, part);
  *(int64_t *)deleted += sqlite3_changes64(table->sql->db);
  return result < 0 ? result : 1;
}

int64_t kvl_table_delete_range(kvl_table *table, int flags, const uint8_t *low, size_t low_size,
                               const uint8_t *high, size_t high_size) {
  key_range range = {flags, {low, low_size}, {high, high_size}};
  int64_t deleted = 0;
  int result = table_list_visit(&table->tables, &range, delete_part, &deleted);
  table_list_end_call(&table->tables);
  return result < 0 ? result : deleted;
}
