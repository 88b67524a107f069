/* Windows cannot shorten a mapped file, so the data file is never mapped there. */
#include "base/mapping.h"

#include <errno.h>

uint8_t *mapping_open(const kvl_file *file, size_t size, bool writable, atomic_int *faulted) {
  (void)file, (void)size, (void)writable, (void)faulted;
  errno = ENOSYS;
  return NULL;
}

void mapping_close(uint8_t *start, size_t size) { (void)start, (void)size; }

void mapping_will_need(const uint8_t *start, size_t size) { (void)start, (void)size; }

bool mapping_is_cached(const uint8_t *address) { return address != NULL; }

bool mapping_guards_java(void) { return false; }
