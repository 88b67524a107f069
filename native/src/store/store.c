#include "store/store.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "base/system.h"
#include "sqlite/cache_only.h"
#include "sqlite/connection.h"
#include "store/like.h"

/* The first two groups are in the order of kvl_store_change and kvl_store_step. */
enum { INSERT, UPDATE, DELETE, BEGIN, COMMIT, ROLLBACK, EXISTS, GET, META, KEYS, STATEMENTS };

static const char *const TEXTS[STATEMENTS] = {
    [INSERT] =
        "INSERT INTO kvstore(key, value, modified) VALUES(?1, ?2, ?3) ON CONFLICT(key) DO NOTHING",
    [UPDATE] = "UPDATE kvstore SET value = ?2, modified = ?3, updates = updates + 1 WHERE key = ?1",
    [DELETE] = "DELETE FROM kvstore WHERE key = ?1",
    /* A deferred transaction that has read cannot wait for the write lock, and fails at once. */
    [BEGIN] = "BEGIN IMMEDIATE",
    [COMMIT] = "COMMIT",
    [ROLLBACK] = "ROLLBACK",
    [EXISTS] = "SELECT 1 FROM kvstore WHERE key = ?1",
    [GET] = "SELECT value FROM kvstore WHERE key = ?1",
    [META] = "SELECT value, updates, modified FROM kvstore WHERE key = ?1",
    [KEYS] = "SELECT key FROM kvstore WHERE key >= ?1 ORDER BY key",
};

/* A NaN is stored as this prefix and its bits in 16 hexadecimal digits. */
static const char NAN_PREFIX[] = "NaN:";
enum { NAN_PREFIX_SIZE = sizeof NAN_PREFIX - 1, NAN_SIZE = NAN_PREFIX_SIZE + 16 };

enum { LARGEST_REPLY = 1 << 30 };

struct kvl_store {
  kvl_sql *sql;
  sqlite3_stmt *statements[STATEMENTS];
  atomic_int tries;
  bool fail_when_busy;
  cache_only cache_only;
  uint64_t database_identity;
  uint64_t log_identity;
};

/* SQLite's own handler backs off to 100 ms, and so keeps losing the lock to newcomers. */
static int wait_for_lock(void *argument, int tried) {
  kvl_store *store = argument;
  if (store->fail_when_busy || tried >= atomic_load(&store->tries)) return 0;
  sqlite3_sleep(1);
  return 1;
}

kvl_store *kvl_store_new(kvl_sql *sql, int tries) {
  kvl_store *store = calloc(1, sizeof *store);
  if (store == NULL) return NULL;
  store->sql = sql;
  atomic_init(&store->tries, tries);
  sqlite3_busy_handler(sql->db, wait_for_lock, store);
  return store;
}

void kvl_store_free(kvl_store *store) {
  for (int i = 0; i < STATEMENTS; i++) sqlite3_finalize(store->statements[i]);
  cache_only_remove(&store->cache_only);
  sqlite3_busy_handler(store->sql->db, NULL, NULL);
  free(store);
}

void kvl_store_stop_waiting(kvl_store *store) { atomic_store(&store->tries, 0); }

void store_fail_when_busy(kvl_store *store, bool on) { store->fail_when_busy = on; }

static const char *database_name(const kvl_store *store) {
  return sqlite3_db_filename(store->sql->db, "main");
}

/*
 * SQLite goes on committing to files that have lost their names, where nobody will find the data.
 * A file that had no name to begin with, such as the log in another journal mode, is not watched.
 */
static int require_files_in_place(kvl_store *store) {
  const char *name = database_name(store);
  if (store->database_identity != 0 && system_file_identity(name) != store->database_identity) {
    return sql_fail_with(store->sql, SQLITE_READONLY_DBMOVED,
                         "the file was removed or replaced while the store was open");
  }
  if (store->log_identity != 0 &&
      system_file_identity(sqlite3_filename_wal(name)) != store->log_identity) {
    return sql_fail_with(store->sql, SQLITE_READONLY_DBMOVED,
                         "its -wal file was removed or replaced while the store was open");
  }
  return 0;
}

static void note_files(kvl_store *store) {
  const char *name = database_name(store);
  if (name == NULL || *name == 0) return;
  store->database_identity = system_file_identity(name);
  store->log_identity = system_file_identity(sqlite3_filename_wal(name));
}

int kvl_store_prepare(kvl_store *store) {
  int result = 0;
  for (int i = 0; i < STATEMENTS && result == 0; i++) {
    result = sql_prepare(store->sql, TEXTS[i], &store->statements[i]);
  }
  if (result < 0) return result;
  cache_only_install(&store->cache_only, store->sql->db);
  note_files(store);
  return 0;
}

