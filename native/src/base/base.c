#include "kvlite/base.h"

#include <openssl/crypto.h>
#include <sqlite3.h>

#include "base/system.h"

int64_t kvl_version(kvl_part part, char *out, size_t capacity) {
  switch (part) {
    case KVL_PART_KVLITE:
      return text_out(KVL_VERSION, out, capacity);
    case KVL_PART_SQLITE:
      return text_out(sqlite3_libversion(), out, capacity);
    case KVL_PART_OPENSSL:
      return text_out(OpenSSL_version(OPENSSL_VERSION_STRING), out, capacity);
  }
  return KVL_EARGUMENT;
}
