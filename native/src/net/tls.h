/* The TLS side of a socket, and what it needs of a context. */
#ifndef KVLITE_NET_TLS_H
#define KVLITE_NET_TLS_H

#include <openssl/ssl.h>

#include "kvlite/tls.h"
#include "net/socket.h"

/* Why a call failed: our words, OpenSSL's, or both. */
typedef struct {
  const char *problem;
  unsigned long error;
} tls_failure;

struct kvl_tls_context {
  SSL_CTX *ssl;
  tls_failure failure;
  int authorities_size; /* of the names of all that is trusted, as a server would send them */
};

int64_t tls_describe(tls_failure failure, void *out, size_t capacity);

/* OpenSSL's ALPN callback. */
int tls_choose_protocol(SSL *ssl, const uint8_t **chosen, uint8_t *chosen_size,
                        const uint8_t *offered, unsigned offered_size, void *unused);

int tls_read(tls_session *tls, uint8_t *out, size_t capacity);
int tls_write(tls_session *tls, const uint8_t *data, size_t size);
/* Sends close_notify, unless the session has failed or never began. */
int tls_end_output(tls_session *tls);
void tls_free(tls_session *tls);

#endif
