/* Gets and scans: by walking the tree where that is allowed and works, and otherwise by SQL. */
#include <limits.h>

#include "table/table.h"

enum { LONG_SCAN_ROWS = 4096 };

static int fail_to_read(kvl_table *table, int code) {
  if (code != SQLITE_MISMATCH) return sql_fail(table->sql, code);
  return sql_fail_with(table->sql, code, "a stored key or value has a type that its codec lacks");
}

static inline int reply_with(kvl_table *table, const edit *row) {
  if (row->key.size > EDIT_MAX_KEY) return sql_fail(table->sql, SQLITE_TOOBIG);
  return edit_append(&table->sql->reply, row) ? 0 : sql_fail(table->sql, SQLITE_NOMEM);
}

static int reply_with_value(kvl_table *table, edit *row, sqlite3_value *value) {
  int code = column_read(&table->value, value, &row->value);
  return code == SQLITE_OK ? reply_with(table, row) : fail_to_read(table, code);
}

static int reply_with_large(kvl_table *table, edit *row, slice key) {
  sqlite3_stmt *large;
  int result = table_keyed(table, SQL_GET_LARGE, key, &large);
  if (result < 0) return result;
  int code = sqlite3_step(large);
  if (code == SQLITE_ROW) {
    result = reply_with_value(table, row, sqlite3_column_value(large, 0));
  } else if (code == SQLITE_DONE) {
    result = sql_fail_with(table->sql, SQLITE_CORRUPT, "a key has lost its large value");
  } else {
    result = sql_fail(table->sql, code);
  }
  sqlite3_reset(large);
  return result;
}

/* Replies with the row of `key`, under `shown_key`. A NULL `value` leaves the value out. */
static int reply_with_selected(kvl_table *table, slice key, slice shown_key, sqlite3_value *value,
                               sqlite3_value *expiry) {
  edit row = {.op = KVL_PUT, .key = shown_key};
  if (sqlite3_value_type(expiry) != SQLITE_NULL) {
    row.op = KVL_PUT_EXPIRING;
    row.expiry = sqlite3_value_int64(expiry);
  }
  if (value == NULL) return reply_with(table, &row);
  if (table->layout == KVL_LAYOUT_KVLITE && sqlite3_value_type(value) == SQLITE_NULL) {
    return reply_with_large(table, &row, key);
  }
  return reply_with_value(table, &row, value);
}

static inline int reply_with_walked(kvl_table *table, edit *row, slice key) {
  return row->value.data == NULL ? reply_with_large(table, row, key) : reply_with(table, row);
}

static int reply_with_absence(kvl_table *table) {
  return reply_with(table, &(edit){.op = KVL_DELETE});
}

static int select_row(kvl_table *table, slice key, bool key_only) {
  sqlite3_stmt *get;
  int result = table_keyed(table, key_only ? SQL_FIND : SQL_GET, key, &get);
  if (result < 0) return result;
  int code = sqlite3_step(get);
  if (code == SQLITE_ROW) {
    result =
        reply_with_selected(table, key, (slice){0}, key_only ? NULL : sqlite3_column_value(get, 0),
                            sqlite3_column_value(get, 1));
  } else {
    result = code == SQLITE_DONE ? reply_with_absence(table) : sql_fail(table->sql, code);
  }
  sqlite3_reset(get);
  return result;
}

static int look_up(kvl_table *table, slice key, bool key_only) {
  tree_walk walk;
  edit row;
  int result = 0;
  table->sql->io.pages_read = 0; /* Many lookups are no long read. */
  tree_seek(&walk, &table->tree, &key, true, false);
  if (tree_next(&walk, &row) && slice_compare(row.key, key) == 0) {
    row.key.size = 0;
    if (key_only) row.value = row.key;
    result = reply_with_walked(table, &row, key);
  } else if (!walk.gave_up) {
    result = reply_with_absence(table);
  }
  tree_end(&walk);
  return walk.gave_up ? select_row(table, key, key_only) : result;
}

static int begin_reply(kvl_table *table) {
  sql_begin_reply(table->sql);
  /* After some failures SQLite ends a transaction by itself. To read on would be to change view. */
  if (table->reading && sqlite3_get_autocommit(table->sql->db)) {
    return sql_fail_with(table->sql, SQLITE_IOERR, "an earlier failure ended this view");
  }
  return 0;
}

int64_t kvl_table_get(kvl_table *table, const uint8_t *key, size_t size) {
  int result = begin_reply(table);
  return sql_end_reply(table->sql, result < 0 ? result : look_up(table, (slice){key, size}, false));
}

int64_t kvl_table_find(kvl_table *table, const uint8_t *key, size_t size) {
  int result = begin_reply(table);
  return sql_end_reply(table->sql, result < 0 ? result : look_up(table, (slice){key, size}, true));
}

