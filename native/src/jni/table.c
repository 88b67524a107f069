/* The table's reads, where JNA's overhead would show, and every call that takes users' bytes. */
#include "table/table.h"

#include <stdlib.h>

#include "jni/entry.h"

/* Bytes copied out of the Java heap: pinning them would hold up the collector during disk reads. */
typedef struct {
  uint8_t *data;
  size_t size;
  uint8_t small[128];
} heap_copy;

/* The range must be within the array. False when memory runs out. */
static bool copy_range(JNIEnv *env, jbyteArray array, jint from, jint size, heap_copy *copy) {
  copy->size = (size_t)size;
  copy->data = copy->size <= sizeof copy->small ? copy->small : malloc(copy->size);
  if (copy->data == NULL) return false;
  if (size > 0) (*env)->GetByteArrayRegion(env, array, from, size, (jbyte *)copy->data);
  return true;
}

static bool copy_key(JNIEnv *env, jbyteArray array, heap_copy *copy) {
  return copy_range(env, array, 0, array == NULL ? 0 : (*env)->GetArrayLength(env, array), copy);
}

static void free_copy(heap_copy *copy) {
  if (copy->data != copy->small) free(copy->data);
}

static void copy_reply(JNIEnv *env, const buffer *reply, size_t from, jbyteArray out, jsize size) {
  (*env)->SetByteArrayRegion(env, out, 0, size, (const jbyte *)reply->data + from);
}

/* Also copies the start of the reply to `out`, which spares a small value a second call. */
static jlong get(JNIEnv *env, jclass type, jlong address, jbyteArray key_array, jboolean key_only,
                 jbyteArray out) {
  (void)type;
  kvl_table *table = as_pointer(address);
  heap_copy key;
  int64_t size = copy_key(env, key_array, &key)
                     ? (key_only ? kvl_table_find : kvl_table_get)(table, key.data, key.size)
                     : sql_fail(table->sql, SQLITE_NOMEM);
  free_copy(&key);
  jsize room = (*env)->GetArrayLength(env, out);
  if (size > 0) copy_reply(env, &table->sql->reply, 0, out, size < room ? (jsize)size : room);
  return size;
}

static jlong get_many(JNIEnv *env, jclass type, jlong address, jbyteArray array, jint from,
                      jint size, jint max_size) {
  (void)type;
  kvl_table *table = as_pointer(address);
  if (!holds(env, array, from, size)) return sql_fail(table->sql, SQLITE_MISUSE);
  heap_copy keys;
  int64_t result = copy_range(env, array, from, size, &keys)
                       ? kvl_table_get_many(table, keys.data, keys.size, (size_t)max_size)
                       : sql_fail(table->sql, SQLITE_NOMEM);
  free_copy(&keys);
  return result;
}

static jlong apply(JNIEnv *env, jclass type, jlong address, jbyteArray array, jint from,
                   jint size) {
  (void)type;
  kvl_table *table = as_pointer(address);
  if (!holds(env, array, from, size)) return sql_fail(table->sql, SQLITE_MISUSE);
  heap_copy edits;
  int result = copy_range(env, array, from, size, &edits)
                   ? kvl_table_apply(table, edits.data, edits.size)
                   : sql_fail(table->sql, SQLITE_NOMEM);
  free_copy(&edits);
  return result;
}

static jlong scan(JNIEnv *env, jclass type, jlong address, jint flags, jbyteArray low_array,
                  jbyteArray high_array, jint max_rows, jint max_size) {
  (void)type;
  kvl_table *table = as_pointer(address);
  heap_copy low;
  heap_copy high;
  bool copied = copy_key(env, low_array, &low);
  copied &= copy_key(env, high_array, &high);
  int64_t size = copied ? kvl_table_scan(table, flags, low.data, low.size, high.data, high.size,
                                         (size_t)max_rows, (size_t)max_size)
                        : sql_fail(table->sql, SQLITE_NOMEM);
  free_copy(&low);
  free_copy(&high);
  return size;
}

static jlong delete_range(JNIEnv *env, jclass type, jlong address, jint flags, jbyteArray low_array,
                          jbyteArray high_array) {
  (void)type;
  kvl_table *table = as_pointer(address);
  heap_copy low;
  heap_copy high;
  bool copied = copy_key(env, low_array, &low);
  copied &= copy_key(env, high_array, &high);
  int64_t rows =
      copied ? kvl_table_delete_range(table, flags, low.data, low.size, high.data, high.size)
             : sql_fail(table->sql, SQLITE_NOMEM);
  free_copy(&low);
  free_copy(&high);
  return rows;
}

/* Copies a part of the reply, and lets go of the reply after its last part. */
static jint fetch(JNIEnv *env, jclass type, jlong address, jint from, jbyteArray out, jint size) {
  (void)type;
  kvl_sql *sql = ((kvl_table *)as_pointer(address))->sql;
  size_t end = (size_t)from + (size_t)size;
  if (from < 0 || end > sql->reply.size || !holds(env, out, 0, size)) {
    return sql_fail(sql, SQLITE_MISUSE);
  }
  if (size > 0) copy_reply(env, &sql->reply, (size_t)from, out, size);
  if (end == sql->reply.size) buffer_clear(&sql->reply);
  return 0;
}

JNIEXPORT jint kvl_jni_table(JNIEnv *env, jclass type) {
  static const JNINativeMethod entries[] = {
      {"get", "(J[BZ[B)J", get},     {"getMany", "(J[BIII)J", get_many},
      {"scan", "(JI[B[BII)J", scan}, {"fetch", "(JI[BI)I", fetch},
      {"apply", "(J[BII)J", apply},  {"deleteRange", "(JI[B[B)J", delete_range},
  };
  return BIND(env, type, entries);
}
