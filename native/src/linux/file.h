/* The inside of kvl_file. */
#ifndef KVLITE_LINUX_FILE_H
#define KVLITE_LINUX_FILE_H

#include <sys/stat.h>

#include "base/mapping.h"

struct kvl_file {
  int descriptor;
  char *name;
  uint64_t identity;
  uint8_t *mapping;
  size_t mapped;
  atomic_int faulted;
  _Atomic int64_t reserved;
};

/*
 * Like stat, but with only the inode, the device and the size. After anyone has asked for a file's
 * times, Linux records the time of its next write exactly, and the next sync has that to write too.
 */
int file_look_up(const char *name, struct stat *found);

static inline uint64_t file_identity(const struct stat *file) {
  return file->st_ino ^ __builtin_bswap64(file->st_dev) >> 1;
}

#endif