int64_t kvl_table_get_many(kvl_table *table, const uint8_t *edits, size_t size, size_t max_size) {
  slice rest = {edits, size};
  int result = begin_reply(table);
  while (result == 0 && rest.size > 0 && table->sql->reply.size <= max_size) {
    edit wanted;
    result = edit_take(&rest, &wanted) ? look_up(table, wanted.key, false)
                                       : sql_fail(table->sql, SQLITE_MISUSE);
  }
  return sql_end_reply(table->sql, result);
}

typedef struct {
  key_range range;
  size_t max_rows;
  size_t max_size;
} page_request;

static bool has_room(const kvl_table *table, const page_request *page, size_t rows) {
  return rows < page->max_rows && table->sql->reply.size < page->max_size;
}

static int select_rows(kvl_table *table, const page_request *page) {
  static const char *const SELECT[2][2] = {
      {"SELECT key, value, expiry FROM kv", "SELECT key, NULL, expiry FROM kv"},
      {"SELECT key, value, NULL FROM KVTable", "SELECT key, NULL, NULL FROM KVTable"}};
  int flags = page->range.flags;
  bool keys_only = flags & KVL_KEYS_ONLY;
  sqlite3_stmt **scan = &table->scans[flags];
  int result =
      table_ranged(table, SELECT[table->layout == KVL_LAYOUT_KVSQLITE][keys_only], &page->range,
                   flags & KVL_REVERSE ? "ORDER BY key DESC" : "ORDER BY key", scan);
  for (size_t rows = 0; result == 0 && has_room(table, page, rows); rows++) {
    int code = sqlite3_step(*scan);
    if (code == SQLITE_DONE) break;
    slice key = {0};
    if (code == SQLITE_ROW) code = column_read(&table->key, sqlite3_column_value(*scan, 0), &key);
    result = code != SQLITE_OK
                 ? fail_to_read(table, code)
                 : reply_with_selected(table, key, key,
                                       keys_only ? NULL : sqlite3_column_value(*scan, 1),
                                       sqlite3_column_value(*scan, 2));
  }
  sqlite3_reset(*scan);
  return result;
}

static int walk_rows(kvl_table *table, const page_request *page, bool *gave_up) {
  const key_range *range = &page->range;
  bool reverse = range->flags & KVL_REVERSE;
  int start = reverse ? range_high(range) : range_low(range);
  int end = reverse ? range_low(range) : range_high(range);
  const slice *from = reverse ? &range->high : &range->low;
  tree_walk walk;
  edit row;
  int result = 0;
  tree_seek(&walk, &table->tree, start == UNBOUNDED ? NULL : from, start == INCLUSIVE, reverse);
  for (size_t rows = 0; result == 0 && has_room(table, page, rows) && tree_next(&walk, &row);
       rows++) {
    if (end != UNBOUNDED) {
      int past = reverse ? slice_compare(range->low, row.key) : slice_compare(row.key, range->high);
      if (past >= (end == INCLUSIVE)) break;
    }
    if (range->flags & KVL_KEYS_ONLY) row.value = (slice){row.key.data, 0};
    result = reply_with_walked(table, &row, row.key);
  }
  tree_end(&walk);
  *gave_up = walk.gave_up;
  return result;
}

/* A damaged key would have a caller that goes on from the last row go round for ever. */
static int check_order(kvl_table *table, const key_range *range) {
  bool reverse = range->flags & KVL_REVERSE;
  int start = reverse ? range_high(range) : range_low(range);
  slice before = reverse ? range->high : range->low;
  int least = start == UNBOUNDED ? INT_MIN : start != INCLUSIVE;
  slice rest = {table->sql->reply.data, table->sql->reply.size};
  for (edit row; edit_take(&rest, &row); before = row.key, least = 1) {
    if ((reverse ? slice_compare(before, row.key) : slice_compare(row.key, before)) < least) {
      return sql_fail_with(table->sql, SQLITE_CORRUPT, "the keys are out of order");
    }
  }
  return 0;
}

int64_t kvl_table_scan(kvl_table *table, int flags, const uint8_t *low, size_t low_size,
                       const uint8_t *high, size_t high_size, size_t max_rows, size_t max_size) {
  if (flags < 0 || flags >= RANGE_FLAGS) return sql_fail(table->sql, SQLITE_MISUSE);
  page_request page = {{flags, {low, low_size}, {high, high_size}}, max_rows, max_size};
  bool gave_up = false;
  int result = begin_reply(table);
  if (max_rows >= LONG_SCAN_ROWS) table->sql->io.pages_read = LONG_READ_PAGES;
  if (result == 0) result = walk_rows(table, &page, &gave_up);
  if (gave_up) {
    buffer_clear(&table->sql->reply);
    result = select_rows(table, &page);
  }
  if (result == 0 && !page_io_verifies(&table->sql->io)) result = check_order(table, &page.range);
  return sql_end_reply(table->sql, result);
}
