/* The inside of kvl_pages: what the connections to one file share. */
#ifndef KVLITE_PAGES_INTERNAL_H
#define KVLITE_PAGES_INTERNAL_H

#include "base/mapping.h"
#include "sqlite/page_checksum.h"

/*
 * A mapping that is larger than the file. When the file outgrows it a new one takes over, and the
 * old one stays, since others may be reading it.
 */
typedef struct window {
  uint8_t *start;
  size_t size;
  struct window *older;
  atomic_uchar seen[]; /* a bit for each page that has been read, and so verified */
} window;

struct kvl_pages {
  kvl_file *file;
  atomic_int users;
  size_t page_size; /* 0 if the file had no valid header, and is then never mapped */
  int page_shift;
  atomic_bool trusted;  /* see kvl_pages_use_checksums */
  atomic_bool reserved; /* whether pages have room for a checksum */
  atomic_int faulted;   /* once set, the windows are not used again */
  atomic_bool unmappable;
  _Atomic int64_t size; /* of the file, when a connection last asked */
  _Atomic(window *) newest;
};

static inline bool pages_summed(const kvl_pages *pages) {
  return pages->trusted && pages->reserved;
}

/* A window that covers the first `size` bytes; NULL if there can be none. */
window *pages_widen(kvl_pages *pages, size_t size);

#endif
