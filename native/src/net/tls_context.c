#include <errno.h>
#include <limits.h>
#include <openssl/pem.h>
#include <openssl/pkcs12.h>
#include <openssl/x509v3.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/bytes.h"
#include "crypto/openssl.h"
#include "net/tls.h"

/* 112 bits: RSA keys of 2,048 bits or more, and no SHA-1 signatures. */
enum { SECURITY_LEVEL = 2 };

/* Half of the largest handshake message that the JDK takes. */
enum { LONGEST_AUTHORITY_LIST = 16 * 1024 };

typedef struct {
  slice text;
  bool wanted;
} passphrase_source;

int64_t tls_describe(tls_failure failure, void *out, size_t capacity) {
  const char *reason = failure.error == 0 ? NULL : ERR_reason_error_string(failure.error);
  char text[256];
  (void)snprintf(text, sizeof text, "%s%s%s", failure.problem ? failure.problem : "",
                 failure.problem && reason ? ": " : "", reason ? reason : "");
  return copy_out(text, strlen(text), out, capacity);
}

static int fail(kvl_tls_context *context, const char *problem) {
  context->failure = (tls_failure){problem, ERR_peek_last_error()};
  return openssl_fail(KVL_EOPENSSL);
}

/* For failures that OpenSSL's reason would only obscure. */
static int fail_plainly(kvl_tls_context *context, const char *problem) {
  ERR_clear_error();
  return fail(context, problem);
}

static BIO *reader(const void *data, size_t size) {
  return size > INT_MAX ? NULL : BIO_new_mem_buf(size == 0 ? "" : data, (int)size);
}

/* Without a callback, OpenSSL would prompt on the terminal. */
static int give_passphrase(char *out, int capacity, int writing, void *argument) {
  (void)writing;
  passphrase_source *source = argument;
  source->wanted = true;
  if (source->text.size > (size_t)capacity) return -1;
  return (int)copy_out(source->text.data, source->text.size, out, (size_t)capacity);
}

/* At least one certificate; NULL if any is damaged, as in a file that is half written. */
static STACK_OF(X509) * read_certificates(kvl_tls_context *context, const char *pem, size_t size) {
  STACK_OF(X509) *all = sk_X509_new_null();
  BIO *in = all == NULL ? NULL : reader(pem, size);
  passphrase_source none = {0};
  X509 *next = NULL;
  while (in != NULL && (next = PEM_read_bio_X509_AUX(in, NULL, give_passphrase, &none)) != NULL) {
    if (sk_X509_push(all, next) <= 0) break;
  }
  X509_free(next);
  BIO_free(in);
  if (!openssl_failed_with(ERR_LIB_PEM, PEM_R_NO_START_LINE)) {
    fail(context, "a certificate is damaged");
  } else if (sk_X509_num(all) == 0) {
    fail_plainly(context, "there is no PEM certificate");
  } else {
    ERR_clear_error();
    return all;
  }
  sk_X509_pop_free(all, X509_free);
  return NULL;
}

/* Takes ownership of all three. */
static int present(kvl_tls_context *context, X509 *leaf, EVP_PKEY *key, STACK_OF(X509) * rest) {
  int result = 0;
  if (leaf == NULL || key == NULL) {
    result = fail_plainly(context, "there is no private key with its certificate");
  } else if (!X509_check_private_key(leaf, key)) {
    result = fail_plainly(context, "the private key does not match the first certificate");
  } else if (!SSL_CTX_use_cert_and_key(context->ssl, leaf, key, rest, 1)) {
    result = fail(context, "the certificate is refused");
  }
  X509_free(leaf);
  EVP_PKEY_free(key);
  sk_X509_pop_free(rest, X509_free);
  return result;
}

static int fail_for_passphrase(kvl_tls_context *context, size_t passphrase_size) {
  return fail_plainly(context, passphrase_size == 0 ? "the private key needs a passphrase"
                                                    : "the passphrase is wrong");
}

