/* The JNI entries of StoreConnection, which waits for the write lock by itself. */
#include "store/store.h"

#include "jni/arrays.h"
#include "jni/entry.h"

enum { LARGEST_OUT = 4096 };

static jlong store_read(JNIEnv *env, jclass type, jlong store, jbyteArray key_array, jint form,
                        jbyteArray out) {
  (void)type;
  uint8_t value[LARGEST_OUT];
  array_copy key;
  if (!array_copy_in(env, key_array, &key)) return 0;
  int64_t result = kvl_store_read(as_pointer(store), (const char *)key.data, key.size,
                                  (kvl_store_form)form, value, sizeof value);
  array_copy_free(&key);
  if (result > 0 && result - 1 <= LARGEST_OUT) {
    (*env)->SetByteArrayRegion(env, out, 0, (jsize)(result - 1), (const jbyte *)value);
  }
  return result;
}

static jint store_write(JNIEnv *env, jclass type, jlong store, jint change, jbyteArray key_array,
                        jint form, jbyteArray value_array, jdouble now) {
  (void)type;
  array_copy key;
  array_copy value;
  if (!array_copy_in(env, key_array, &key)) return 0;
  int result = 0;
  if (array_copy_in(env, value_array, &value)) {
    store_fail_when_busy(as_pointer(store), true);
    result = kvl_store_write(as_pointer(store), (kvl_store_change)change, (const char *)key.data,
                             key.size, (kvl_store_form)form, value.data, value.size, now);
    store_fail_when_busy(as_pointer(store), false);
    array_copy_free(&value);
  }
  array_copy_free(&key);
  return result;
}

static jint store_transact(JNIEnv *env, jclass type, jlong store, jint step) {
  (void)env;
  (void)type;
  store_fail_when_busy(as_pointer(store), true);
  int result = kvl_store_transact(as_pointer(store), (kvl_store_step)step);
  store_fail_when_busy(as_pointer(store), false);
  return result;
}

JNIEXPORT jint kvl_jni_store(JNIEnv *env, jclass type) {
  static const JNINativeMethod entries[] = {
      {"read", "(J[BI[B)J", store_read},
      {"write", "(JI[BI[BD)I", store_write},
      {"transact", "(JI)I", store_transact},
  };
  return BIND(env, type, entries);
}
