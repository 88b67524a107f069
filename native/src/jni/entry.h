/*
 * What the files of JNI entries share.
 *
 * No entry is found by the name of its Java class, which shading may change. Each file exports one
 * function, kvl_jni_GROUP, and a class passes itself to that through Library.bindJni. These
 * functions are no part of the C API.
 */
#ifndef KVLITE_JNI_ENTRY_H
#define KVLITE_JNI_ENTRY_H

#include <jni.h>
#include <stdbool.h>
#include <stdint.h>

/* Java finds kvl_jni_GROUP by its name, and needs no prototype. */
#pragma GCC diagnostic ignored "-Wmissing-prototypes"

/* Binds an array of JNINativeMethod to a class. A mismatch leaves NoSuchMethodError pending. */
#define BIND(env, type, entries) \
  (*(env))->RegisterNatives(env, type, entries, sizeof(entries) / sizeof(JNINativeMethod))

/* Java holds a pointer as a long. */
static inline void *as_pointer(jlong address) {
  return (void *)(intptr_t)address; /* NOLINT(performance-no-int-to-ptr) */
}

/* Whether a range lies within an array. */
static inline bool holds(JNIEnv *env, jbyteArray array, jint from, jint size) {
  return from >= 0 && size >= 0 && size <= (*env)->GetArrayLength(env, array) - from;
}

#endif
