/* Reads and writes of Java's arrays. They are copied, not pinned, since a call waits for the disk.
 */
#include "kvlite/file.h"

#include <errno.h>
#include <stdlib.h>

#include "jni/entry.h"

enum { ON_THE_STACK = 8 << 10, LARGEST_PART = 256 << 10 };

static jint least(jlong a, jlong b) { return (jint)(a < b ? a : b); }

/* Fills a range of `out`, and returns how much of it the file had. */
static jlong read_array(JNIEnv *env, jclass type, jlong file, jlong offset, jbyteArray out, jint at,
                        jint size) {
  (void)type;
  if (!holds(env, out, at, size)) return KVL_EARGUMENT;
  uint8_t small[ON_THE_STACK];
  uint8_t *part = size <= ON_THE_STACK ? small : malloc((size_t)least(size, LARGEST_PART));
  if (part == NULL) return -ENOMEM;
  jint done = 0;
  int64_t read = 1;
  while (done < size && read > 0) {
    read = kvl_file_read(as_pointer(file), offset + done, part,
                         (size_t)least(size - done, LARGEST_PART));
    if (read > 0) {
      (*env)->SetByteArrayRegion(env, out, at + done, (jint)read, (const jbyte *)part);
      done += (jint)read;
    }
  }
  if (part != small) free(part);
  return read < 0 ? read : done;
}

/* Writes a few bytes of `head` and then a range of `data`, in one system call if that is short. */
static jlong write_arrays(JNIEnv *env, jclass type, jlong file, jlong offset, jbyteArray head,
                          jbyteArray data, jint from, jint size) {
  (void)type;
  jint ready = (*env)->GetArrayLength(env, head);
  if (ready > ON_THE_STACK || !holds(env, data, from, size)) return KVL_EARGUMENT;
  uint8_t small[ON_THE_STACK];
  jint room = least((jlong)ready + size, LARGEST_PART);
  uint8_t *part = room <= ON_THE_STACK ? small : malloc((size_t)room);
  if (part == NULL) return -ENOMEM;
  (*env)->GetByteArrayRegion(env, head, 0, ready, (jbyte *)part);
  int result;
  do {
    jint more = least(size, room - ready);
    (*env)->GetByteArrayRegion(env, data, from, more, (jbyte *)part + ready);
    result = kvl_file_write(as_pointer(file), offset, part, (size_t)ready + (size_t)more);
    offset += ready + more;
    from += more;
    size -= more;
    ready = 0;
  } while (result == 0 && size > 0);
  if (part != small) free(part);
  return result;
}

JNIEXPORT jint kvl_jni_file(JNIEnv *env, jclass type) {
  static const JNINativeMethod entries[] = {
      {"read", "(JJ[BII)J", read_array},
      {"write", "(JJ[B[BII)J", write_arrays},
  };
  return BIND(env, type, entries);
}
