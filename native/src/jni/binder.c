/* The JNI entries of Binder, through which all others are bound. Each returns whether it could. */
#include "jni/entry.h"
#include "jni/forward.h"

typedef jint (*group_function)(JNIEnv *env, jclass type);

enum { LONGEST_TEXT = 255 };

/* Into a zeroed array. Unlike GetStringUTFChars, this needs no memory. */
static bool copy_text(JNIEnv *env, jstring text, char out[LONGEST_TEXT + 1]) {
  if (text == NULL || (*env)->GetStringUTFLength(env, text) > LONGEST_TEXT) return false;
  (*env)->GetStringUTFRegion(env, text, 0, (*env)->GetStringLength(env, text), out);
  return true;
}

static system_function find(JNIEnv *env, jstring name, char text[LONGEST_TEXT + 1]) {
  return copy_text(env, name, text) ? system_find_function(text) : NULL;
}

static jboolean bind_group(JNIEnv *env, jclass binder, jclass type, jstring name) {
  (void)binder;
  char text[LONGEST_TEXT + 1] = {0};
  group_function group = (group_function)find(env, name, text);
  return group != NULL && group(env, type) == JNI_OK;
}

static jboolean bind_function(JNIEnv *env, jclass binder, jclass type, jstring name,
                              jstring descriptor) {
  (void)binder;
  char name_text[LONGEST_TEXT + 1] = {0};
  char descriptor_text[LONGEST_TEXT + 1] = {0};
  system_function function = find(env, name, name_text);
  if (function == NULL || !copy_text(env, descriptor, descriptor_text)) return false;
  JNINativeMethod method = {name_text, descriptor_text,
                            forwarding_entry(function, descriptor_text)};
  return method.fnPtr != NULL && (*env)->RegisterNatives(env, type, &method, 1) == JNI_OK;
}

/* Shading may have renamed Binder, so it leaves its name in a property while it loads us. */
static jclass find_binder(JNIEnv *env) {
  jclass system = (*env)->FindClass(env, "java/lang/System");
  if (system == NULL) return NULL;
  jmethodID get = (*env)->GetStaticMethodID(env, system, "getProperty",
                                            "(Ljava/lang/String;)Ljava/lang/String;");
  jstring key = get == NULL ? NULL : (*env)->NewStringUTF(env, "kvlite.binder");
  if (key == NULL) return NULL;
  jstring name = (*env)->CallStaticObjectMethod(env, system, get, key);
  char text[LONGEST_TEXT + 1] = {0};
  if ((*env)->ExceptionCheck(env) || !copy_text(env, name, text)) return NULL;
  return (*env)->FindClass(env, text);
}

JNIEXPORT jint JNICALL JNI_OnLoad(JavaVM *vm, void *reserved) {
  (void)reserved;
  static const JNINativeMethod entries[] = {
      {"bindGroup", "(Ljava/lang/Class;Ljava/lang/String;)Z", bind_group},
      {"bindFunction", "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/String;)Z", bind_function},
  };
  JNIEnv *env;
  if ((*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_8) != JNI_OK) return JNI_ERR;
  /* On a failure, System.load throws the exception that is pending. */
  jclass binder = find_binder(env);
  if (binder != NULL) BIND(env, binder, entries);
  return JNI_VERSION_1_8;
}
