/* The checksum at the end of each page of a data file; docs/file-format.md defines it. */
#ifndef KVLITE_PAGE_CHECKSUM_H
#define KVLITE_PAGE_CHECKSUM_H

#include "base/bytes.h"
#include "kvlite/pages.h"

/* From SQLite's file header: sqlite.org/fileformat2.html */
enum { FILE_HEADER_SIZE = 100, RESERVED_AT = 20, LARGEST_PAGE = 65536 };

/* How many bytes each page reserves. SQLite's own checksum VFS would mistake 8 for its format. */
enum { PAGE_TRAILER = 16 };

/* The page size that a file header states; 0 if it is no valid one. */
size_t page_size_in(const uint8_t header[FILE_HEADER_SIZE]);

/* Pages are numbered from 1. */
bool page_is_intact(const uint8_t *page, size_t size, uint32_t number);
void page_stamp(uint8_t *page, size_t size, uint32_t number);

/* Judges a file by its first page, which it may change. */
kvl_pages_state page_examine_first(uint8_t *page, size_t size);

#endif
