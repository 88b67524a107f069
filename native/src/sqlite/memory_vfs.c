/*
 * Files in memory, shared by name among the connections that have them open. SQLite's own
 * in-memory databases have no write-ahead log, so there a cursor would block every writer.
 */
#include "sqlite/memory_vfs.h"

#include <sqlite3.h>
#include <stdlib.h>

#include "base/bytes.h"

enum { BLOCK = 64 * 1024 };

/* Zeroed blocks that never move. */
typedef struct {
  uint8_t **blocks;
  size_t count;
} block_list;

typedef struct memory_file {
  struct memory_file *next; /* guarded by files_mutex, as are the next two */
  char *name;               /* NULL for a temporary or a deleted file */
  int opens;
  sqlite3_mutex *mutex; /* guards the rest */
  block_list content;
  size_t size;
  int lockers;
  block_list wal_index;
  int index_locks[SQLITE_SHM_NLOCK]; /* the number of sharers, or -1 if exclusive */
} memory_file;

typedef struct {
  sqlite3_file base;
  memory_file *file;
  bool locked;
  bool index_locked[SQLITE_SHM_NLOCK];
} opening;

static memory_file *files;

/* SQLite keeps this one for a VFS of the application's. */
static sqlite3_mutex *files_mutex(void) { return sqlite3_mutex_alloc(SQLITE_MUTEX_STATIC_VFS3); }

static bool resize(block_list *list, size_t count, size_t block_size) {
  while (list->count > count) free(list->blocks[--list->count]);
  if (count == 0) {
    free(list->blocks);
    list->blocks = NULL;
  } else if (count > list->count) {
    uint8_t **blocks = realloc(list->blocks, count * sizeof *blocks);
    if (blocks == NULL) return false;
    list->blocks = blocks;
    for (; list->count < count; list->count++) {
      blocks[list->count] = calloc(1, block_size);
      if (blocks[list->count] == NULL) return false;
    }
  }
  return true;
}

static memory_file *enter(sqlite3_file *handle) {
  memory_file *file = ((opening *)handle)->file;
  sqlite3_mutex_enter(file->mutex);
  return file;
}

static int leave(memory_file *file, int code) {
  sqlite3_mutex_leave(file->mutex);
  return code;
}

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

static int file_read(sqlite3_file *handle, void *out, int amount, sqlite3_int64 offset) {
  memory_file *file = enter(handle);
  uint8_t *to = out;
  size_t at = (size_t)offset;
  size_t end = at + (size_t)amount;
  while (at < smaller(end, file->size)) {
    size_t part = smaller(smaller(end, file->size) - at, BLOCK - at % BLOCK);
    memcpy(to, file->content.blocks[at / BLOCK] + at % BLOCK, part);
    to += part;
    at += part;
  }
  memset(to, 0, end - at);
  return leave(file, at == end ? SQLITE_OK : SQLITE_IOERR_SHORT_READ);
}

static int file_write(sqlite3_file *handle, const void *data, int amount, sqlite3_int64 offset) {
  memory_file *file = enter(handle);
  const uint8_t *from = data;
  size_t end = (size_t)offset + (size_t)amount;
  if (end > file->size) {
    if (!resize(&file->content, end / BLOCK + 1, BLOCK)) return leave(file, SQLITE_IOERR_NOMEM);
    file->size = end;
  }
  for (size_t at = (size_t)offset; at < end;) {
    size_t part = smaller(end - at, BLOCK - at % BLOCK);
    memcpy(file->content.blocks[at / BLOCK] + at % BLOCK, from, part);
    from += part;
    at += part;
  }
  return leave(file, SQLITE_OK);
}

static int file_truncate(sqlite3_file *handle, sqlite3_int64 size) {
  memory_file *file = enter(handle);
  if ((size_t)size < file->size) {
    file->size = (size_t)size;
    resize(&file->content, file->size / BLOCK + 1, BLOCK);
  }
  return leave(file, SQLITE_OK);
}

static int file_size(sqlite3_file *handle, sqlite3_int64 *size) {
  memory_file *file = enter(handle);
  *size = (sqlite3_int64)file->size;
  return leave(file, SQLITE_OK);
}

/* With a write-ahead log these locks only tell a closing connection whether it is the last. */
static int file_lock(sqlite3_file *handle, int level) {
  opening *self = (opening *)handle;
  memory_file *file = enter(handle);
  bool locked = level != SQLITE_LOCK_NONE;
  file->lockers += locked - self->locked;
  self->locked = locked;
  return leave(file, level == SQLITE_LOCK_EXCLUSIVE && file->lockers > 1 ? SQLITE_BUSY : SQLITE_OK);
}

static int index_map(sqlite3_file *handle, int region, int size, int extend, void volatile **out) {
  memory_file *file = enter(handle);
  block_list *index = &file->wal_index;
  bool failed =
      extend && (size_t)region >= index->count && !resize(index, (size_t)region + 1, (size_t)size);
  *out = (size_t)region < index->count ? index->blocks[region] : NULL;
  return leave(file, failed ? SQLITE_IOERR_NOMEM : SQLITE_OK);
}

static int index_lock(sqlite3_file *handle, int first, int count, int flags) {
  bool *mine = ((opening *)handle)->index_locked;
  memory_file *file = enter(handle);
  int *locks = file->index_locks;
  bool locking = flags & SQLITE_SHM_LOCK;
  bool exclusive = flags & SQLITE_SHM_EXCLUSIVE;
  for (int i = first; locking && i < first + count; i++) {
    if (!mine[i] && (exclusive ? locks[i] != 0 : locks[i] < 0)) return leave(file, SQLITE_BUSY);
  }
  for (int i = first; i < first + count; i++) {
    if (mine[i] == locking) continue;
    mine[i] = locking;
    locks[i] += locking == exclusive ? -1 : 1;
  }
  return leave(file, SQLITE_OK);
}

