/*
 * TLS over a kvl_socket, for Linux. The conventions are in kvlite.h.
 *
 * After kvl_tls_start and the handshake, the socket's read, write and end_output speak TLS. A read
 * may come while a write waits to be repeated. A failure is final. KVL_EOPENSSL is explained by
 * KVL_TLS_FAILURE or, for a context, by kvl_tls_context_failure.
 */
#ifndef KVLITE_TLS_H
#define KVLITE_TLS_H

#include "kvlite/socket.h"

/* Once set up, it may start sockets on many threads at once, and may be freed before them. */
typedef struct kvl_tls_context kvl_tls_context;

KVL_API kvl_tls_context *kvl_tls_context_new(void);
KVL_API void kvl_tls_context_free(kvl_tls_context *context);
KVL_API int64_t kvl_tls_context_failure(kvl_tls_context *context, char *out, size_t capacity);

/* The ciphers of TLS 1.2 and of TLS 1.3, joined by colons. An empty list turns its version off. */
KVL_API int kvl_tls_context_ciphers(kvl_tls_context *context, const char *tls12, size_t tls12_size,
                                    const char *tls13, size_t tls13_size);

/* Presents a chain, leaf first, with its key. Other blocks in either text are skipped. */
KVL_API int kvl_tls_context_pem(kvl_tls_context *context, const char *chain, size_t chain_size,
                                const char *key, size_t key_size, const char *passphrase,
                                size_t passphrase_size);

KVL_API int kvl_tls_context_pkcs12(kvl_tls_context *context, const uint8_t *file, size_t file_size,
                                   const char *passphrase, size_t passphrase_size);

/* 1 if one of the ciphers of TLS 1.2 suits the key that is presented, and otherwise 0. */
KVL_API int kvl_tls_context_serves_tls12(kvl_tls_context *context);

/* Trusts each certificate in a PEM text, root or not. A server names them to its clients. */
KVL_API int kvl_tls_context_trust(kvl_tls_context *context, const char *pem, size_t size);

enum {
  KVL_TLS_SERVER = 1,
  KVL_TLS_VERIFY_CHAIN = 2, /* the peer must have a certificate that the context trusts */
  KVL_TLS_VERIFY_HOST = 4,  /* and it must name `host`, which cannot start with a dot */
  KVL_TLS_NO_WILDCARDS = 8,
  KVL_TLS_SEND_HOST = 16, /* by SNI, unless it is an IP address */
  KVL_TLS_LAX_END = 32,   /* an end without close_notify is an end, not a failure */
};

/* `protocols` is for ALPN, best first: each name after a byte that holds its size. */
KVL_API int kvl_tls_start(kvl_socket *socket, const kvl_tls_context *context, int flags,
                          const char *host, size_t host_size, const uint8_t *protocols,
                          size_t protocols_size);

/* Zero once the handshake is complete. */
KVL_API int kvl_tls_handshake(kvl_socket *socket);

typedef enum {
  KVL_TLS_VERSION,
  KVL_TLS_CIPHER,
  KVL_TLS_PROTOCOL,
  KVL_TLS_SERVER_NAME,
  KVL_TLS_PEER_CERTIFICATE, /* in DER */
  KVL_TLS_FAILURE,
} kvl_tls_fact;

/* A fact about the session, which is empty if there is none. */
KVL_API int64_t kvl_tls_get(kvl_socket *socket, kvl_tls_fact fact, uint8_t *out, size_t capacity);

#endif
