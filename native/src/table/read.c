/* Gets and scans: by walking the tree where that is allowed and works, and otherwise by SQL. */
#include <limits.h>

#include "table/table.h"

enum { LONG_SCAN_ROWS = 4096 };

static int fail_to_read(sql_table *from, int code) {
  if (code != SQLITE_MISMATCH) return sql_fail(from->sql, code);
  return sql_fail_with(from->sql, code, "a stored key or value has a type that its codec lacks");
}

/* A row of a reply. That of a get leaves its key out. */
typedef struct {
  edit row;
  bool keyless;
} found_row;

static inline int reply_with(sql_table *from, found_row *found) {
  uint8_t room[TABLE_PREFIX];
  edit *row = &found->row;
  slice prefix = found->keyless ? (slice){0} : prefix_for(from, row->key, room);
  if (found->keyless) row->key.size = 0;
  if (prefix.size + row->key.size > EDIT_MAX_KEY) return sql_fail(from->sql, SQLITE_TOOBIG);
  return edit_append(&from->sql->reply, prefix, row) ? 0 : sql_fail(from->sql, SQLITE_NOMEM);
}

static int reply_with_value(sql_table *from, found_row *found, sqlite3_value *value) {
  int code = column_read(&from->value, value, &found->row.value);
  return code == SQLITE_OK ? reply_with(from, found) : fail_to_read(from, code);
}

static int reply_with_large(sql_table *from, found_row *found) {
  sqlite3_stmt *large;
  int result = sql_table_keyed(from, SQL_GET_LARGE, found->row.key, &large);
  if (result < 0) return result;
  int code = sqlite3_step(large);
  if (code == SQLITE_ROW) {
    result = reply_with_value(from, found, sqlite3_column_value(large, 0));
  } else if (code == SQLITE_DONE) {
    result = sql_fail_with(from->sql, SQLITE_CORRUPT, "a key has lost its large value");
  } else {
    result = sql_fail(from->sql, code);
  }
  sqlite3_reset(large);
  return result;
}

/* Completes a row that has only its key. A NULL `value` leaves the value out. */
static int reply_with_selected(sql_table *from, found_row *found, sqlite3_value *value,
                               sqlite3_value *expiry) {
  found->row.op = sqlite3_value_type(expiry) == SQLITE_NULL ? KVL_PUT : KVL_PUT_EXPIRING;
  found->row.expiry = sqlite3_value_int64(expiry);
  if (value == NULL) return reply_with(from, found);
  if (from->layout == KVL_LAYOUT_KVLITE && sqlite3_value_type(value) == SQLITE_NULL) {
    return reply_with_large(from, found);
  }
  return reply_with_value(from, found, value);
}

static inline int reply_with_walked(sql_table *from, found_row *found, bool key_only) {
  if (key_only) found->row.value = (slice){found->row.key.data, 0};
  return found->row.value.data == NULL ? reply_with_large(from, found) : reply_with(from, found);
}

static int reply_with_absence(kvl_sql *sql) {
  bool appended = edit_append(&sql->reply, (slice){0}, &(edit){.op = KVL_DELETE});
  return appended ? 0 : sql_fail(sql, SQLITE_NOMEM);
}

static int select_row(sql_table *from, slice key, bool key_only) {
  sqlite3_stmt *get;
  int result = sql_table_keyed(from, key_only ? SQL_FIND : SQL_GET, key, &get);
  if (result < 0) return result;
  int code = sqlite3_step(get);
  if (code == SQLITE_ROW) {
    found_row found = {.row.key = key, .keyless = true};
    result = reply_with_selected(from, &found, key_only ? NULL : sqlite3_column_value(get, 0),
                                 sqlite3_column_value(get, 1));
  } else {
    result = code == SQLITE_DONE ? reply_with_absence(from->sql) : sql_fail(from->sql, code);
  }
  sqlite3_reset(get);
  return result;
}

static const tree *tree_of(kvl_table *table, const sql_table *from) {
  table->tree.root = from->root;
  table->tree.keys = from->key.kind;
  table->tree.values = from->value.kind;
  return &table->tree;
}

static int look_up(kvl_table *table, slice prefixed, bool key_only) {
  sql_table *from;
  int result = table_list_find(&table->tables, table_number(prefixed), &from);
  if (from == NULL) return result < 0 ? result : reply_with_absence(table->sql);
  slice key = without_prefix(prefixed);
  tree_walk walk;
  found_row found = {.keyless = true};
  table->sql->io.pages_read = 0; /* Many lookups are no long read. */
  tree_seek(&walk, tree_of(table, from), &key, true, false);
  if (tree_next(&walk, &found.row) && slice_compare(found.row.key, key) == 0) {
    result = reply_with_walked(from, &found, key_only);
  } else if (!walk.gave_up) {
    result = reply_with_absence(table->sql);
  }
  tree_end(&walk);
  return walk.gave_up ? select_row(from, key, key_only) : result;
}

