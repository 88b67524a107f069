/* The table's reads, where JNA's overhead would show. */
#include "table/table.h"

#include <stdlib.h>

#include "jni/entry.h"

/* A key copied out of the Java heap: pinning it would hold up the collector during disk reads. */
typedef struct {
  uint8_t *data;
  size_t size;
  uint8_t small[128];
} key_copy;

static bool copy_key(JNIEnv *env, jbyteArray array, key_copy *key) {
  jsize size = array == NULL ? 0 : (*env)->GetArrayLength(env, array);
  key->size = (size_t)size;
  key->data = key->size <= sizeof key->small ? key->small : malloc(key->size);
  if (key->data == NULL) return false;
  if (size > 0) (*env)->GetByteArrayRegion(env, array, 0, size, (jbyte *)key->data);
  return true;
}

static void free_key(key_copy *key) {
  if (key->data != key->small) free(key->data);
}

static void copy_reply(JNIEnv *env, const buffer *reply, size_t from, jbyteArray out, jsize size) {
  (*env)->SetByteArrayRegion(env, out, 0, size, (const jbyte *)reply->data + from);
}

/* Also copies the start of the reply to `out`, which spares a small value a second call. */
static jlong get(JNIEnv *env, jclass type, jlong address, jbyteArray key_array, jbyteArray out) {
  (void)type;
  kvl_table *table = as_pointer(address);
  key_copy key;
  int64_t size = copy_key(env, key_array, &key) ? kvl_table_get(table, key.data, key.size)
                                                : sql_fail(table->sql, SQLITE_NOMEM);
  free_key(&key);
  jsize room = (*env)->GetArrayLength(env, out);
  if (size > 0) copy_reply(env, &table->sql->reply, 0, out, size < room ? (jsize)size : room);
  return size;
}

static jlong scan(JNIEnv *env, jclass type, jlong address, jint flags, jbyteArray low_array,
                  jbyteArray high_array, jint max_rows, jint max_size) {
  (void)type;
  kvl_table *table = as_pointer(address);
  key_copy low;
  key_copy high;
  bool copied = copy_key(env, low_array, &low);
  copied &= copy_key(env, high_array, &high);
  int64_t size = copied ? kvl_table_scan(table, flags, low.data, low.size, high.data, high.size,
                                         (size_t)max_rows, (size_t)max_size)
                        : sql_fail(table->sql, SQLITE_NOMEM);
  free_key(&low);
  free_key(&high);
  return size;
}

/* Copies a part of the reply, and lets go of the reply after its last part. */
static jint fetch(JNIEnv *env, jclass type, jlong address, jint from, jbyteArray out, jint size) {
  (void)type;
  kvl_sql *sql = ((kvl_table *)as_pointer(address))->sql;
  size_t end = (size_t)from + (size_t)size;
  if (from < 0 || size < 0 || end > sql->reply.size || size > (*env)->GetArrayLength(env, out)) {
    return sql_fail(sql, SQLITE_MISUSE);
  }
  if (size > 0) copy_reply(env, &sql->reply, (size_t)from, out, size);
  if (end == sql->reply.size) buffer_clear(&sql->reply);
  return 0;
}

JNIEXPORT jint kvl_jni_table(JNIEnv *env, jclass type) {
  static const JNINativeMethod entries[] = {
      {"get", "(J[B[B)J", get},
      {"scan", "(JI[B[BII)J", scan},
      {"fetch", "(JI[BI)I", fetch},
  };
  return BIND(env, type, entries);
}
