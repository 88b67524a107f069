/* The JNI entries of io.kvlite.internal.net.NativeSocket: the two calls that each request makes. */
#include "jni/entry.h"
#include "kvlite/socket.h"

JNIEXPORT jint JNICALL Java_io_kvlite_internal_net_NativeSocket_receive(JNIEnv *env, jclass type,
                                                                        jlong socket, jlong out,
                                                                        jint capacity) {
  (void)env;
  (void)type;
  return kvl_socket_read(as_pointer(socket), as_pointer(out), (size_t)capacity);
}

JNIEXPORT jint JNICALL Java_io_kvlite_internal_net_NativeSocket_send(JNIEnv *env, jclass type,
                                                                     jlong socket, jlong data,
                                                                     jint size) {
  (void)env;
  (void)type;
  return kvl_socket_write(as_pointer(socket), as_pointer(data), (size_t)size);
}
