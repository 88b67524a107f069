#include "sqlite/pages.h"

#include <errno.h>
#include <stdlib.h>

enum { SMALLEST_WINDOW = 16 << 20, GROWTH = 4, WRITE_VERSION_AT = 18, WAL_VERSION = 2 };

kvl_pages *kvl_pages_new(void) {
  kvl_pages *pages = calloc(1, sizeof *pages);
  if (pages != NULL) pages->users = 1;
  return pages;
}

static void free_window(window *each) {
  mapping_close(each->start, each->size);
  free(each);
}

void kvl_pages_free(kvl_pages *pages) {
  if (--pages->users > 0) return;
  for (window *each = pages->newest, *older; each != NULL; each = older) {
    older = each->older;
    free_window(each);
  }
  if (pages->file != NULL) kvl_file_free(pages->file);
  free(pages);
}

static int examine(kvl_pages *pages, uint8_t *first) {
  int64_t read = kvl_file_read(pages->file, 0, first, LARGEST_PAGE);
  if (read < 0) return (int)read;
  size_t size = read < FILE_HEADER_SIZE ? 0 : page_size_in(first);
  /* What is wrong with such a file is for SQLite to say. */
  if (size == 0 || (size_t)read < size) return KVL_PAGES_PLAIN;
  pages->page_size = size;
  pages->page_shift = __builtin_ctzll(size);
  kvl_pages_state state = page_examine_first(first, size);
  pages->reserved = state != KVL_PAGES_PLAIN;
  return (int)state + (first[WRITE_VERSION_AT] == WAL_VERSION ? KVL_PAGES_WAL : 0);
}

int kvl_pages_open(kvl_pages *pages, const char *path, size_t path_size) {
  if (pages->file != NULL) return KVL_EARGUMENT;
  pages->file = kvl_file_new();
  uint8_t *first = malloc(LARGEST_PAGE);
  int result = pages->file == NULL || first == NULL
                   ? -ENOMEM
                   : kvl_file_open(pages->file, path, path_size, KVL_FILE_READ);
  if (result == 0) result = examine(pages, first);
  free(first);
  return result;
}

void kvl_pages_use_checksums(kvl_pages *pages) {
  pages->trusted = true;
  kvl_pages_forget(pages);
}

static size_t bitmap_size(const kvl_pages *pages, size_t window_size) {
  return window_size / pages->page_size / 8 + 1;
}

void kvl_pages_forget(kvl_pages *pages) {
  window *newest = pages->newest;
  for (size_t i = 0; newest != NULL && i < bitmap_size(pages, newest->size); i++) {
    atomic_store_explicit(&newest->seen[i], 0, memory_order_relaxed);
  }
}

window *pages_widen(kvl_pages *pages, size_t size) {
  window *newest = pages->newest;
  if (newest != NULL && newest->size >= size) return newest;
  if (pages->unmappable) return NULL;
  size_t room = SMALLEST_WINDOW;
  while (room < size + size / 4) room *= GROWTH;
  window *wider = calloc(1, sizeof *wider + bitmap_size(pages, room));
  if (wider == NULL) return NULL;
  wider->size = room;
  wider->older = newest;
  wider->start = mapping_open(pages->file, room, false, &pages->faulted);
  if (wider->start == NULL) {
    pages->unmappable = true;
  } else if (atomic_compare_exchange_strong(&pages->newest, &newest, wider)) {
    return wider;
  }
  free_window(wider);
  return NULL;
}
