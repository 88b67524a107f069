/* Stands between one connection and its database file, to map its pages and to checksum them. */
#ifndef KVLITE_PAGE_IO_H
#define KVLITE_PAGE_IO_H

#include <sqlite3.h>

#include "base/bytes.h"
#include "kvlite/pages.h"

/* After so many pages, one call counts as a long read. */
enum { LONG_READ_PAGES = 64, RECENT_REGIONS = 16 };

/* All zeroes until it is attached. */
typedef struct {
  sqlite3_io_methods methods; /* first, so that the file leads here */
  const sqlite3_io_methods *original;
  sqlite3_file *file;
  kvl_pages *pages;
  bool may_map;
  bool has_mapped;   /* in this call */
  size_t pages_read; /* in this call */
  int64_t next_offset;
  size_t long_pages; /* read in all long reads */
  size_t cold_until; /* up to this count, long reads are taken to need the disk */
  size_t recent_regions[RECENT_REGIONS]; /* that have been asked for, plus one */
  buffer scratch;
} page_io;

static inline void page_io_begin_call(page_io *io) {
  io->has_mapped = false;
  io->pages_read = 0;
}

/* Whether this call may have read zeroes in place of a page; see base/mapping.h. */
bool page_io_faulted(const page_io *io);

/* Whether every page that is read has passed its checksum. */
bool page_io_verifies(const page_io *io);

/* Follows the closing of the connection. */
void page_io_free(page_io *io);

#endif
