#include "crypto/openssl.h"

#include <openssl/crypto.h>

bool openssl_init(void) {
  /*
   * openssl.cnf is written for the system's OpenSSL, and may name providers that a bundled one
   * cannot load. And a JVM's daemon threads may still be in here while the exit handlers run.
   */
  uint64_t config = KVL_SYSTEM_OPENSSL ? OPENSSL_INIT_LOAD_CONFIG : OPENSSL_INIT_NO_LOAD_CONFIG;
  return OPENSSL_init_crypto(config | OPENSSL_INIT_NO_ATEXIT, NULL) == 1;
}
