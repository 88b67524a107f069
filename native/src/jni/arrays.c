#include "jni/arrays.h"

#include <stdio.h>
#include <stdlib.h>

static void throw_out_of_memory(JNIEnv *env, jsize size) {
  char message[64];
  (void)snprintf(message, sizeof message, "no native memory for %ld bytes", (long)size);
  /* If either call fails, it leaves an error of its own. */
  jclass error = (*env)->FindClass(env, "java/lang/OutOfMemoryError");
  if (error != NULL) (*env)->ThrowNew(env, error, message);
}

bool array_copy_in(JNIEnv *env, jbyteArray array, array_copy *copy) {
  copy->data = NULL;
  copy->size = 0;
  if (array == NULL) return true;
  jsize size = (*env)->GetArrayLength(env, array);
  copy->data = (size_t)size <= sizeof copy->small ? copy->small : malloc((size_t)size);
  if (copy->data == NULL) {
    throw_out_of_memory(env, size);
    return false;
  }
  copy->size = (size_t)size;
  (*env)->GetByteArrayRegion(env, array, 0, size, (jbyte *)copy->data);
  return true;
}

void array_copy_back(JNIEnv *env, jbyteArray array, const array_copy *copy) {
  if (array == NULL) return;
  (*env)->SetByteArrayRegion(env, array, 0, (jsize)copy->size, (const jbyte *)copy->data);
}

void array_copy_free(array_copy *copy) {
  if (copy->data != copy->small) free(copy->data);
}
