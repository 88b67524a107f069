#include "linux/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

/* Repeats a call that a signal interrupted. musl lacks glibc's TEMP_FAILURE_RETRY. */
#define RETRY(result, call) \
  do {                      \
    (result) = (call);      \
  } while ((result) < 0 && errno == EINTR)

kvl_file *kvl_file_new(void) {
  kvl_file *file = malloc(sizeof *file);
  if (file != NULL) *file = (kvl_file){.descriptor = -1};
  return file;
}

void kvl_file_free(kvl_file *file) {
  mapping_close(file->mapping, file->mapped);
  if (file->descriptor >= 0) {
    /* A child between fork and exec shares the descriptor, and would keep the lock. */
    flock(file->descriptor, LOCK_UN);
    close(file->descriptor);
  }
  free(file->name);
  free(file);
}

static int open_name(const char *name, int flags) {
  int descriptor;
  RETRY(descriptor, open(name, flags | O_CLOEXEC, 0644));
  return descriptor < 0 ? -errno : descriptor;
}

int file_look_up(const char *name, struct stat *found) {
#ifdef STATX_INO
  struct statx some;
  if (statx(AT_FDCWD, name, 0, STATX_INO | STATX_SIZE, &some) == 0) {
    found->st_ino = some.stx_ino;
    found->st_dev = makedev(some.stx_dev_major, some.stx_dev_minor);
    found->st_size = (off_t)some.stx_size;
    return 0;
  }
#endif
  return stat(name, found) == 0 ? 0 : -errno;
}

static bool still_named(int descriptor, const char *name) {
  struct stat held;
  struct stat named = {0};
  return fstat(descriptor, &held) == 0 && file_look_up(name, &named) == 0 &&
         file_identity(&held) == file_identity(&named);
}

static int open_locked(const char *name, int flags, int lock) {
  int descriptor = open_name(name, flags);
  if (descriptor < 0) return descriptor;
  int result = flock(descriptor, lock | LOCK_NB) == 0 ? descriptor : -errno;
  /* The last holder may have deleted the file after we opened it; such a lock keeps no one out. */
  if (result >= 0 && !still_named(descriptor, name)) result = -EAGAIN;
  if (result < 0) close(descriptor);
  return result;
}

int kvl_file_open(kvl_file *file, const char *path, size_t path_size, kvl_file_mode mode) {
  if (file->descriptor >= 0) return KVL_EARGUMENT;
  char *name = c_string(path, path_size);
  if (name == NULL) return -errno;
  int result = mode == KVL_FILE_CREATE        ? open_name(name, O_RDWR | O_CREAT | O_EXCL)
               : mode == KVL_FILE_READ        ? open_name(name, O_RDONLY)
               : mode == KVL_FILE_LOCK_SHARED ? open_locked(name, O_RDONLY, LOCK_SH)
                                              : open_locked(name, O_RDWR | O_CREAT, LOCK_EX);
  if (result < 0) {
    free(name);
    return result;
  }
  file->name = name;
  file->descriptor = result;
  struct stat held;
  if (fstat(result, &held) != 0) return -errno;
  file->identity = file_identity(&held);
  return 0;
}

int kvl_file_reserve(kvl_file *file, int64_t size) {
  int error;
  do {
    error = posix_fallocate(file->descriptor, 0, size);
  } while (error == EINTR);
  if (error == 0) file->reserved = size;
  return -error;
}

int64_t kvl_file_map(kvl_file *file, int64_t size) {
  uint8_t *mapping = mapping_open(file, (size_t)size, true, &file->faulted);
  if (mapping == NULL) return -errno;
  mapping_close(file->mapping, file->mapped);
  file->mapping = mapping;
  file->mapped = (size_t)size;
  return (int64_t)(intptr_t)mapping;
}

int64_t kvl_file_fault_flag(kvl_file *file) {
  return mapping_guards_java() ? (int64_t)(intptr_t)&file->faulted : -ENOSYS;
}

int64_t kvl_file_read(kvl_file *file, int64_t offset, uint8_t *out, size_t size) {
  size_t done = 0;
  for (ssize_t part = 1; done < size && part > 0; done += (size_t)part) {
    RETRY(part, pread(file->descriptor, out + done, size - done, offset + (int64_t)done));
    if (part < 0) return -errno;
  }
  return (int64_t)done;
}

int kvl_file_write(kvl_file *file, int64_t offset, const uint8_t *data, size_t size) {
  while (size > 0) {
    ssize_t written;
    RETRY(written, pwrite(file->descriptor, data, size, offset));
    if (written < 0) return -errno;
    data += written;
    offset += written;
    size -= (size_t)written;
  }
  return 0;
}

/* Linux writes the pages dirtied through a mapping too. */
int kvl_file_sync(kvl_file *file) {
  int result;
  RETRY(result, fdatasync(file->descriptor));
  return result == 0 ? 0 : -errno;
}

int kvl_file_check(kvl_file *file) {
  int64_t reserved = file->reserved;
  struct stat named = {0};
  int result = file_look_up(file->name, &named);
  if (result < 0) return result;
  if (file_identity(&named) != file->identity) return -ENOENT;
  return file->faulted || named.st_size < reserved ? -EIO : 0;
}

int64_t kvl_file_identity(const char *path, size_t path_size) {
  char *name = c_string(path, path_size);
  if (name == NULL) return -errno;
  struct stat found = {0};
  int result = file_look_up(name, &found);
  free(name);
  return result < 0 ? result : (int64_t)(file_identity(&found) & INT64_MAX);
}

int kvl_directory_sync(const char *path, size_t path_size) {
  char *name = c_string(path, path_size);
  if (name == NULL) return -errno;
  int descriptor = open_name(name, O_RDONLY | O_DIRECTORY);
  free(name);
  if (descriptor < 0) return descriptor;
  int result;
  RETRY(result, fsync(descriptor));
  /* EINVAL: this file system has no such thing as an unsynced directory. */
  result = result == 0 || errno == EINVAL ? 0 : -errno;
  close(descriptor);
  return result;
}
