#include "sqlite/cache_only.h"

#include <stddef.h>

/* The locks before it are the writer's, the checkpointer's and recovery's:
 * sqlite.org/walformat.html */
enum { FIRST_READ_LOCK = 3 };

static const gated_file *gate_of(const sqlite3_file *file) {
  return (const gated_file *)file->pMethods;
}

static int gated_read(sqlite3_file *file, void *out, int size, sqlite3_int64 offset) {
  const gated_file *gated = gate_of(file);
  return *gated->on ? SQLITE_ABORT : gated->original->xRead(file, out, size, offset);
}

static int gated_lock(sqlite3_file *file, int first, int count, int flags) {
  const gated_file *gated = gate_of(file);
  if (*gated->on && first >= FIRST_READ_LOCK && (flags & SQLITE_SHM_SHARED)) return SQLITE_OK;
  return gated->original->xShmLock(file, first, count, flags);
}

static void wrap(gated_file *gated, sqlite3_file *file, const bool *on) {
  *gated = (gated_file){*file->pMethods, file->pMethods, file, on};
  gated->methods.xRead = gated_read;
  gated->methods.xShmLock = gated_lock;
  /* Version 2 lacks xFetch, through which SQLite would read a mapped file past the gate. */
  gated->methods.iVersion = 2;
  file->pMethods = &gated->methods;
}

static void unwrap(const gated_file *gated) {
  if (gated->file != NULL) gated->file->pMethods = gated->original;
}

static sqlite3_file *open_file(sqlite3 *db, int which) {
  sqlite3_file *file = NULL;
  sqlite3_file_control(db, "main", which, &file);
  return file != NULL && file->pMethods != NULL && file->pMethods->iVersion >= 2 ? file : NULL;
}

void cache_only_install(cache_only *gate, sqlite3 *db) {
  sqlite3_file *database = open_file(db, SQLITE_FCNTL_FILE_POINTER);
  sqlite3_file *log = open_file(db, SQLITE_FCNTL_JOURNAL_POINTER);
  /* Between transactions only a write-ahead log is open. Without one, `on` changes nothing. */
  if (database == NULL || log == NULL) return;
  wrap(&gate->database, database, &gate->on);
  wrap(&gate->log, log, &gate->on);
}

void cache_only_remove(cache_only *gate) {
  unwrap(&gate->database);
  unwrap(&gate->log);
}