int kvl_store_transact(kvl_store *store, kvl_store_step step) {
  if (step > KVL_STORE_ROLLBACK) return sql_fail(store->sql, SQLITE_MISUSE);
  if (step == KVL_STORE_ROLLBACK && sqlite3_get_autocommit(store->sql->db)) return 0;
  int result = step == KVL_STORE_COMMIT ? require_files_in_place(store) : 0;
  return result < 0 ? result : sql_step_once(store->sql, store->statements[BEGIN + step]);
}

/* SQLite takes a null pointer for SQL's NULL, even with a size of zero. */
static const void *non_null(const void *data) { return data == NULL ? "" : data; }

static int bind_text(sqlite3_stmt *statement, int index, const void *text, size_t size) {
  return sqlite3_bind_text64(statement, index, non_null(text), size, SQLITE_STATIC, SQLITE_UTF8);
}

static double as_float(uint64_t bits) {
  double number;
  memcpy(&number, &bits, sizeof number);
  return number;
}

static uint64_t as_bits(double number) { return load64((const uint8_t *)&number); }

static int bind_float(sqlite3_stmt *statement, int index, uint64_t bits) {
  if (!isnan(as_float(bits))) return sqlite3_bind_double(statement, index, as_float(bits));
  char text[NAN_SIZE + 1];
  sqlite3_snprintf(sizeof text, text, "%s%016llx", NAN_PREFIX, (sqlite3_uint64)bits);
  return sqlite3_bind_text(statement, index, text, NAN_SIZE,
                           SQLITE_TRANSIENT); /* NOLINT(performance-no-int-to-ptr) */
}

static int bind_value(sqlite3_stmt *statement, int index, kvl_store_form form, slice value) {
  if (form == KVL_STORE_TEXT) return bind_text(statement, index, value.data, value.size);
  if (form == KVL_STORE_BLOB) {
    return sqlite3_bind_blob64(statement, index, non_null(value.data), value.size, SQLITE_STATIC);
  }
  if (value.size != sizeof(uint64_t)) return SQLITE_MISUSE;
  if (form == KVL_STORE_FLOAT) return bind_float(statement, index, load64(value.data));
  if (form != KVL_STORE_INTEGER) return SQLITE_MISUSE;
  return sqlite3_bind_int64(statement, index, (int64_t)load64(value.data));
}

int kvl_store_write(kvl_store *store, kvl_store_change change, const char *key, size_t key_size,
                    kvl_store_form form, const uint8_t *value, size_t value_size, double now) {
  if (change > KVL_STORE_DELETE) return sql_fail(store->sql, SQLITE_MISUSE);
  int placed = sqlite3_get_autocommit(store->sql->db) ? require_files_in_place(store) : 0;
  if (placed < 0) return placed;
  sqlite3_stmt *statement = store->statements[INSERT + change];
  int code = bind_text(statement, 1, key, key_size);
  if (change != KVL_STORE_DELETE) {
    if (code == SQLITE_OK) code = bind_value(statement, 2, form, (slice){value, value_size});
    if (code == SQLITE_OK) code = sqlite3_bind_double(statement, 3, now);
  }
  int result =
      code == SQLITE_OK ? sql_step_once(store->sql, statement) : sql_fail(store->sql, code);
  return result < 0 ? result : sqlite3_changes(store->sql->db) > 0;
}

/* The bits of the NaN that the first column stands for, or 0 if it stands for none. */
static uint64_t stored_nan(sqlite3_stmt *row) {
  if (sqlite3_column_type(row, 0) != SQLITE_TEXT || sqlite3_column_bytes(row, 0) != NAN_SIZE)
    return 0;
  const char *text = (const char *)sqlite3_column_text(row, 0);
  if (text == NULL || memcmp(text, NAN_PREFIX, NAN_PREFIX_SIZE) != 0) return 0;
  uint64_t bits = strtoull(text + NAN_PREFIX_SIZE, NULL, 16);
  return isnan(as_float(bits)) ? bits : 0;
}

static kvl_store_form stored_form(sqlite3_stmt *row) {
  switch (sqlite3_column_type(row, 0)) {
    case SQLITE_INTEGER:
      return KVL_STORE_INTEGER;
    case SQLITE_FLOAT:
      return KVL_STORE_FLOAT;
    case SQLITE_TEXT:
      return stored_nan(row) != 0 ? KVL_STORE_FLOAT : KVL_STORE_TEXT;
    default:
      return KVL_STORE_BLOB;
  }
}

/* The first column's text or bytes; the data is NULL when memory ran out. */
static slice column_bytes(sqlite3_stmt *row) {
  const uint8_t *data = sqlite3_column_blob(row, 0);
  if (data == NULL && sqlite3_errcode(sqlite3_db_handle(row)) == SQLITE_NOMEM) return (slice){0};
  return (slice){non_null(data), (size_t)sqlite3_column_bytes(row, 0)};
}

