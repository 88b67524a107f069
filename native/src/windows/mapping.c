/* Windows cannot shorten a mapped file, so the data file is never mapped there. */
#include "base/mapping.h"

#include <errno.h>

uint8_t *mapping_open(const kvl_file *file, size_t size, mapping_use use, atomic_int *faulted) {
  (void)file, (void)size, (void)use, (void)faulted;
  errno = ENOSYS;
  return NULL;
}

void mapping_close(uint8_t *start, size_t size) { (void)start, (void)size; }

void mapping_will_need(const uint8_t *start, size_t size) { (void)start, (void)size; }

bool mapping_guards_java(void) { return false; }
