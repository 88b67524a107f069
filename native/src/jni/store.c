/*
 * The JNI entries of StoreConnection. Arrays are copied, not pinned, because a
 * call may wait for a lock or the disk. Where a copy fails, the JVM throws OutOfMemoryError.
 */
#include "kvlite/store.h"

#include "jni/entry.h"

enum { LARGEST_OUT = 4096 };

static jlong store_read(JNIEnv *env, jclass type, jlong store, jbyteArray key, jint form,
                        jbyteArray out) {
  (void)type;
  uint8_t value[LARGEST_OUT];
  jsize key_size = (*env)->GetArrayLength(env, key);
  jbyte *key_copy = (*env)->GetByteArrayElements(env, key, NULL);
  if (key_copy == NULL) return 0;
  int64_t result = kvl_store_read(as_pointer(store), (const char *)key_copy, (size_t)key_size,
                                  (kvl_store_form)form, value, sizeof value);
  (*env)->ReleaseByteArrayElements(env, key, key_copy, JNI_ABORT);
  if (result > 0 && result - 1 <= LARGEST_OUT) {
    (*env)->SetByteArrayRegion(env, out, 0, (jsize)(result - 1), (const jbyte *)value);
  }
  return result;
}

static jint store_write(JNIEnv *env, jclass type, jlong store, jint change, jbyteArray key,
                        jint form, jbyteArray value, jdouble now) {
  (void)type;
  jsize key_size = (*env)->GetArrayLength(env, key);
  jsize value_size = (*env)->GetArrayLength(env, value);
  jbyte *key_copy = (*env)->GetByteArrayElements(env, key, NULL);
  if (key_copy == NULL) return 0;
  jbyte *value_copy = (*env)->GetByteArrayElements(env, value, NULL);
  int result = 0;
  if (value_copy != NULL) {
    result = kvl_store_write(as_pointer(store), (kvl_store_change)change, (const char *)key_copy,
                             (size_t)key_size, (kvl_store_form)form, (const uint8_t *)value_copy,
                             (size_t)value_size, now);
    (*env)->ReleaseByteArrayElements(env, value, value_copy, JNI_ABORT);
  }
  (*env)->ReleaseByteArrayElements(env, key, key_copy, JNI_ABORT);
  return result;
}

JNIEXPORT jint kvl_jni_store(JNIEnv *env, jclass type) {
  static const JNINativeMethod entries[] = {
      {"read", "(J[BI[B)J", store_read},
      {"write", "(JI[BI[BD)I", store_write},
  };
  return BIND(env, type, entries);
}
