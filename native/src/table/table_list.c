#include "table/table_list.h"

/* Past so many tables, statements are freed, so that a connection's memory stays small. */
enum { MOST_IN_USE = 128 };

static sql_table new_table(kvl_sql *sql, kvl_layout layout, kvl_kind keys, kvl_kind values) {
  bool kvsqlite = layout == KVL_LAYOUT_KVSQLITE;
  return (sql_table){.sql = sql,
                     .layout = layout,
                     .key = {.kind = keys, .kvsqlite = kvsqlite},
                     .value = {.kind = values, .kvsqlite = kvsqlite}};
}

void table_list_init(table_list *list, kvl_sql *sql, kvl_layout layout, kvl_kind keys,
                     kvl_kind values) {
  *list = (table_list){.first = new_table(sql, layout, keys, values), .version = -1};
}

static size_t count(const table_list *list) { return 1 + list->named.size / sizeof(sql_table); }

static sql_table *at(table_list *list, size_t index) {
  return index == 0 ? &list->first : (sql_table *)(void *)list->named.data + (index - 1);
}

static void finalize_named(table_list *list) {
  for (size_t i = 1; i < count(list); i++) {
    if (at(list, i)->in_use) sql_table_finalize(at(list, i));
  }
  list->in_use = 0;
}

void table_list_free(table_list *list) {
  finalize_named(list);
  buffer_free(&list->named);
  sql_table_finalize(&list->first);
  sqlite3_finalize(list->version_query);
}

static int add_rows(table_list *list, sqlite3_stmt *rows) {
  kvl_sql *sql = list->first.sql;
  int code;
  while ((code = sqlite3_step(rows)) == SQLITE_ROW) {
    if (buffer_extend(&list->named, sizeof(sql_table)) == NULL) return sql_fail(sql, SQLITE_NOMEM);
    sql_table *table = at(list, count(list) - 1);
    *table = new_table(sql, KVL_LAYOUT_KVLITE, (kvl_kind)(sqlite3_column_int(rows, 1) & 3),
                       (kvl_kind)(sqlite3_column_int(rows, 2) & 3));
    table->number = (uint32_t)sqlite3_column_int64(rows, 0);
    table->root = (uint32_t)sqlite3_column_int64(rows, 3);
  }
  return code == SQLITE_DONE ? 0 : sql_fail(sql, code);
}

static int read_named(table_list *list) {
  kvl_sql *sql = list->first.sql;
  sqlite3_stmt *any = NULL;
  sqlite3_stmt *rows = NULL;
  finalize_named(list);
  list->named.size = 0;
  int result = sql_prepare(sql, "SELECT 1 FROM sqlite_schema WHERE name = 'kvlite_tables'", &any);
  if (result == 0) result = sql_step_once(sql, any);
  if (result > 0) {
    result = sql_prepare(sql,
                         "SELECT number, key_kind, value_kind, rootpage FROM sqlite_schema AS s"
                         " CROSS JOIN kvlite_tables ON number = CAST(substr(s.name, 14) AS INTEGER)"
                         " WHERE s.name = 'kvlite_table_' || number AND s.type = 'table'"
                         " ORDER BY number",
                         &rows);
    if (result == 0) result = add_rows(list, rows);
  }
  sqlite3_finalize(any);
  sqlite3_finalize(rows);
  return result;
}

/* Outside a transaction the query is left running, which holds the view until the call ends. */
static int make_current(table_list *list) {
  if (list->current || list->first.layout != KVL_LAYOUT_KVLITE) return 0;
  kvl_sql *sql = list->first.sql;
  int result = 0;
  if (list->version_query == NULL) {
    result = sql_prepare(sql, "PRAGMA schema_version", &list->version_query);
    if (result < 0) return result;
  }
  int code = sqlite3_step(list->version_query);
  if (code != SQLITE_ROW) result = sql_fail(sql, code);
  int64_t version = result < 0 ? -1 : sqlite3_column_int64(list->version_query, 0) & UINT32_MAX;
  if (result == 0 && version != list->version) result = read_named(list);
  list->version = result < 0 ? -1 : version;
  list->current = result == 0;
  if (result < 0 || !sqlite3_get_autocommit(sql->db)) sqlite3_reset(list->version_query);
  return result;
}

void table_list_end_call(table_list *list) {
  if (list->current && sqlite3_get_autocommit(list->first.sql->db)) {
    sqlite3_reset(list->version_query);
    list->current = false;
  }
}

/* How many tables have a smaller number. */
static size_t count_below(table_list *list, uint64_t number) {
  size_t low = 0;
  size_t high = number == 0 ? 0 : count(list);
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (at(list, middle)->number < number) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

static sql_table *use(table_list *list, size_t index) {
  sql_table *table = at(list, index);
  if (!table->in_use) {
    if (list->in_use == MOST_IN_USE) finalize_named(list);
    list->in_use++;
    table->in_use = true;
  }
  return table;
}

int table_list_find(table_list *list, uint32_t number, sql_table **table) {
  *table = &list->first;
  if (number == 0) return 0;
  int result = make_current(list);
  size_t index = count_below(list, number);
  bool found = result == 0 && index < count(list) && at(list, index)->number == number;
  *table = found ? use(list, index) : NULL;
  return result;
}

static key_range part_of(const key_range *range, uint32_t number) {
  key_range part = {range->flags, without_prefix(range->low), without_prefix(range->high)};
  /* A table of numbers has no empty key to start from. */
  if (table_number(range->low) != number || (part.low.size == 0 && range_low(range) == INCLUSIVE)) {
    part.flags &= ~(KVL_LOW_INCLUSIVE | KVL_LOW_EXCLUSIVE);
  }
  if (table_number(range->high) != number) part.flags &= ~(KVL_HIGH_INCLUSIVE | KVL_HIGH_EXCLUSIVE);
  return part;
}

int table_list_visit(table_list *list, const key_range *range, table_visitor *visit,
                     void *context) {
  uint32_t first = range_low(range) == UNBOUNDED ? 0 : table_number(range->low);
  uint32_t last = range_high(range) == UNBOUNDED ? UINT32_MAX : table_number(range->high);
  if (range_high(range) > INCLUSIVE && last > 0 && range->high.size == TABLE_PREFIX) last--;
  int result = last == 0 ? 0 : make_current(list);
  if (result < 0) return result;
  size_t from = count_below(list, first);
  size_t to = last == 0 ? 1 : count_below(list, (uint64_t)last + 1);
  for (result = 1; result > 0 && from < to;) {
    sql_table *table = use(list, range->flags & KVL_REVERSE ? --to : from++);
    key_range part = part_of(range, table->number);
    result = visit(table, &part, context);
  }
  return result < 0 ? result : 0;
}
