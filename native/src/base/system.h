/* What differs between operating systems, besides kvlite/file.h. Each has its directory. */
#ifndef KVLITE_SYSTEM_H
#define KVLITE_SYSTEM_H

#include "base/bytes.h"

/* The name of SQLite's VFS for a file on disk, given kvl_sql_open's flags; NULL without memory. */
const char *system_vfs(int flags);

/* Like c_string, and spelled so that the system takes the path whatever its length. */
char *system_path(const char *path, size_t size);

/* The errno for what sqlite3_system_errno reports. */
int system_errno(int native);

/*
 * A number that changes when an open file's name comes to mean another file. It is 0 if the name
 * means none, and on a system where an open file keeps its name.
 */
uint64_t system_file_identity(const char *path);

/* Stands for a function of any type. */
typedef void (*system_function)(void);

/* A function that this copy of the library exports, or NULL. */
system_function system_find_function(const char *name);

/* Like copy_out, for terminated text. */
static inline int64_t text_out(const char *text, char *out, size_t capacity) {
  return copy_out(text, strlen(text), out, capacity);
}

#endif
