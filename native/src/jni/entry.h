/* What the files of JNI entries share. */
#ifndef KVLITE_JNI_ENTRY_H
#define KVLITE_JNI_ENTRY_H

#include <jni.h>
#include <stdint.h>

/* The JVM finds an entry by its name, and needs no prototype. */
#pragma GCC diagnostic ignored "-Wmissing-prototypes"

/* Java holds a pointer as a long. */
static inline void *as_pointer(jlong address) {
  return (void *)(intptr_t)address; /* NOLINT(performance-no-int-to-ptr) */
}

#endif