kvl_tls_context *kvl_tls_context_new(void) {
  kvl_tls_context *context = calloc(1, sizeof *context);
  SSL_CTX *ssl = context != NULL && openssl_init() ? SSL_CTX_new(TLS_method()) : NULL;
  if (ssl == NULL) {
    free(context);
    ERR_clear_error();
    return NULL;
  }
  SSL_CTX_set_min_proto_version(ssl, TLS1_2_VERSION);
  SSL_CTX_set_security_level(ssl, SECURITY_LEVEL);
  SSL_CTX_set_options(ssl, SSL_OP_NO_RENEGOTIATION | SSL_OP_CIPHER_SERVER_PREFERENCE);
  SSL_CTX_set_mode(ssl, SSL_MODE_RELEASE_BUFFERS | SSL_MODE_NO_AUTO_CHAIN);
  SSL_CTX_set_dh_auto(ssl, 1);    /* without parameters, a server passes over every DHE cipher */
  SSL_CTX_set_read_ahead(ssl, 1); /* one system call for a record, not two */
  SSL_CTX_set_session_cache_mode(ssl, SSL_SESS_CACHE_OFF); /* tickets cost the server no memory */
  SSL_CTX_set_num_tickets(ssl, 1);
  SSL_CTX_set_alpn_select_cb(ssl, tls_choose_protocol, NULL);
  SSL_CTX_set_client_CA_list(ssl, sk_X509_NAME_new_null());
  X509_STORE_set_flags(SSL_CTX_get_cert_store(ssl), X509_V_FLAG_PARTIAL_CHAIN);
  context->ssl = ssl;
  return context;
}

void kvl_tls_context_free(kvl_tls_context *context) {
  SSL_CTX_free(context->ssl);
  free(context);
}

int64_t kvl_tls_context_failure(kvl_tls_context *context, char *out, size_t capacity) {
  return tls_describe(context->failure, out, capacity);
}

static int set_ciphers(kvl_tls_context *context, int (*set)(SSL_CTX *, const char *),
                       const char *names, size_t size) {
  if (size == 0) return 0;
  char *list = c_string(names, size);
  if (list == NULL) return -errno;
  int known = set(context->ssl, list);
  free(list);
  return known ? openssl_done(0) : fail_plainly(context, "OpenSSL has no such cipher");
}

int kvl_tls_context_ciphers(kvl_tls_context *context, const char *tls12, size_t tls12_size,
                            const char *tls13, size_t tls13_size) {
  SSL_CTX_set_min_proto_version(context->ssl, tls12_size > 0 ? TLS1_2_VERSION : TLS1_3_VERSION);
  SSL_CTX_set_max_proto_version(context->ssl, tls13_size > 0 ? TLS1_3_VERSION : TLS1_2_VERSION);
  int result = set_ciphers(context, SSL_CTX_set_cipher_list, tls12, tls12_size);
  return result < 0 ? result : set_ciphers(context, SSL_CTX_set_ciphersuites, tls13, tls13_size);
}

int kvl_tls_context_pem(kvl_tls_context *context, const char *chain, size_t chain_size,
                        const char *key, size_t key_size, const char *passphrase,
                        size_t passphrase_size) {
  STACK_OF(X509) *certificates = read_certificates(context, chain, chain_size);
  if (certificates == NULL) return KVL_EOPENSSL;
  passphrase_source source = {{(const uint8_t *)passphrase, passphrase_size}, false};
  BIO *in = reader(key, key_size);
  EVP_PKEY *pair = in == NULL ? NULL : PEM_read_bio_PrivateKey(in, NULL, give_passphrase, &source);
  BIO_free(in);
  if (pair == NULL) {
    sk_X509_pop_free(certificates, X509_free);
    return source.wanted ? fail_for_passphrase(context, passphrase_size)
                         : fail_plainly(context, "there is no readable PEM private key");
  }
  ERR_clear_error(); /* from decoders that were tried first */
  X509 *leaf = sk_X509_shift(certificates);
  return openssl_done(present(context, leaf, pair, certificates));
}

