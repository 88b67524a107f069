#include "kvlite/file.h"

#include <errno.h>
#include <stdlib.h>

#include "windows/win32.h"

struct kvl_file {
  HANDLE handle; /* NULL until it is open */
  bool locked;
  SRWLOCK view_lock; /* keeps the view from ending under a write or a sync */
  uint8_t *view;
  size_t mapped;
};

kvl_file *kvl_file_new(void) {
  kvl_file *file = calloc(1, sizeof *file);
  if (file != NULL) InitializeSRWLock(&file->view_lock);
  return file;
}

static DWORD high(int64_t number) { return (DWORD)((uint64_t)number >> 32); }

static OVERLAPPED at(int64_t offset) {
  return (OVERLAPPED){.Offset = (DWORD)offset, .OffsetHigh = high(offset)};
}

/* A lock bars reading too, so it lies where a program that copies the file does not read. */
static const int64_t LOCKED_BYTE = INT64_C(1) << 40;

void kvl_file_free(kvl_file *file) {
  if (file->view != NULL) UnmapViewOfFile(file->view);
  /* Closing releases the lock too, but Windows does not say how soon. */
  OVERLAPPED byte = at(LOCKED_BYTE);
  if (file->locked) UnlockFileEx(file->handle, 0, 1, 0, &byte);
  if (file->handle != NULL) CloseHandle(file->handle);
  free(file);
}

/* Shares everything, so that the holder of a lock file can delete it. */
static int open_path(const char *path, size_t size, DWORD access, DWORD creation, DWORD flags,
                     HANDLE *out) {
  wchar_t *name = wide_path(path, size);
  if (name == NULL) return -errno;
  DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
  HANDLE handle = CreateFileW(name, access, sharing, NULL, creation, flags, NULL);
  bool opened = handle != INVALID_HANDLE_VALUE; /* NOLINT(performance-no-int-to-ptr) */
  int result = opened ? 0 : last_failure();
  free(name);
  *out = opened ? handle : NULL;
  return result;
}

static int still_named(HANDLE handle) {
  FILE_STANDARD_INFO info;
  if (!GetFileInformationByHandleEx(handle, FileStandardInfo, &info, sizeof info)) {
    return last_failure();
  }
  return info.DeletePending || info.NumberOfLinks == 0 ? -ENOENT : 0;
}

static int lock(HANDLE handle, DWORD kind) {
  OVERLAPPED byte = at(LOCKED_BYTE);
  if (!LockFileEx(handle, kind | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, &byte)) return last_failure();
  /* The last holder may have deleted the file after we opened it; such a lock keeps no one out. */
  int result = still_named(handle);
  return result == -ENOENT ? -EAGAIN : result;
}

int kvl_file_open(kvl_file *file, const char *path, size_t path_size, kvl_file_mode mode) {
  if (file->handle != NULL) return KVL_EARGUMENT;
  bool shared = mode == KVL_FILE_LOCK_SHARED;
  bool reading = shared || mode == KVL_FILE_READ;
  DWORD access = reading ? GENERIC_READ : GENERIC_READ | GENERIC_WRITE;
  DWORD creation = mode == KVL_FILE_CREATE ? CREATE_NEW : reading ? OPEN_EXISTING : OPEN_ALWAYS;
  int result = open_path(path, path_size, access, creation, FILE_ATTRIBUTE_NORMAL, &file->handle);
  if (result < 0 || mode == KVL_FILE_CREATE || mode == KVL_FILE_READ) return result;
  result = lock(file->handle, shared ? 0 : LOCKFILE_EXCLUSIVE_LOCK);
  file->locked = result == 0;
  if (!file->locked) {
    CloseHandle(file->handle);
    file->handle = NULL;
  }
  return result;
}

static HANDLE new_mapping(const kvl_file *file, int64_t size) {
  return CreateFileMappingW(file->handle, NULL, PAGE_READWRITE, high(size), (DWORD)size, NULL);
}

