/* SQL's LIKE, case-sensitive. SQLite's own stops at a NUL, and so confuses "a" with "a\0b". */
#ifndef KVLITE_LIKE_H
#define KVLITE_LIKE_H

#include "base/bytes.h"

/* Whether UTF-8 text matches a pattern, in which % is any run of characters and _ is any one. */
bool like(slice pattern, slice text);

/* The part of a pattern before its first wildcard, with which every match starts. */
slice like_prefix(slice pattern);

#endif
