#include "jni/forward.h"

#include <openssl/crypto.h>
#include <stdarg.h>

#include "jni/arrays.h"

enum { MOST_ARGUMENTS = 10 };

typedef jlong (*widest_function)(jlong, jlong, jlong, jlong, jlong, jlong, jlong, jlong, jlong,
                                 jlong);

typedef struct {
  system_function function;
  char parameters[MOST_ARGUMENTS + 1]; /* I for an int, J for a long, B for a byte[] */
} target;

static jlong forward(JNIEnv *env, const target *to, va_list *given) {
  jlong a[MOST_ARGUMENTS] = {0};
  jbyteArray arrays[MOST_ARGUMENTS];
  array_copy copies[MOST_ARGUMENTS];
  int count = 0;
  bool copied = true;
  /* NOLINTBEGIN(clang-analyzer-valist.Uninitialized) */
  for (int i = 0; copied && to->parameters[i] != 0; i++) {
    if (to->parameters[i] == 'B') {
      arrays[count] = va_arg(*given, jbyteArray);
      copied = array_copy_in(env, arrays[count], &copies[count]);
      a[i] = (intptr_t)copies[count++].data;
    } else {
      a[i] = to->parameters[i] == 'I' ? (jlong)va_arg(*given, jint) : va_arg(*given, jlong);
    }
  }
  /* NOLINTEND(clang-analyzer-valist.Uninitialized) */
  widest_function call = (widest_function)to->function;
  jlong result = copied ? call(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9]) : 0;
  while (count-- > 0) {
    if (copied) array_copy_back(env, arrays[count], &copies[count]);
    /* It may hold a key or a passphrase. */
    if (copies[count].size > 0) OPENSSL_cleanse(copies[count].data, copies[count].size);
    array_copy_free(&copies[count]);
  }
  return result;
}

/* JNI tells an entry nothing of its method, so each target needs an entry of its own. */
/* clang-format off */
#define EIGHT(X, n) X(n##0) X(n##1) X(n##2) X(n##3) X(n##4) X(n##5) X(n##6) X(n##7)
#define SIXTY_FOUR(X, n) EIGHT(X, n##0) EIGHT(X, n##1) EIGHT(X, n##2) EIGHT(X, n##3) \
                         EIGHT(X, n##4) EIGHT(X, n##5) EIGHT(X, n##6) EIGHT(X, n##7)
#define EACH_OCTAL_INDEX(X) SIXTY_FOUR(X, 00) SIXTY_FOUR(X, 01)
/* clang-format on */
enum { ENTRIES = 128 };

static target targets[ENTRIES];

#define DEFINE_ENTRY(index)                                   \
  static jlong entry_##index(JNIEnv *env, jclass type, ...) { \
    va_list given;                                            \
    va_start(given, type);                                    \
    jlong result = forward(env, &targets[index], &given);     \
    va_end(given);                                            \
    return result;                                            \
  }
EACH_OCTAL_INDEX(DEFINE_ENTRY)

#define LIST_ENTRY(index) entry_##index,
static void *const entries[ENTRIES] = {EACH_OCTAL_INDEX(LIST_ENTRY)};

static bool parse(const char *descriptor, target *out) {
  const char *at = descriptor + 1;
  for (int count = 0; *at != ')'; count++) {
    if (strncmp(at, "[B", 2) == 0) {
      at++;
    } else if (*at != 'I' && *at != 'J') {
      return false;
    }
    if (count == MOST_ARGUMENTS) return false;
    out->parameters[count] = *at++;
  }
  return at[1] == 'I' || at[1] == 'J' || at[1] == 'V';
}

void *forwarding_entry(system_function function, const char *descriptor) {
  target wanted = {.function = function};
  if (!parse(descriptor, &wanted)) return NULL;
  /* An installed library outlives a class loader, and the next one asks for the same entries. */
  for (int i = 0; i < ENTRIES; i++) {
    if (targets[i].function == NULL) targets[i] = wanted;
    if (targets[i].function == function && strcmp(targets[i].parameters, wanted.parameters) == 0) {
      return entries[i];
    }
  }
  return NULL;
}
