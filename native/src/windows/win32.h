/* Between the conventions of kvlite.h and those of Windows. */
#ifndef KVLITE_WIN32_H
#define KVLITE_WIN32_H

#include <windows.h>

#include "base/system.h"

/* What to return after a Windows function has failed. */
static inline int last_failure(void) { return -system_errno((int)GetLastError()); }

/* An absolute UTF-16 path of any length, for the caller to free; NULL, with errno set, if none. */
wchar_t *wide_path(const char *path, size_t size);

#endif