/* A row's value in some form, which lies in the row or in `numbers`. */
static slice convert(sqlite3_stmt *row, kvl_store_form form, uint64_t numbers[3]) {
  size_t count = 0;
  switch (form) {
    case KVL_STORE_TEXT:
    case KVL_STORE_BLOB:
      return column_bytes(row);
    case KVL_STORE_INTEGER:
      numbers[count++] = (uint64_t)sqlite3_column_int64(row, 0);
      break;
    case KVL_STORE_FLOAT: {
      uint64_t nan_bits = stored_nan(row);
      numbers[count++] = nan_bits != 0 ? nan_bits : as_bits(sqlite3_column_double(row, 0));
      break;
    }
    case KVL_STORE_META:
      numbers[count++] = stored_form(row);
      numbers[count++] = (uint64_t)sqlite3_column_int64(row, 1);
      numbers[count++] = as_bits(sqlite3_column_double(row, 2));
      break;
    case KVL_STORE_NOTHING:
      break;
  }
  return (slice){(const uint8_t *)numbers, count * sizeof *numbers};
}

static int64_t deliver(kvl_sql *sql, slice value, uint8_t *out, size_t capacity) {
  if (value.data == NULL) return sql_fail(sql, SQLITE_NOMEM);
  if (value.size <= capacity) return copy_out(value.data, value.size, out, capacity) + 1;
  if (!buffer_append(&sql->reply, value.data, value.size)) return sql_fail(sql, SQLITE_NOMEM);
  return (int64_t)value.size + 1;
}

static int64_t look_up(kvl_sql *sql, sqlite3_stmt *statement, kvl_store_form form, uint8_t *out,
                       size_t capacity) {
  int code = sqlite3_step(statement);
  int64_t result = 0;
  if (code == SQLITE_ROW) {
    uint64_t numbers[3];
    result = deliver(sql, convert(statement, form, numbers), out, capacity);
  } else if (code != SQLITE_DONE) {
    result = sql_fail(sql, code);
  }
  /* A conversion that runs out of memory gives 0 or NULL, and says so only here. */
  code = sqlite3_reset(statement);
  return result < 0 || code == SQLITE_OK ? result : sql_fail(sql, code);
}

int64_t kvl_store_read(kvl_store *store, const char *key, size_t key_size, kvl_store_form form,
                       uint8_t *out, size_t capacity) {
  int query = form == KVL_STORE_NOTHING ? EXISTS : form == KVL_STORE_META ? META : GET;
  sqlite3_stmt *statement = store->statements[query];
  buffer_clear(&store->sql->reply);
  int code = bind_text(statement, 1, key, key_size);
  if (code != SQLITE_OK) return sql_fail(store->sql, code);
  if (sqlite3_get_autocommit(store->sql->db)) {
    store->cache_only.on = true;
    int64_t result = look_up(store->sql, statement, form, out, capacity);
    store->cache_only.on = false;
    if (result >= 0) return result;
  }
  return look_up(store->sql, statement, form, out, capacity);
}

static int collect_keys(kvl_sql *sql, sqlite3_stmt *statement, slice pattern) {
  slice prefix = like_prefix(pattern);
  int code = bind_text(statement, 1, prefix.data, prefix.size);
  if (code != SQLITE_OK) return sql_fail(sql, code);
  while ((code = sqlite3_step(statement)) == SQLITE_ROW) {
    slice key = column_bytes(statement);
    if (key.data == NULL) return sql_fail(sql, SQLITE_NOMEM);
    if (key.size < prefix.size || memcmp(key.data, prefix.data, prefix.size) != 0) return 0;
    if (!like(pattern, key)) continue;
    uint32_t size = (uint32_t)key.size;
    if (sql->reply.size + sizeof size + size > LARGEST_REPLY) {
      return sql_fail_with(sql, SQLITE_TOOBIG, "the matching keys exceed 1 GiB");
    }
    if (!buffer_append(&sql->reply, &size, sizeof size) ||
        !buffer_append(&sql->reply, key.data, size)) {
      return sql_fail(sql, SQLITE_NOMEM);
    }
  }
  return code == SQLITE_DONE ? 0 : sql_fail(sql, code);
}

int64_t kvl_store_filter(kvl_store *store, const char *pattern, size_t size) {
  buffer_clear(&store->sql->reply);
  int result = collect_keys(store->sql, store->statements[KEYS], (slice){non_null(pattern), size});
  sqlite3_reset(store->statements[KEYS]);
  return result < 0 ? result : (int64_t)store->sql->reply.size;
}
