#include "kvlite/kdf.h"

#include <openssl/evp.h>

#include "crypto/openssl.h"

static const uint64_t MOST_MEMORY = UINT64_C(1) << 30;

int kvl_scrypt(const char *passphrase, size_t passphrase_size, const uint8_t *salt,
               size_t salt_size, uint64_t n, uint64_t r, uint64_t p, uint8_t *key,
               size_t key_size) {
  bool derived = openssl_init() && EVP_PBE_scrypt(passphrase, passphrase_size, salt, salt_size, n,
                                                  r, p, MOST_MEMORY, key, key_size) == 1;
  return derived ? openssl_done(0) : openssl_fail(KVL_EOPENSSL);
}
