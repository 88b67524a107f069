/* What the JNI entries need beyond kvlite/store.h. */
#ifndef KVLITE_STORE_INTERNAL_H
#define KVLITE_STORE_INTERNAL_H

#include <stdbool.h>

#include "kvlite/store.h"

/* While this is on, a call that meets a lock fails at once, and its caller may do the waiting. */
void store_fail_when_busy(kvl_store *store, bool on);

#endif
