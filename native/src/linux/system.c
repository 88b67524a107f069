#include "base/system.h"

#include <dlfcn.h>
#include <sys/stat.h>

#include "kvlite/sql.h"
#include "linux/file.h"
#include "linux/locks.h"

const char *system_vfs(int flags) {
  if (!locks_install()) return NULL;
  if (flags & KVL_SQL_UNLOCKED) return "unix-none";
  return flags & KVL_SQL_EXCLUSIVE ? "unix-excl" : "unix";
}

char *system_path(const char *path, size_t size) { return c_string(path, size); }

int system_errno(int native) { return native; }

uint64_t system_file_identity(const char *path) {
  struct stat file = {0};
  return file_look_up(path, &file) == 0 ? file_identity(&file) : 0;
}

system_function system_find_function(const char *name) {
  Dl_info self;
  if (dladdr((void *)system_find_function, &self) == 0) return NULL;
  void *library = dlopen(self.dli_fname, RTLD_NOW | RTLD_NOLOAD);
  if (library == NULL) return NULL;
  system_function function = (system_function)dlsym(library, name);
  dlclose(library);
  return function;
}

int64_t kvl_strerror(int error, char *out, size_t capacity) {
  return text_out(strerror(error), out, capacity);
}
