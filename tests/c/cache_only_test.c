#include "check.h"
#include "kvlite.h"
#include "sqlite/connection.h"

static const char PATH[] = "cache_only_test.db";
static int lock_calls;
static const sqlite3_io_methods *system_methods;

static int counted_lock(sqlite3_file *file, int first, int count, int flags) {
  if (flags & SQLITE_SHM_LOCK) lock_calls++;
  return system_methods->xShmLock(file, first, count, flags);
}

/* Counts the locks that reach the system's VFS. */
static void count_locks(kvl_sql *sql) {
  static sqlite3_io_methods counting;
  sqlite3_file *file = NULL;
  CHECK_EQ(sqlite3_file_control(sql->db, "main", SQLITE_FCNTL_FILE_POINTER, &file), SQLITE_OK);
  system_methods = file->pMethods;
  counting = *system_methods;
  counting.xShmLock = counted_lock;
  file->pMethods = &counting;
}

static kvl_sql *connect_to_file(void) {
  kvl_sql *sql = kvl_sql_new();
  CHECK_EQ(kvl_sql_open(sql, LITERAL(PATH), KVL_SQL_WRITE | KVL_SQL_CREATE), 0);
  return sql;
}

static void run(kvl_sql *sql, const char *text) {
  CHECK(kvl_sql_run(sql, text, strlen(text)) >= 0);
}

static int64_t get(kvl_store *store) {
  int64_t value = 0;
  CHECK_EQ(kvl_store_read(store, LITERAL("k"), KVL_STORE_INTEGER, (uint8_t *)&value, sizeof value),
           sizeof value + 1);
  return value;
}

/* Reads twice: from a file under the lock, and then from the cache without it. */
static void expect(kvl_store *store, int64_t expected) {
  lock_calls = 0;
  CHECK_EQ(get(store), expected);
  CHECK(lock_calls > 0);
  lock_calls = 0;
  CHECK_EQ(get(store), expected);
  CHECK_EQ(lock_calls, 0);
}

int main(void) {
  kvl_sql *writer = connect_to_file();
  run(writer,
      "PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS kvstore;"
      "CREATE TABLE kvstore(key TEXT PRIMARY KEY, value, modified, updates);"
      "INSERT INTO kvstore VALUES('k', 1, 0, 0)");
  kvl_sql *reader = connect_to_file();
  count_locks(reader);
  kvl_store *store = kvl_store_new(reader, 0);
  CHECK_EQ(kvl_store_prepare(store), 0);
  expect(store, 1);

  run(writer, "UPDATE kvstore SET value = 2");
  expect(store, 2);
  run(writer, "UPDATE kvstore SET value = 3; PRAGMA wal_checkpoint(TRUNCATE)");
  expect(store, 3);
  run(writer, "UPDATE kvstore SET value = 4; VACUUM");
  expect(store, 4);
  run(writer, "BEGIN; UPDATE kvstore SET value = 5");
  CHECK_EQ(get(store), 4);
  run(writer, "COMMIT");
  expect(store, 5);

  kvl_store_free(store);
  kvl_sql_free(reader);
  kvl_sql_free(writer);
  return remove(PATH);
}
