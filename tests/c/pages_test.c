/* Page checksums: written, verified, told from another program's edits, and renewed. */
#include <sqlite3.h>

#include "check.h"
#include "kvlite.h"

#define FILE_NAME "pages_test.db"
#define READ_ALL "PRAGMA mmap_size = 1000000000; SELECT sum(length(hex(x))) FROM t"

enum { PAGE = 4096 };

typedef struct {
  kvl_sql *sql;
  int state;
} opened;

static opened open_file(int with_checksums) {
  opened file = {kvl_sql_new(), 0};
  kvl_pages *pages = kvl_pages_new();
  CHECK_EQ(kvl_sql_open(file.sql, LITERAL(FILE_NAME), KVL_SQL_WRITE | KVL_SQL_CREATE), 0);
  file.state = kvl_pages_open(pages, LITERAL(FILE_NAME));
  CHECK_EQ(kvl_sql_attach(file.sql, pages), 0);
  if (with_checksums) kvl_pages_use_checksums(pages);
  kvl_pages_free(pages); /* The connection keeps it. */
  return file;
}

static void expect(int state, int readable) {
  opened file = open_file(1);
  CHECK_EQ(file.state, state);
  int64_t result = kvl_sql_run(file.sql, LITERAL(READ_ALL));
  CHECK_EQ(result < 0 ? result : 0, readable ? 0 : KVL_ESQLITE - SQLITE_IOERR_DATA);
  kvl_sql_free(file.sql);
}

static void flip(long offset, int bit) {
  FILE *file = fopen(FILE_NAME, "r+b");
  CHECK(file != NULL && fseek(file, offset, SEEK_SET) == 0);
  int byte = fgetc(file);
  CHECK(fseek(file, offset, SEEK_SET) == 0 && fputc(byte ^ 1 << bit, file) != EOF);
  CHECK_EQ(fclose(file), 0);
}

static void create(void) {
  (void)remove(FILE_NAME);
  opened file = open_file(1);
  CHECK_EQ(kvl_sql_reserve_checksums(file.sql), 0);
  CHECK_EQ(kvl_sql_run(file.sql, LITERAL("CREATE TABLE t AS SELECT randomblob(40000) AS x")), 0);
  kvl_sql_free(file.sql);
  expect(KVL_PAGES_SUMMED, 1);
}

static void a_flipped_bit_is_never_taken_for_an_edit(void) {
  /* The reserved size, both change counters, the schema and the checksum itself. */
  static const long IN_FIRST_PAGE[] = {20, 27, 95, PAGE - 30, PAGE - 16};
  for (size_t i = 0; i < sizeof IN_FIRST_PAGE / sizeof *IN_FIRST_PAGE; i++) {
    flip(IN_FIRST_PAGE[i], 4);
    expect(KVL_PAGES_DAMAGED, 0);
    flip(IN_FIRST_PAGE[i], 4);
  }
  for (int i = 0; i < 50; i++) {
    long offset = (long)(1 + next_random(9)) * PAGE + (long)next_random(PAGE - 8);
    int bit = (int)next_random(8);
    flip(offset, bit);
    expect(KVL_PAGES_SUMMED, 0);
    flip(offset, bit);
  }
}

static void an_edit_is_noticed_and_its_checksums_are_renewed(void) {
  opened other = open_file(0);
  CHECK_EQ(kvl_sql_run(other.sql, LITERAL("INSERT INTO t VALUES (randomblob(9000))")), 0);
  kvl_sql_free(other.sql);
  expect(KVL_PAGES_EDITED, 0);
  opened ours = open_file(0);
  CHECK_EQ(kvl_sql_renew_checksums(ours.sql), 0);
  kvl_sql_free(ours.sql);
  expect(KVL_PAGES_SUMMED, 1);
}

int main(void) {
  create();
  a_flipped_bit_is_never_taken_for_an_edit();
  an_edit_is_noticed_and_its_checksums_are_renewed();
  CHECK_EQ(remove(FILE_NAME), 0);
  return 0;
}
