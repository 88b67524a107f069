/*
 * Lock files, logs and runs. The conventions are in kvlite.h.
 *
 * Java's own channels will not do: an interrupt closes them, their locks vanish when any code in
 * the process closes the same file, and they can neither reserve space nor unmap.
 */
#ifndef KVLITE_FILE_H
#define KVLITE_FILE_H

#include "base.h"

typedef struct kvl_file kvl_file;

typedef enum {
  KVL_FILE_CREATE,         /* a file that must not exist yet */
  KVL_FILE_LOCK_EXCLUSIVE, /* created if need be; -EAGAIN if it is locked */
  KVL_FILE_LOCK_SHARED,    /* must exist; -EAGAIN if it is locked exclusively */
  KVL_FILE_READ,           /* must exist */
} kvl_file_mode;

KVL_API kvl_file *kvl_file_new(void);

/* Unmaps, unlocks and closes the file. */
KVL_API void kvl_file_free(kvl_file *file);

KVL_API int kvl_file_open(kvl_file *file, const char *path, size_t path_size, kvl_file_mode mode);

/* Allocates the first `size` bytes on disk, so that writing them cannot run out of space. */
KVL_API int kvl_file_reserve(kvl_file *file, int64_t size);

/* Maps the first `size` bytes and returns their address. Success ends the earlier mapping. */
KVL_API int64_t kvl_file_map(kvl_file *file, int64_t size);

/*
 * The address of an int that becomes 1 when a store to the mapping has gone nowhere, because the
 * file was cut short or the disk failed. -ENOSYS where such a store would be an error of the JVM's.
 */
KVL_API int64_t kvl_file_fault_flag(kvl_file *file);

/* The functions below may run beside any other call but kvl_file_free. */

/* Returns how many bytes there were, which is fewer than `size` only at the end of the file. */
KVL_API int64_t kvl_file_read(kvl_file *file, int64_t offset, uint8_t *out, size_t size);
KVL_API int kvl_file_write(kvl_file *file, int64_t offset, const uint8_t *data, size_t size);
KVL_API int kvl_file_sync(kvl_file *file);

/* -ENOENT if the file's path no longer leads to it, and -EIO if it has lost reserved bytes. */
KVL_API int kvl_file_check(kvl_file *file);

/* A number that tells the file at a path from all others that exist, or 0 where there is none. */
KVL_API int64_t kvl_file_identity(const char *path, size_t path_size);

/* Makes the names in a directory durable. */
KVL_API int kvl_directory_sync(const char *path, size_t path_size);

#endif
