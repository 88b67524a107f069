#include "kvlite/crypto.h"

#include <limits.h>
#include <openssl/crypto.h>
#include <openssl/evp.h>
#include <openssl/rand.h>

#include "crypto/openssl.h"

/* Fetched once and kept: a lookup by name costs more than sealing a short message. */
static EVP_CIPHER *aes128, *aes192, *aes256;
static CRYPTO_ONCE fetched = CRYPTO_ONCE_STATIC_INIT;

static void fetch_ciphers(void) {
  aes128 = EVP_CIPHER_fetch(NULL, "AES-128-GCM", NULL);
  aes192 = EVP_CIPHER_fetch(NULL, "AES-192-GCM", NULL);
  aes256 = EVP_CIPHER_fetch(NULL, "AES-256-GCM", NULL);
}

/* A kvl_gcm is OpenSSL's context under another name. */
static EVP_CIPHER_CTX *context(kvl_gcm *gcm) { return (EVP_CIPHER_CTX *)gcm; }

static int status(bool ok) { return ok ? openssl_done(0) : openssl_fail(KVL_EOPENSSL); }

int kvl_random(uint8_t *out, size_t size) {
  return status(openssl_init() && RAND_bytes_ex(NULL, out, size, 0) == 1);
}

kvl_gcm *kvl_gcm_new(void) { return openssl_init() ? (kvl_gcm *)EVP_CIPHER_CTX_new() : NULL; }

void kvl_gcm_free(kvl_gcm *gcm) { EVP_CIPHER_CTX_free(context(gcm)); }

int kvl_gcm_key(kvl_gcm *gcm, const uint8_t *key, size_t size) {
  if (size != 16 && size != 24 && size != 32) return KVL_EARGUMENT;
  if (!CRYPTO_THREAD_run_once(&fetched, fetch_ciphers)) return status(false);
  const EVP_CIPHER *cipher = size == 16 ? aes128 : size == 24 ? aes192 : aes256;
  return status(cipher != NULL && EVP_EncryptInit_ex2(context(gcm), cipher, key, NULL, NULL));
}

int kvl_gcm_begin(kvl_gcm *gcm, kvl_gcm_direction direction,
                  const uint8_t nonce[KVL_GCM_NONCE_SIZE]) {
  int sealing = direction == KVL_GCM_SEAL;
  return status(EVP_CipherInit_ex2(context(gcm), NULL, NULL, nonce, sealing, NULL));
}

static int feed(kvl_gcm *gcm, uint8_t *out, const uint8_t *in, size_t size) {
  if (size > INT_MAX) return KVL_EARGUMENT;
  int written;
  /* OpenSSL takes a null input for the end of the message. */
  return size == 0 ? 0 : status(EVP_CipherUpdate(context(gcm), out, &written, in, (int)size));
}

int kvl_gcm_associate(kvl_gcm *gcm, const uint8_t *data, size_t size) {
  return feed(gcm, NULL, data, size);
}

int kvl_gcm_update(kvl_gcm *gcm, const uint8_t *in, uint8_t *out, size_t size) {
  return feed(gcm, out, in, size);
}

int kvl_gcm_end(kvl_gcm *gcm, uint8_t tag[KVL_GCM_TAG_SIZE]) {
  EVP_CIPHER_CTX *ctx = context(gcm);
  uint8_t rest[EVP_MAX_BLOCK_LENGTH];
  int written;
  if (EVP_CIPHER_CTX_is_encrypting(ctx)) {
    return status(EVP_EncryptFinal_ex(ctx, rest, &written) &&
                  EVP_CIPHER_CTX_ctrl(ctx, EVP_CTRL_AEAD_GET_TAG, KVL_GCM_TAG_SIZE, tag) > 0);
  }
  if (EVP_CIPHER_CTX_ctrl(ctx, EVP_CTRL_AEAD_SET_TAG, KVL_GCM_TAG_SIZE, tag) <= 0) {
    return status(false);
  }
  return EVP_DecryptFinal_ex(ctx, rest, &written) ? openssl_done(0) : openssl_fail(KVL_EAUTH);
}
