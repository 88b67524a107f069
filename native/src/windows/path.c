#include <errno.h>
#include <stdlib.h>
#include <wchar.h>

#include "windows/win32.h"

/* A path that starts with one of these may exceed MAX_PATH, but is taken literally. */
static const wchar_t LITERAL_DRIVE[] = L"\\\\?\\";
static const wchar_t LITERAL_SHARE[] = L"\\\\?\\UNC";

/* Leaves room for what SQLite appends: "-journal" and the like. */
enum { LONGEST_PLAIN_PATH = MAX_PATH - 20 };

static void *fail(int error) {
  errno = error;
  return NULL;
}

static wchar_t *to_utf16(const char *text) {
  int count = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, NULL, 0);
  if (count == 0) return fail(EILSEQ);
  wchar_t *wide = calloc((size_t)count, sizeof *wide);
  if (wide != NULL) MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, count);
  return wide;
}

static char *to_utf8(const wchar_t *wide) {
  int size = WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide, -1, NULL, 0, NULL, NULL);
  if (size == 0) return fail(EILSEQ);
  char *text = malloc((size_t)size);
  if (text != NULL) WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size, NULL, NULL);
  return text;
}

/* `path` is absolute and normal, and has room for a prefix. */
static void lift_length_limit(wchar_t *path) {
  bool share = path[0] == L'\\';
  if (wcslen(path) <= LONGEST_PLAIN_PATH || (share && (path[2] == L'?' || path[2] == L'.'))) return;
  const wchar_t *prefix = share ? LITERAL_SHARE : LITERAL_DRIVE;
  const wchar_t *rest = share ? path + 1 : path;
  wmemmove(path + wcslen(prefix), rest, wcslen(rest) + 1);
  wmemcpy(path, prefix, wcslen(prefix));
}

static wchar_t *absolute(const wchar_t *path) {
  DWORD capacity = GetFullPathNameW(path, 0, NULL, NULL);
  if (capacity == 0) return fail(-last_failure());
  wchar_t *full = calloc(capacity + wcslen(LITERAL_SHARE), sizeof *full);
  if (full == NULL) return NULL;
  DWORD length = GetFullPathNameW(path, capacity, full, NULL);
  if (length == 0 || length >= capacity) { /* the working directory has just changed */
    free(full);
    return fail(ENOENT);
  }
  lift_length_limit(full);
  return full;
}

wchar_t *wide_path(const char *path, size_t size) {
  char *text = c_string(path, size);
  wchar_t *given = text == NULL ? NULL : to_utf16(text);
  wchar_t *full = given == NULL ? NULL : absolute(given);
  free(text);
  free(given);
  return full;
}

char *system_path(const char *path, size_t size) {
  /* These are no files to SQLite. */
  static const char MEMORY[] = ":memory:";
  if (size == 0 || (size == strlen(MEMORY) && memcmp(path, MEMORY, size) == 0)) {
    return c_string(path, size);
  }
  wchar_t *wide = wide_path(path, size);
  char *text = wide == NULL ? NULL : to_utf8(wide);
  free(wide);
  return text;
}
