/* Walking the tree must give what SQL gives. */
#include <sqlite3.h>

#include "check.h"
#include "table/table.h"

#define FILE_NAME "tree_test.db"

enum { ROWS = 3000, QUERIES = 2000 };

typedef struct {
  kvl_kind kind;
  const char *of_n; /* an SQL expression that gives a different value for each n */
} sample;

static const sample SAMPLES[] = {
    {KVL_TEXT, "printf('%d%.*c', n * 7919 % 10007, n % 40, 'k')"},
    {KVL_BLOB, "unhex(printf('%08x', n * 2654435761 % 4294967296))"},
    {KVL_INTEGER, "(n - 1500) * iif(n % 3, 1, n * n * n * 977)"},
    {KVL_REAL, "(n - 1500) / 7.0"},
};

static kvl_table *open_reader(sample key, sample value, kvl_step step) {
  kvl_sql *sql = kvl_sql_new();
  CHECK_EQ(kvl_sql_open(sql, LITERAL(FILE_NAME), 0), 0);
  CHECK(kvl_sql_run(sql, LITERAL("PRAGMA mmap_size = 1000000000")) > 0);
  kvl_table *table = kvl_table_new(sql, KVL_LAYOUT_KVLITE, key.kind, value.kind);
  CHECK(kvl_table_transact(table, step) >= 0);
  return table;
}

static void close_reader(kvl_table *table) {
  kvl_sql *sql = table->sql;
  kvl_table_free(table);
  kvl_sql_free(sql);
}

/* Small pages make the tree deep. Some values are in the table of large ones. */
static void create(sample key, sample value) {
  (void)remove(FILE_NAME);
  char text[1024];
  int size =
      snprintf(text, sizeof text,
               "PRAGMA page_size = 1024; PRAGMA synchronous = OFF;"
               "CREATE TABLE kv(key PRIMARY KEY, value, expiry) WITHOUT ROWID;"
               "CREATE TABLE large(key PRIMARY KEY, value);"
               "WITH RECURSIVE s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s LIMIT %d)"
               "  REPLACE INTO kv SELECT %s, %s, iif(n %% 5, NULL, n * n * n * n - 625) FROM s;"
               "INSERT INTO large SELECT key, value FROM kv WHERE expiry %% 20 = 0;"
               "UPDATE kv SET value = NULL WHERE expiry %% 20 = 0",
               ROWS, key.of_n, value.of_n);
  kvl_sql *sql = kvl_sql_new();
  CHECK_EQ(kvl_sql_open(sql, LITERAL(FILE_NAME), KVL_SQL_WRITE | KVL_SQL_CREATE), 0);
  CHECK_EQ(kvl_sql_run(sql, text, (size_t)size), 0);
  kvl_sql_free(sql);
}

/* Copies a key of the table, and half of the time changes its last byte. */
static size_t pick_key(const buffer *all, uint8_t *out) {
  slice rest = {all->data, all->size};
  edit row;
  CHECK(edit_take(&rest, &row));
  for (uint32_t skip = next_random(ROWS); skip > 0 && rest.size > 0; skip--) edit_take(&rest, &row);
  memcpy(out, row.key.data, row.key.size);
  out[row.key.size - 1] ^= (uint8_t)next_random(2);
  return row.key.size;
}

static void check_same(const kvl_table *a, int64_t a_size, const kvl_table *b, int64_t b_size) {
  CHECK(a_size >= 0);
  CHECK_EQ(a_size, b_size);
  CHECK(a_size == 0 || memcmp(a->sql->reply.data, b->sql->reply.data, (size_t)a_size) == 0);
}

static void walking_agrees_with_sql(sample key, sample value) {
  kvl_table *walker = open_reader(key, value, KVL_BEGIN_READ_CHECKPOINTED);
  kvl_table *sql = open_reader(key, value, KVL_BEGIN_READ);
  buffer all = {0};
  check_same(walker, kvl_table_scan(walker, 0, NULL, 0, NULL, 0, ROWS, SIZE_MAX), sql,
             kvl_table_scan(sql, 0, NULL, 0, NULL, 0, ROWS, SIZE_MAX));
  CHECK(buffer_append(&all, sql->sql->reply.data, sql->sql->reply.size));
  for (int i = 0; i < QUERIES; i++) {
    uint8_t low[64];
    uint8_t high[64];
    size_t low_size = pick_key(&all, low);
    size_t high_size = pick_key(&all, high);
    int flags = (int)(next_random(3) | next_random(3) << 2 | next_random(4) << 4);
    size_t rows = 1 + next_random(100);
    check_same(walker, kvl_table_get(walker, low, low_size), sql,
               kvl_table_get(sql, low, low_size));
    check_same(walker, kvl_table_scan(walker, flags, low, low_size, high, high_size, rows, 2000),
               sql, kvl_table_scan(sql, flags, low, low_size, high, high_size, rows, 2000));
  }
  /* It never gave up, or both sides would have been SQL. */
  CHECK(walker->tables.first.statements[SQL_GET] == NULL && walker->tables.first.scans[0] == NULL);
  CHECK(sql->tables.first.statements[SQL_GET] != NULL);
  buffer_free(&all);
  close_reader(walker);
  close_reader(sql);
}

int main(void) {
  for (int i = 0; i < 4; i++) {
    create(SAMPLES[i], SAMPLES[(i + 1) % 4]);
    walking_agrees_with_sql(SAMPLES[i], SAMPLES[(i + 1) % 4]);
  }
  CHECK_EQ(remove(FILE_NAME), 0);
  return 0;
}
