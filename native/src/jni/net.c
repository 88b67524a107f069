/* The JNI entries of NativeSocket: the two calls that each request makes. */
#include "jni/entry.h"
#include "kvlite/socket.h"

static jint socket_receive(JNIEnv *env, jclass type, jlong socket, jlong out, jint capacity) {
  (void)env;
  (void)type;
  return kvl_socket_read(as_pointer(socket), as_pointer(out), (size_t)capacity);
}

static jint socket_send(JNIEnv *env, jclass type, jlong socket, jlong data, jint size) {
  (void)env;
  (void)type;
  return kvl_socket_write(as_pointer(socket), as_pointer(data), (size_t)size);
}

JNIEXPORT jint kvl_jni_net(JNIEnv *env, jclass type) {
  static const JNINativeMethod entries[] = {
      {"receive", "(JJI)I", socket_receive},
      {"send", "(JJI)I", socket_send},
  };
  return BIND(env, type, entries);
}
