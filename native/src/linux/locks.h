/*
 * Gives SQLite file locks that belong to an open file description instead of the process.
 *
 * SQLite takes POSIX locks. A process loses those on a file when it closes any descriptor of it,
 * as a copy does, and they do not keep out a second SQLite in the same process. Locks of an open
 * file description have neither fault, and they conflict with POSIX locks on the same bytes, so
 * every other SQLite still sees them. Where the system lacks them, POSIX locks remain.
 */
#ifndef KVLITE_LOCKS_H
#define KVLITE_LOCKS_H

#include <stdbool.h>

/* Call it before SQLite opens a file. Harmless twice; false when memory runs out. */
bool locks_install(void);

#endif
