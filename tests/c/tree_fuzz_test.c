/* A walk through any bytes, given as pages, stays inside them and returns each page that it took.
 */
#include "check.h"
#include "table/tree.h"

/* Smaller than SQLite's pages, so that a mutation is likely to matter. */
enum { PAGE = 160, MOST_ROWS = 500 };

/* Page 2 is a root with one row, over the leaves 3 and 4. Byte 1 of it picks the kinds. */
static const uint8_t SEED[3 * PAGE] = {2,
                                       KVL_TEXT | KVL_INTEGER << 2,
                                       0,
                                       0,
                                       1,
                                       0,
                                       0,
                                       0,
                                       0,
                                       0,
                                       0,
                                       4,
                                       0,
                                       PAGE - 11,
                                       [PAGE - 11] = 0,
                                       0,
                                       0,
                                       3,
                                       6,
                                       4,
                                       15,
                                       1,
                                       0,
                                       'm',
                                       7,
                                       [PAGE] = 10,
                                       0,
                                       0,
                                       0,
                                       1,
                                       0,
                                       0,
                                       0,
                                       0,
                                       PAGE - 8,
                                       [2 * PAGE - 8] = 7,
                                       4,
                                       15,
                                       9,
                                       2,
                                       'a',
                                       1,
                                       2,
                                       [2 * PAGE] = 10,
                                       0,
                                       0,
                                       0,
                                       1,
                                       0,
                                       0,
                                       0,
                                       0,
                                       PAGE - 6,
                                       [3 * PAGE - 6] = 5,
                                       4,
                                       15,
                                       0,
                                       0,
                                       'z'};

typedef struct {
  sqlite3_file base;
  const uint8_t *pages;
  int fetched;
} fake_file;

/* Each page gets an allocation of its own, so that a sanitizer sees any read past it. */
static int fetch(sqlite3_file *file, sqlite3_int64 offset, int size, void **out) {
  *out = malloc((size_t)size);
  memcpy(*out, ((fake_file *)file)->pages + offset - PAGE, (size_t)size);
  ((fake_file *)file)->fetched++;
  return SQLITE_OK;
}

static int unfetch(sqlite3_file *file, sqlite3_int64 offset, void *page) {
  (void)offset;
  free(page);
  ((fake_file *)file)->fetched--;
  return SQLITE_OK;
}

static bool one_input(const uint8_t *data, size_t size) {
  static const sqlite3_io_methods METHODS = {.iVersion = 3, .xFetch = fetch, .xUnfetch = unfetch};
  size_t pages = size / PAGE;
  if (pages == 0) return false;
  fake_file file = {.base.pMethods = &METHODS, .pages = data};
  tree self = {.file = &file.base,
               .root = 2,
               .page_size = PAGE,
               .largest_local = PAGE,
               .file_size = (int64_t)(pages + 1) * PAGE,
               .keys = (kvl_kind)(data[1] % 4),
               .values = (kvl_kind)(data[1] / 4 % 4),
               .last_page.data = malloc(PAGE)};
  memcpy(self.last_page.data, data + (pages - 1) * PAGE, PAGE);
  buffer rows = {0};
  bool whole = true;
  for (int way = 0; way < 8; way++) {
    tree_walk walk;
    edit row;
    slice bound = {data + PAGE - 2, 1};
    tree_seek(&walk, &self, way & 4 ? &bound : NULL, way & 2, way & 1);
    for (int i = 0; i < MOST_ROWS && tree_next(&walk, &row); i++)
      CHECK(edit_append(&rows, (slice){0}, &row));
    tree_end(&walk);
    CHECK_EQ(file.fetched, 0);
    whole &= !walk.gave_up;
  }
  buffer_free(&rows);
  buffer_free(&self.last_page);
  return whole;
}

#include "fuzz.h"