int kvl_tls_context_pkcs12(kvl_tls_context *context, const uint8_t *file, size_t file_size,
                           const char *passphrase, size_t passphrase_size) {
  char *password = c_string(passphrase, passphrase_size);
  if (password == NULL) return -errno;
  BIO *in = reader(file, file_size);
  PKCS12 *archive = in == NULL ? NULL : d2i_PKCS12_bio(in, NULL);
  EVP_PKEY *key = NULL;
  X509 *leaf = NULL;
  STACK_OF(X509) *rest = NULL;
  int result;
  if (archive == NULL) {
    result = fail_plainly(context, "this is not a PKCS#12 file");
  } else if (PKCS12_parse(archive, password, &key, &leaf, &rest)) {
    ERR_clear_error(); /* from trying both forms of an empty passphrase */
    result = present(context, leaf, key, rest);
  } else if (openssl_failed_with(ERR_LIB_PKCS12, PKCS12_R_MAC_VERIFY_FAILURE)) {
    result = fail_for_passphrase(context, passphrase_size);
  } else {
    result = fail(context, "it is damaged, or uses a retired cipher such as RC2");
  }
  PKCS12_free(archive);
  BIO_free(in);
  OPENSSL_cleanse(password, passphrase_size);
  free(password);
  return openssl_done(result);
}

static bool suits(const SSL_CIPHER *cipher, const EVP_PKEY *key) {
  switch (SSL_CIPHER_get_auth_nid(cipher)) {
    case NID_auth_rsa:
      return EVP_PKEY_is_a(key, "RSA") || EVP_PKEY_is_a(key, "RSA-PSS");
    case NID_auth_ecdsa:
      return EVP_PKEY_is_a(key, "EC") || EVP_PKEY_is_a(key, "ED25519") ||
             EVP_PKEY_is_a(key, "ED448");
    case NID_auth_dss:
      return EVP_PKEY_is_a(key, "DSA");
    default:
      return false;
  }
}

int kvl_tls_context_serves_tls12(kvl_tls_context *context) {
  const EVP_PKEY *key = SSL_CTX_get0_privatekey(context->ssl);
  const STACK_OF(SSL_CIPHER) *ciphers = SSL_CTX_get_ciphers(context->ssl);
  for (int i = 0; key != NULL && i < sk_SSL_CIPHER_num(ciphers); i++) {
    if (suits(sk_SSL_CIPHER_value(ciphers, i), key)) return 1;
  }
  return 0;
}

static bool is_listed(const STACK_OF(X509_NAME) * list, const X509_NAME *name) {
  for (int i = 0; i < sk_X509_NAME_num(list); i++) {
    if (X509_NAME_cmp(sk_X509_NAME_value(list, i), name) == 0) return true;
  }
  return false;
}

/*
 * A client shows only a chain with an issuer in this list, so a trusted leaf is named by its
 * issuer. A part of the list would turn clients away, so one that is too long is dropped: none
 * means any.
 */
static bool name_authority(kvl_tls_context *context, X509 *trusted) {
  const X509_NAME *name =
      X509_check_ca(trusted) ? X509_get_subject_name(trusted) : X509_get_issuer_name(trusted);
  STACK_OF(X509_NAME) *list = SSL_CTX_get_client_CA_list(context->ssl);
  if (context->authorities_size > LONGEST_AUTHORITY_LIST || is_listed(list, name)) return true;
  context->authorities_size += 2 + i2d_X509_NAME(name, NULL);
  if (context->authorities_size > LONGEST_AUTHORITY_LIST) {
    SSL_CTX_set_client_CA_list(context->ssl, NULL);
    return true;
  }
  X509_NAME *copy = X509_NAME_dup(name);
  if (copy != NULL && sk_X509_NAME_push(list, copy) > 0) return true;
  X509_NAME_free(copy);
  return false;
}

int kvl_tls_context_trust(kvl_tls_context *context, const char *pem, size_t size) {
  STACK_OF(X509) *certificates = read_certificates(context, pem, size);
  if (certificates == NULL) return KVL_EOPENSSL;
  X509_STORE *store = SSL_CTX_get_cert_store(context->ssl);
  int result = 0;
  for (int i = 0; result == 0 && i < sk_X509_num(certificates); i++) {
    X509 *trusted = sk_X509_value(certificates, i);
    if (!X509_STORE_add_cert(store, trusted) || !name_authority(context, trusted)) {
      result = fail(context, "a certificate is refused");
    }
  }
  sk_X509_pop_free(certificates, X509_free);
  ERR_clear_error(); /* from looking at extensions that are wrong, which fail only a chain's check
                      */
  return result;
}
