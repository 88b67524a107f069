/* Fails each of SQLite's allocations in a read in turn. A read is right or it is a failure. */
#include <sqlite3.h>
#include <stdbool.h>

#include "check.h"
#include "kvlite.h"

static sqlite3_mem_methods real;
static int countdown = -1;

static void *failing_malloc(int size) { return countdown-- == 0 ? NULL : real.xMalloc(size); }

static void *failing_realloc(void *block, int size) {
  return countdown-- == 0 ? NULL : real.xRealloc(block, size);
}

static void read_under_failures(kvl_store *store, const char *key, kvl_store_form form,
                                uint64_t expected) {
  int failures = 0;
  for (bool failed = true; failed; failures += failed) {
    uint64_t bits = 0;
    countdown = failures;
    int64_t result = kvl_store_read(store, key, strlen(key), form, (uint8_t *)&bits, sizeof bits);
    failed = countdown < 0;
    countdown = -1;
    if (failed && result == KVL_ESQLITE - SQLITE_NOMEM) continue;
    CHECK_EQ(result, sizeof bits + 1);
    CHECK_EQ(bits, expected);
  }
  CHECK(failures > 0);
}

int main(void) {
  CHECK_EQ(sqlite3_config(SQLITE_CONFIG_GETMALLOC, &real), SQLITE_OK);
  sqlite3_mem_methods failing = real;
  failing.xMalloc = failing_malloc;
  failing.xRealloc = failing_realloc;
  CHECK_EQ(sqlite3_config(SQLITE_CONFIG_MALLOC, &failing), SQLITE_OK);
  CHECK_EQ(sqlite3_config(SQLITE_CONFIG_LOOKASIDE, 0, 0), SQLITE_OK);

  kvl_sql *sql = kvl_sql_new();
  CHECK_EQ(kvl_sql_open(sql, LITERAL(":memory:"), KVL_SQL_WRITE), 0);
  /* Converting a blob to a number takes a terminated copy. */
  CHECK_EQ(
      kvl_sql_run(sql, LITERAL("CREATE TABLE kvstore(key PRIMARY KEY, value, modified, updates);"
                               "INSERT INTO kvstore(key, value) VALUES"
                               "('blob', CAST('2.0' || zeroblob(9000) AS BLOB)),"
                               "('nan', 'NaN:7ff8000000000001')")),
      0);
  kvl_store *store = kvl_store_new(sql, 0);
  CHECK_EQ(kvl_store_prepare(store), 0);
  read_under_failures(store, "blob", KVL_STORE_FLOAT, 0x4000000000000000);
  read_under_failures(store, "nan", KVL_STORE_FLOAT, 0x7ff8000000000001);
  kvl_store_free(store);
  kvl_sql_free(sql);
  return 0;
}