static void index_barrier(sqlite3_file *handle) { leave(enter(handle), SQLITE_OK); }

static int file_close(sqlite3_file *handle) {
  file_lock(handle, SQLITE_LOCK_NONE);
  memory_file *file = ((opening *)handle)->file;
  sqlite3_mutex_enter(files_mutex());
  bool last = --file->opens == 0;
  if (last) {
    memory_file **link = &files;
    while (*link != file) link = &(*link)->next;
    *link = file->next;
  }
  sqlite3_mutex_leave(files_mutex());
  if (last) {
    resize(&file->content, 0, 0);
    resize(&file->wal_index, 0, 0);
    sqlite3_mutex_free(file->mutex);
    free(file->name);
    free(file);
  }
  return SQLITE_OK;
}

static int do_nothing(sqlite3_file *handle, int argument) {
  (void)handle, (void)argument;
  return SQLITE_OK;
}

static int never_reserved(sqlite3_file *handle, int *reserved) {
  (void)handle;
  *reserved = 0;
  return SQLITE_OK;
}

static int no_controls(sqlite3_file *handle, int operation, void *argument) {
  (void)handle, (void)operation, (void)argument;
  return SQLITE_NOTFOUND;
}

static int characteristics(sqlite3_file *handle) {
  (void)handle;
  return SQLITE_IOCAP_POWERSAFE_OVERWRITE;
}

static const sqlite3_io_methods METHODS = {
    .iVersion = 2,
    .xClose = file_close,
    .xRead = file_read,
    .xWrite = file_write,
    .xTruncate = file_truncate,
    .xSync = do_nothing,
    .xFileSize = file_size,
    .xLock = file_lock,
    .xUnlock = file_lock,
    .xCheckReservedLock = never_reserved,
    .xFileControl = no_controls,
    .xDeviceCharacteristics = characteristics,
    .xShmMap = index_map,
    .xShmLock = index_lock,
    .xShmBarrier = index_barrier,
    .xShmUnmap = do_nothing,
};

static memory_file *find(const char *name) {
  memory_file *file = name == NULL ? NULL : files;
  while (file != NULL && (file->name == NULL || strcmp(file->name, name) != 0)) file = file->next;
  return file;
}

static memory_file *create(const char *name) {
  memory_file *file = calloc(1, sizeof *file);
  if (file == NULL) return NULL;
  file->name = name == NULL ? NULL : strdup(name);
  file->mutex = sqlite3_mutex_alloc(SQLITE_MUTEX_FAST);
  if ((name != NULL && file->name == NULL) || file->mutex == NULL) {
    sqlite3_mutex_free(file->mutex);
    free(file->name);
    free(file);
    return NULL;
  }
  file->next = files;
  files = file;
  return file;
}

static int vfs_open(sqlite3_vfs *vfs, const char *name, sqlite3_file *handle, int flags,
                    int *out_flags) {
  (void)vfs;
  sqlite3_mutex_enter(files_mutex());
  memory_file *file = find(name);
  if (file == NULL && (flags & SQLITE_OPEN_CREATE)) file = create(name);
  if (file != NULL) file->opens++;
  sqlite3_mutex_leave(files_mutex());
  *(opening *)handle = (opening){.base.pMethods = file == NULL ? NULL : &METHODS, .file = file};
  if (out_flags != NULL) *out_flags = flags;
  return file == NULL ? SQLITE_CANTOPEN : SQLITE_OK;
}

static int vfs_delete(sqlite3_vfs *vfs, const char *name, int sync_directory) {
  (void)vfs, (void)sync_directory;
  sqlite3_mutex_enter(files_mutex());
  memory_file *file = find(name);
  if (file != NULL) {
    free(file->name);
    file->name = NULL;
  }
  sqlite3_mutex_leave(files_mutex());
  return SQLITE_OK;
}

static int vfs_access(sqlite3_vfs *vfs, const char *name, int flags, int *exists) {
  (void)vfs, (void)flags;
  sqlite3_mutex_enter(files_mutex());
  *exists = find(name) != NULL;
  sqlite3_mutex_leave(files_mutex());
  return SQLITE_OK;
}

static int vfs_full_name(sqlite3_vfs *vfs, const char *name, int capacity, char *out) {
  (void)vfs;
  sqlite3_snprintf(capacity, out, "%s", name);
  return SQLITE_OK;
}

static sqlite3_vfs memory;

static void register_vfs(const sqlite3_vfs *system) {
  memory = *system; /* for time, sleep and randomness */
  memory.zName = "kvlite-memory";
  memory.szOsFile = sizeof(opening);
  memory.xOpen = vfs_open;
  memory.xDelete = vfs_delete;
  memory.xAccess = vfs_access;
  memory.xFullPathname = vfs_full_name;
  sqlite3_vfs_register(&memory, 0);
}

const char *memory_vfs(void) {
  const sqlite3_vfs *system = sqlite3_vfs_find(NULL);
  if (system == NULL) return NULL;
  sqlite3_mutex_enter(files_mutex());
  if (memory.zName == NULL) register_vfs(system);
  sqlite3_mutex_leave(files_mutex());
  return memory.zName;
}
