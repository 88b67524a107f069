/*
 * JNI entries that pass their arguments on to a C function, as JNA's direct mapping does. Binder
 * says where they stand in for it.
 *
 * One shape of call serves every function, because every 64-bit ABI that kvlite builds for gives an
 * integer or a pointer a whole register or stack slot, and lets a caller pass more than is taken.
 */
#ifndef KVLITE_JNI_FORWARD_H
#define KVLITE_JNI_FORWARD_H

#include "base/system.h"

/*
 * An entry for a method with the given JNI descriptor, whose parameters are int, long or byte[] and
 * whose result is int, long or void. NULL for any other, or when the entries have run out. For one
 * thread at a time.
 */
void *forwarding_entry(system_function function, const char *descriptor);

#endif