static int begin_reply(kvl_table *table) {
  sql_begin_reply(table->sql);
  /* After some failures SQLite ends a transaction by itself. To read on would be to change view. */
  if (table->reading && sqlite3_get_autocommit(table->sql->db)) {
    return sql_fail_with(table->sql, SQLITE_IOERR, "an earlier failure ended this view");
  }
  return 0;
}

static int64_t end_reply(kvl_table *table, int result) {
  table_list_end_call(&table->tables);
  return sql_end_reply(table->sql, result);
}

int64_t kvl_table_get(kvl_table *table, const uint8_t *key, size_t size) {
  int result = begin_reply(table);
  return end_reply(table, result < 0 ? result : look_up(table, (slice){key, size}, false));
}

int64_t kvl_table_find(kvl_table *table, const uint8_t *key, size_t size) {
  int result = begin_reply(table);
  return end_reply(table, result < 0 ? result : look_up(table, (slice){key, size}, true));
}

int64_t kvl_table_get_many(kvl_table *table, const uint8_t *edits, size_t size, size_t max_size) {
  slice rest = {edits, size};
  int result = begin_reply(table);
  while (result == 0 && rest.size > 0 && table->sql->reply.size <= max_size) {
    edit wanted;
    result = edit_take(&rest, &wanted) ? look_up(table, wanted.key, false)
                                       : sql_fail(table->sql, SQLITE_MISUSE);
  }
  return end_reply(table, result);
}

/* What is left of a scan's limits. */
typedef struct {
  kvl_table *table;
  size_t rows;
  size_t max_size;
} portion;

static bool has_room(const portion *left) {
  return left->rows > 0 && left->table->sql->reply.size < left->max_size;
}

static int select_rows(sql_table *from, const key_range *range, portion *left) {
  bool keys_only = range->flags & KVL_KEYS_ONLY;
  const char *order = range->flags & KVL_REVERSE ? "ORDER BY key DESC" : "ORDER BY key";
  sqlite3_stmt **scan = &from->scans[range->flags];
  int result = sql_table_ranged(from, keys_only ? SQL_SCAN_KEYS : SQL_SCAN, range, order, scan);
  for (; result == 0 && has_room(left); left->rows--) {
    int code = sqlite3_step(*scan);
    if (code == SQLITE_DONE) break;
    found_row found = {0};
    if (code == SQLITE_ROW) {
      code = column_read(&from->key, sqlite3_column_value(*scan, 0), &found.row.key);
    }
    result =
        code != SQLITE_OK
            ? fail_to_read(from, code)
            : reply_with_selected(from, &found, keys_only ? NULL : sqlite3_column_value(*scan, 1),
                                  sqlite3_column_value(*scan, 2));
  }
  sqlite3_reset(*scan);
  return result;
}

static int walk_rows(sql_table *from, const key_range *range, portion *left, bool *gave_up) {
  bool reverse = range->flags & KVL_REVERSE;
  int start = reverse ? range_high(range) : range_low(range);
  int end = reverse ? range_low(range) : range_high(range);
  const slice *bound = start == UNBOUNDED ? NULL : reverse ? &range->high : &range->low;
  tree_walk walk;
  found_row found = {0};
  int result = 0;
  tree_seek(&walk, tree_of(left->table, from), bound, start == INCLUSIVE, reverse);
  for (; result == 0 && has_room(left) && tree_next(&walk, &found.row); left->rows--) {
    if (end != UNBOUNDED) {
      slice key = found.row.key;
      int past = reverse ? slice_compare(range->low, key) : slice_compare(key, range->high);
      if (past >= (end == INCLUSIVE)) break;
    }
    result = reply_with_walked(from, &found, range->flags & KVL_KEYS_ONLY);
  }
  tree_end(&walk);
  *gave_up = walk.gave_up;
  return result;
}

static int read_part(sql_table *from, const key_range *part, void *context) {
  portion *left = context;
  size_t rows = left->rows;
  size_t size = from->sql->reply.size;
  bool gave_up;
  int result = walk_rows(from, part, left, &gave_up);
  if (gave_up) {
    left->rows = rows;
    from->sql->reply.size = size;
    result = select_rows(from, part, left);
  }
  return result < 0 ? result : has_room(left);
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
  key_range range = {flags, {low, low_size}, {high, high_size}};
  portion left = {table, max_rows, max_size};
  int result = begin_reply(table);
  if (max_rows >= LONG_SCAN_ROWS) table->sql->io.pages_read = LONG_READ_PAGES;
  if (result == 0) result = table_list_visit(&table->tables, &range, read_part, &left);
  if (result == 0 && !page_io_verifies(&table->sql->io)) result = check_order(table, &range);
  return end_reply(table, result);
}
