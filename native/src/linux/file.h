/* The inside of kvl_file. */
#ifndef KVLITE_LINUX_FILE_H
#define KVLITE_LINUX_FILE_H

#include "base/mapping.h"

struct kvl_file {
  int descriptor;
  char *name;
  uint8_t *mapping;
  size_t mapped;
  atomic_int faulted;
  _Atomic int64_t reserved;
};

#endif
