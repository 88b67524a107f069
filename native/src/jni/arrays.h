/* Java's byte arrays in native memory. Copied, not pinned, because a call may wait for the disk. */
#ifndef KVLITE_JNI_ARRAYS_H
#define KVLITE_JNI_ARRAYS_H

#include <jni.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* It must not move. */
typedef struct {
  uint8_t *data;
  size_t size;
  uint8_t small[1024]; /* holds a failure's message, so that fetching one cannot fail */
} array_copy;

/*
 * A null array gives null data. Without memory it returns false, with OutOfMemoryError pending and
 * nothing to free. HotSpot's GetByteArrayElements would leave no exception.
 */
bool array_copy_in(JNIEnv *env, jbyteArray array, array_copy *copy);

/* Writes the copy back to its array. */
void array_copy_back(JNIEnv *env, jbyteArray array, const array_copy *copy);

void array_copy_free(array_copy *copy);

#endif