/* A larger mapping lengthens the file, which SetEndOfFile may not do while a view is open. */
int kvl_file_reserve(kvl_file *file, int64_t size) {
  HANDLE mapping = new_mapping(file, size);
  if (mapping == NULL) return last_failure();
  CloseHandle(mapping);
  return 0;
}

int64_t kvl_file_map(kvl_file *file, int64_t size) {
  HANDLE mapping = new_mapping(file, size);
  if (mapping == NULL) return last_failure();
  uint8_t *view = MapViewOfFile(mapping, FILE_MAP_WRITE, 0, 0, (size_t)size);
  int64_t result = view == NULL ? last_failure() : (int64_t)(intptr_t)view;
  CloseHandle(mapping);
  if (view == NULL) return result;
  AcquireSRWLockExclusive(&file->view_lock);
  if (file->view != NULL) UnmapViewOfFile(file->view);
  file->view = view;
  file->mapped = (size_t)size;
  ReleaseSRWLockExclusive(&file->view_lock);
  return result;
}

int64_t kvl_file_fault_flag(kvl_file *file) {
  (void)file;
  return -ENOSYS;
}

int64_t kvl_file_read(kvl_file *file, int64_t offset, uint8_t *out, size_t size) {
  if (offset < 0) return -EINVAL;
  size_t done = 0;
  for (DWORD part = 1; done < size && part > 0; done += part) {
    OVERLAPPED position = at(offset + (int64_t)done);
    if (!ReadFile(file->handle, out + done, (DWORD)min(size - done, MAXLONG), &part, &position)) {
      return GetLastError() == ERROR_HANDLE_EOF ? (int64_t)done : last_failure();
    }
  }
  return (int64_t)done;
}

int kvl_file_check(kvl_file *file) { return still_named(file->handle); }

/* Windows does not promise that WriteFile and a view agree, so what is mapped goes to the view. */
int kvl_file_write(kvl_file *file, int64_t offset, const uint8_t *data, size_t size) {
  if (offset < 0) return -EINVAL;
  int result = 0;
  AcquireSRWLockShared(&file->view_lock);
  size_t done = (size_t)offset < file->mapped ? min(size, file->mapped - (size_t)offset) : 0;
  if (done > 0) memcpy(file->view + offset, data, done);
  while (done < size && result == 0) {
    OVERLAPPED position = at(offset + (int64_t)done);
    DWORD written = 0;
    DWORD part = (DWORD)min(size - done, MAXLONG);
    if (!WriteFile(file->handle, data + done, part, &written, &position)) result = last_failure();
    done += written;
  }
  ReleaseSRWLockShared(&file->view_lock);
  return result;
}

/* The first call hands a view's pages to the disk, and the second waits for the disk. */
int kvl_file_sync(kvl_file *file) {
  AcquireSRWLockShared(&file->view_lock);
  int result = file->view == NULL || FlushViewOfFile(file->view, 0) ? 0 : last_failure();
  ReleaseSRWLockShared(&file->view_lock);
  return result < 0 || FlushFileBuffers(file->handle) ? result : last_failure();
}

/* No one can remove or replace a file that SQLite has open, so it needs no identity. */
int64_t kvl_file_identity(const char *path, size_t path_size) {
  (void)path, (void)path_size;
  return 0;
}

/* Windows documents no way to sync a directory. NTFS takes this one, and others may refuse it. */
int kvl_directory_sync(const char *path, size_t path_size) {
  HANDLE directory = NULL;
  int result = open_path(path, path_size, GENERIC_WRITE, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS,
                         &directory);
  if (result == 0) {
    result = FlushFileBuffers(directory) ? 0 : last_failure();
    CloseHandle(directory);
  }
  bool refused = result == -EACCES || result == -system_errno(ERROR_INVALID_FUNCTION) ||
                 result == -system_errno(ERROR_NOT_SUPPORTED);
  return refused ? 0 : result;
}
