#include "table/put_source.h"

static const char POINTER_TYPE[] = "kvl_put_source";

enum { KEY, VALUE, EXPIRY };

typedef struct {
  sqlite3_vtab_cursor base;
  put_source *source;
  edit row;
  bool ended;
} cursor;

static int connect(sqlite3 *db, void *context, int count, const char *const *arguments,
                   sqlite3_vtab **table, char **error) {
  (void)context, (void)count, (void)arguments, (void)error;
  int code = sqlite3_declare_vtab(db, "CREATE TABLE x(key, value, expiry, source HIDDEN)");
  if (code != SQLITE_OK) return code;
  *table = sqlite3_malloc(sizeof **table);
  if (*table == NULL) return SQLITE_NOMEM;
  **table = (sqlite3_vtab){0};
  return SQLITE_OK;
}

static int disconnect(sqlite3_vtab *table) {
  sqlite3_free(table);
  return SQLITE_OK;
}

static int plan(sqlite3_vtab *table, sqlite3_index_info *info) {
  (void)table;
  if (info->nConstraint != 1 || !info->aConstraint[0].usable) return SQLITE_CONSTRAINT;
  info->aConstraintUsage[0].argvIndex = 1;
  info->aConstraintUsage[0].omit = 1;
  return SQLITE_OK;
}

static int open_cursor(sqlite3_vtab *table, sqlite3_vtab_cursor **out) {
  (void)table;
  *out = sqlite3_malloc(sizeof(cursor));
  return *out == NULL ? SQLITE_NOMEM : SQLITE_OK;
}

static int close_cursor(sqlite3_vtab_cursor *base) {
  sqlite3_free(base);
  return SQLITE_OK;
}

static int next(sqlite3_vtab_cursor *base) {
  cursor *self = (cursor *)base;
  slice rest = self->source->rest;
  self->ended = !edit_take(&rest, &self->row) || self->row.op == KVL_DELETE;
  if (self->ended) return SQLITE_OK;
  self->source->rest = rest;
  self->row.key = without_prefix(self->row.key);
  return SQLITE_OK;
}

static int start(sqlite3_vtab_cursor *base, int index, const char *name, int count,
                 sqlite3_value **arguments) {
  (void)index, (void)name, (void)count;
  cursor *self = (cursor *)base;
  self->source = sqlite3_value_pointer(arguments[0], POINTER_TYPE);
  return self->source == NULL ? SQLITE_MISUSE : next(base);
}

static int ended(sqlite3_vtab_cursor *base) { return ((cursor *)base)->ended; }

/* A column that is given no result is NULL. */
static int read_column(sqlite3_vtab_cursor *base, sqlite3_context *result, int number) {
  const sql_table *table = ((cursor *)base)->source->table;
  const edit *row = &((cursor *)base)->row;
  if (number == KEY) return column_result(&table->key, result, row->key);
  if (number == VALUE && !is_large(table, row))
    return column_result(&table->value, result, row->value);
  if (number == EXPIRY && row->op == KVL_PUT_EXPIRING) sqlite3_result_int64(result, row->expiry);
  return SQLITE_OK;
}

static int no_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid) {
  (void)base;
  *rowid = 0;
  return SQLITE_OK;
}

int put_source_register(sqlite3 *db) {
  static const sqlite3_module MODULE = {
      .xConnect = connect,
      .xDisconnect = disconnect,
      .xBestIndex = plan,
      .xOpen = open_cursor,
      .xClose = close_cursor,
      .xFilter = start,
      .xNext = next,
      .xEof = ended,
      .xColumn = read_column,
      .xRowid = no_rowid,
  };
  return sqlite3_create_module(db, "kvl_puts", &MODULE, NULL);
}

int put_source_bind(sqlite3_stmt *statement, int parameter, put_source *source) {
  return sqlite3_bind_pointer(statement, parameter, source, POINTER_TYPE, NULL);
}
