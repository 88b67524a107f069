#include <errno.h>
#include <openssl/crypto.h>
#include <stdio.h>

#include "kvlite/sql.h"
#include "windows/win32.h"

/* Windows has no VFS that keeps other processes out, so KVL_SQL_EXCLUSIVE changes nothing. */
const char *system_vfs(int flags) {
  return flags & KVL_SQL_UNLOCKED ? "win32-longpath-none" : "win32-longpath";
}

int system_errno(int native) {
  switch (native) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
      return ENOENT;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
      return EEXIST;
    case ERROR_ACCESS_DENIED:
      return EACCES;
    case ERROR_LOCK_VIOLATION:
      return EAGAIN;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
      return ENOSPC;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
      return ENOMEM;
    default:
      return KVL_WINDOWS_ERRNO + (native & 0xffff);
  }
}

/* SQLite opens its files without FILE_SHARE_DELETE. */
uint64_t system_file_identity(const char *path) {
  (void)path;
  return 0;
}

system_function system_find_function(const char *name) {
  static const wchar_t inside = 0;
  DWORD flags =
      GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
  HMODULE self;
  if (!GetModuleHandleExW(flags, &inside, &self)) return NULL;
  return (system_function)GetProcAddress(self, name);
}

int64_t kvl_strerror(int error, char *out, size_t capacity) {
  if (error < KVL_WINDOWS_ERRNO) return text_out(strerror(error), out, capacity);
  DWORD native = (DWORD)(error - KVL_WINDOWS_ERRNO);
  DWORD flags =
      FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK;
  wchar_t words[256];
  char text[3 * ARRAYSIZE(words) + 32];
  DWORD length = FormatMessageW(flags, NULL, native, 0, words, ARRAYSIZE(words), NULL);
  int size = WideCharToMultiByte(CP_UTF8, 0, words, (int)length, text, sizeof text, NULL, NULL);
  (void)snprintf(text + size, sizeof text - (size_t)size, "(Windows error %lu)", native);
  return text_out(text, out, capacity);
}

/* Linked statically, OpenSSL does not learn that a thread has ended, and would leak its state. */
BOOL WINAPI DllMain(HINSTANCE library, DWORD reason, void *reserved);
BOOL WINAPI DllMain(HINSTANCE library, DWORD reason, void *reserved) {
  (void)library, (void)reserved;
  if (reason == DLL_THREAD_DETACH) OPENSSL_thread_stop();
  return TRUE;
}
