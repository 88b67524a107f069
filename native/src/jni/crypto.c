/* The JNI entries of AesGcm, which has checked every range. */
#include "kvlite/crypto.h"

#include <errno.h>
#include <openssl/crypto.h>

#include "jni/entry.h"

/* Arrays are pinned for one slice at a time, so no message holds up the garbage collector long. */
enum { SLICE = 256 * 1024, LONGEST_KEY = 32 };

/* Passes a range of `in` through the cipher into `out`, or as associated data if that is NULL. */
static int feed(JNIEnv *env, kvl_gcm *gcm, jbyteArray in, jint in_at, jbyteArray out, jint out_at,
                jint size) {
  int result = 0;
  for (jint done = 0, step; result == 0 && done < size; done += step) {
    step = size - done < SLICE ? size - done : SLICE;
    uint8_t *from = (*env)->GetPrimitiveArrayCritical(env, in, NULL);
    if (from == NULL) return -ENOMEM;
    if (out == NULL) {
      result = kvl_gcm_associate(gcm, from + in_at + done, (size_t)step);
    } else {
      uint8_t *to = (*env)->GetPrimitiveArrayCritical(env, out, NULL);
      result = to == NULL
                   ? -ENOMEM
                   : kvl_gcm_update(gcm, from + in_at + done, to + out_at + done, (size_t)step);
      if (to != NULL) (*env)->ReleasePrimitiveArrayCritical(env, out, to, 0);
    }
    (*env)->ReleasePrimitiveArrayCritical(env, in, from, JNI_ABORT);
  }
  return result;
}

static jint crypt_message(JNIEnv *env, jclass type, jlong pointer, jint direction, jbyteArray nonce,
                          jbyteArray associated, jbyteArray in, jint in_at, jbyteArray out,
                          jint out_at, jint size, jbyteArray tag, jint tag_at) {
  (void)type;
  kvl_gcm *gcm = as_pointer(pointer);
  uint8_t nonce_copy[KVL_GCM_NONCE_SIZE];
  uint8_t tag_copy[KVL_GCM_TAG_SIZE];
  (*env)->GetByteArrayRegion(env, nonce, 0, sizeof nonce_copy, (jbyte *)nonce_copy);
  if (direction == KVL_GCM_OPEN) {
    (*env)->GetByteArrayRegion(env, tag, tag_at, sizeof tag_copy, (jbyte *)tag_copy);
  }
  int result = kvl_gcm_begin(gcm, (kvl_gcm_direction)direction, nonce_copy);
  if (result == 0 && associated != NULL) {
    result = feed(env, gcm, associated, 0, NULL, 0, (*env)->GetArrayLength(env, associated));
  }
  if (result == 0) result = feed(env, gcm, in, in_at, out, out_at, size);
  if (result == 0) result = kvl_gcm_end(gcm, tag_copy);
  if (result == 0 && direction == KVL_GCM_SEAL) {
    (*env)->SetByteArrayRegion(env, tag, tag_at, sizeof tag_copy, (const jbyte *)tag_copy);
  }
  return result;
}

/* Not through JNA, which would leave its copy of the key in freed memory. */
static jint set_key(JNIEnv *env, jclass type, jlong gcm, jbyteArray key) {
  (void)type;
  jint size = (*env)->GetArrayLength(env, key);
  if (size > LONGEST_KEY) return KVL_EARGUMENT;
  uint8_t copy[LONGEST_KEY];
  (*env)->GetByteArrayRegion(env, key, 0, size, (jbyte *)copy);
  int result = kvl_gcm_key(as_pointer(gcm), copy, (size_t)size);
  OPENSSL_cleanse(copy, sizeof copy);
  return result;
}

static jint crypt_once(JNIEnv *env, jclass type, jbyteArray key, jint direction, jbyteArray nonce,
                       jbyteArray in, jbyteArray out, jint out_at, jbyteArray tag) {
  kvl_gcm *gcm = kvl_gcm_new();
  if (gcm == NULL) return -ENOMEM;
  int result = set_key(env, type, (intptr_t)gcm, key);
  if (result == 0) {
    result = crypt_message(env, type, (intptr_t)gcm, direction, nonce, NULL, in, 0, out, out_at,
                           (*env)->GetArrayLength(env, in), tag, 0);
  }
  kvl_gcm_free(gcm);
  return result;
}

JNIEXPORT jint kvl_jni_crypto(JNIEnv *env, jclass type) {
  static const JNINativeMethod entries[] = {
      {"key", "(J[B)I", set_key},
      {"crypt", "(JI[B[B[BI[BII[BI)I", crypt_message},
      {"cryptOnce", "([BI[B[B[BI[B)I", crypt_once},
  };
  return BIND(env, type, entries);
}
