#include "net/tls.h"

#include <errno.h>
#include <openssl/x509v3.h>
#include <stdlib.h>

#include "base/bytes.h"
#include "crypto/openssl.h"

enum {
  RECORD_SIZE = 16 * 1024,
  /* A record, and the answers to a thousand key updates from a peer that reads none of them. */
  LARGEST_BACKLOG = 3 * RECORD_SIZE,
};

/*
 * Once a write has had to wait, OpenSSL wants it repeated exactly, before anything else is written.
 * But a read may write too, to answer a key update, and reads cannot be put off: the peer may not
 * read until it has written all. So after the handshake OpenSSL never waits to write. What the
 * descriptor does not take is kept in a backlog.
 */
struct tls_session {
  SSL *ssl;
  uint8_t *backlog; /* NULL while it is empty */
  size_t backlog_size;
  size_t unreported; /* the caller's bytes in the backlog, which it must offer again */
  int descriptor;
  int system_failure; /* of the descriptor */
  int result;         /* the failure that every later call repeats */
  tls_failure failure;
  bool established;
  bool drained; /* the descriptor was empty after its last read */
  bool ended;
  bool notified;
  size_t protocols_size;
  uint8_t protocols[];
};

/* OpenSSL's own socket BIO calls write(), which raises SIGPIPE. This one goes through ours. */
static BIO_METHOD *socket_method;
static CRYPTO_ONCE socket_method_once = CRYPTO_ONCE_STATIC_INIT;

static int bio_result(BIO *bio, int result) {
  BIO_clear_retry_flags(bio);
  if (result >= 0) return result;
  if (result == KVL_EWANT_READ) {
    BIO_set_retry_read(bio);
  } else if (result == KVL_EWANT_WRITE) {
    BIO_set_retry_write(bio);
  } else {
    ((tls_session *)BIO_get_data(bio))->system_failure = result;
  }
  return -1;
}

static int bio_read(BIO *bio, char *out, int capacity) {
  tls_session *tls = BIO_get_data(bio);
  int result = plain_read(tls->descriptor, (uint8_t *)out, (size_t)capacity);
  tls->drained = result > 0 && (result & KVL_DRAINED);
  tls->ended = result == 0;
  return bio_result(bio, tls->drained ? result - KVL_DRAINED : result);
}

/* Zero once the backlog is empty. */
static int send_backlog(tls_session *tls) {
  while (tls->backlog_size > 0) {
    int sent = plain_write(tls->descriptor, tls->backlog, tls->backlog_size);
    if (sent < 0) return sent;
    tls->backlog_size -= (size_t)sent;
    memmove(tls->backlog, tls->backlog + sent, tls->backlog_size);
  }
  free(tls->backlog);
  tls->backlog = NULL;
  return 0;
}

static int send_or_keep(tls_session *tls, const uint8_t *data, size_t size) {
  int sent = tls->backlog_size > 0 ? 0 : plain_write(tls->descriptor, data, size);
  if (sent == KVL_EWANT_WRITE) sent = 0;
  if (sent < 0 || (size_t)sent == size) return sent;
  size_t rest = size - (size_t)sent;
  if (tls->backlog_size + rest > LARGEST_BACKLOG) return -ENOBUFS;
  uint8_t *grown = realloc(tls->backlog, tls->backlog_size + rest);
  if (grown == NULL) return -ENOMEM;
  memcpy(grown + tls->backlog_size, data + sent, rest);
  tls->backlog = grown;
  tls->backlog_size += rest;
  return (int)size;
}

static int bio_write(BIO *bio, const char *text, int size) {
  tls_session *tls = BIO_get_data(bio);
  const uint8_t *data = (const uint8_t *)text;
  return bio_result(bio, tls->established ? send_or_keep(tls, data, (size_t)size)
                                          : plain_write(tls->descriptor, data, (size_t)size));
}

static long bio_control(BIO *bio, int command, long number, void *pointer) {
  (void)number;
  (void)pointer;
  const tls_session *tls = BIO_get_data(bio);
  return command == BIO_CTRL_FLUSH || (command == BIO_CTRL_EOF && tls->ended);
}

static void make_socket_method(void) {
  socket_method = BIO_meth_new(BIO_get_new_index() | BIO_TYPE_SOURCE_SINK, "kvlite socket");
  if (socket_method == NULL) return;
  BIO_meth_set_read(socket_method, bio_read);
  BIO_meth_set_write(socket_method, bio_write);
  BIO_meth_set_ctrl(socket_method, bio_control);
}

/*
 * SSL_get_error blames a call for whatever is in the thread's error queue, where even a handshake
 * that succeeds may leave something. Only SSL_do_handshake empties it first. Looking is cheaper.
 */
static SSL *for_io(const tls_session *tls) {
  if (ERR_peek_error() != 0) ERR_clear_error();
  return tls->ssl;
}

/* Translates the result of an SSL call that did not succeed; `at_end` stands for a clean end. */
static int outcome(tls_session *tls, int result, int at_end) {
  int kind = SSL_get_error(tls->ssl, result);
  if (kind == SSL_ERROR_WANT_READ) return openssl_done(KVL_EWANT_READ);
  if (kind == SSL_ERROR_WANT_WRITE) return openssl_done(KVL_EWANT_WRITE);
  if (kind == SSL_ERROR_SSL) {
    unsigned long error = ERR_peek_last_error();
    tls->failure =
        openssl_failed_with(ERR_LIB_SSL, SSL_R_CERTIFICATE_VERIFY_FAILED)
            ? (tls_failure){X509_verify_cert_error_string(SSL_get_verify_result(tls->ssl)), error}
            : (tls_failure){NULL, error};
    tls->result = KVL_EOPENSSL;
  } else if (tls->system_failure < 0) {
    tls->result = tls->system_failure;
  } else {
    tls->result = kind == SSL_ERROR_ZERO_RETURN ? at_end : -ECONNRESET;
  }
  return openssl_fail(tls->result);
}

int tls_choose_protocol(SSL *ssl, const uint8_t **chosen, uint8_t *chosen_size,
                        const uint8_t *offered, unsigned offered_size, void *unused) {
  (void)unused;
  const tls_session *tls = BIO_get_data(SSL_get_rbio(ssl));
  if (tls->protocols_size == 0) return SSL_TLSEXT_ERR_NOACK;
  int found = SSL_select_next_proto((uint8_t **)chosen, chosen_size, tls->protocols,
                                    (unsigned)tls->protocols_size, offered, offered_size);
  return found == OPENSSL_NPN_NEGOTIATED ? SSL_TLSEXT_ERR_OK : SSL_TLSEXT_ERR_ALERT_FATAL;
}

static bool is_protocol_list(const uint8_t *list, size_t size) {
  size_t at = 0;
  while (at < size && list[at] > 0) at += 1U + list[at];
  return at == size && size <= UINT16_MAX;
}

static bool name_host(SSL *ssl, int flags, const char *host, size_t host_size) {
  char *name = host_size == 0 ? NULL : c_string(host, host_size);
  if (name == NULL) return !(flags & (KVL_TLS_VERIFY_HOST | KVL_TLS_SEND_HOST));
  ASN1_OCTET_STRING *ip = a2i_IPADDRESS(name);
  bool named = ip != NULL || !(flags & KVL_TLS_SEND_HOST) || SSL_set_tlsext_host_name(ssl, name);
  if (named && (flags & KVL_TLS_VERIFY_HOST)) {
    SSL_set_hostflags(ssl, flags & KVL_TLS_NO_WILDCARDS ? X509_CHECK_FLAG_NO_WILDCARDS
                                                        : X509_CHECK_FLAG_NO_PARTIAL_WILDCARDS);
    X509_VERIFY_PARAM *wanted = SSL_get0_param(ssl);
    /* To OpenSSL, a leading dot stands for every name under the rest. */
    named = ip != NULL ? X509_VERIFY_PARAM_set1_ip_asc(wanted, name)
                       : name[0] != '.' && X509_VERIFY_PARAM_set1_host(wanted, name, host_size);
  }
  ASN1_OCTET_STRING_free(ip);
  free(name);
  return named;
}

static bool configure(tls_session *tls, int flags, const char *host, size_t host_size) {
  SSL *ssl = tls->ssl;
  if (flags & KVL_TLS_LAX_END) SSL_set_options(ssl, SSL_OP_IGNORE_UNEXPECTED_EOF);
  if (flags & KVL_TLS_VERIFY_CHAIN) {
    SSL_set_verify(ssl, SSL_VERIFY_PEER | SSL_VERIFY_FAIL_IF_NO_PEER_CERT, NULL);
    /* A resumed session would let a client in after its certificate has expired. */
    SSL_set_options(ssl, SSL_OP_NO_TICKET);
    SSL_set_num_tickets(ssl, 0);
  }
  if (flags & KVL_TLS_SERVER) {
    SSL_set_accept_state(ssl);
    return true;
  }
  SSL_set_connect_state(ssl);
  return name_host(ssl, flags, host, host_size) &&
         SSL_set_alpn_protos(ssl, tls->protocols, (unsigned)tls->protocols_size) == 0;
}

int kvl_tls_start(kvl_socket *socket, const kvl_tls_context *context, int flags, const char *host,
                  size_t host_size, const uint8_t *protocols, size_t protocols_size) {
  if (socket->tls != NULL || !is_protocol_list(protocols, protocols_size)) return KVL_EARGUMENT;
  CRYPTO_THREAD_run_once(&socket_method_once, make_socket_method);
  tls_session *tls = socket_method == NULL ? NULL : calloc(1, sizeof *tls + protocols_size);
  if (tls == NULL) return openssl_fail(-ENOMEM);
  tls->descriptor = socket->descriptor;
  tls->protocols_size = (size_t)copy_out(protocols, protocols_size, tls->protocols, protocols_size);
  tls->ssl = SSL_new(context->ssl);
  BIO *bio = tls->ssl == NULL ? NULL : BIO_new(socket_method);
  if (bio != NULL) {
    BIO_set_data(bio, tls);
    BIO_set_init(bio, 1);
    SSL_set_bio(tls->ssl, bio, bio);
  }
  if (bio == NULL || !configure(tls, flags, host, host_size)) {
    tls_free(tls);
    return openssl_fail(bio == NULL ? -ENOMEM : KVL_EARGUMENT);
  }
  socket->tls = tls;
  return openssl_done(0);
}

void tls_free(tls_session *tls) {
  SSL_free(tls->ssl);
  free(tls->backlog);
  free(tls);
}

int kvl_tls_handshake(kvl_socket *socket) {
  tls_session *tls = socket->tls;
  if (tls == NULL) return KVL_EARGUMENT;
  if (tls->result < 0) return tls->result;
  int result = SSL_do_handshake(tls->ssl);
  if (result != 1) return outcome(tls, result, -ECONNRESET);
  tls->established = true;
  return openssl_done(0);
}

int tls_read(tls_session *tls, uint8_t *out, size_t capacity) {
  if (tls->result < 0) return tls->result;
  /* It may hold an answer that no write will come to send. A failure is a write's to report. */
  (void)send_backlog(tls);
  tls->drained = false;
  int size = 0;
  while ((size_t)size < capacity) {
    int result = SSL_read(for_io(tls), out + size, (int)capacity - size);
    if (result <= 0) {
      result = outcome(tls, result, 0);
      if (size == 0) return result;
      return result == KVL_EWANT_READ ? size | KVL_DRAINED : size;
    }
    size += result;
    if (tls->drained && !SSL_has_pending(tls->ssl)) return openssl_done(size | KVL_DRAINED);
  }
  return openssl_done(size);
}

/* A record counts as written only when the descriptor has it all, so no caller needs to flush. */
int tls_write(tls_session *tls, const uint8_t *data, size_t size) {
  if (tls->result < 0) return tls->result;
  if (tls->notified) return -EPIPE;
  size_t written = 0;
  int result;
  while ((result = send_backlog(tls)) == 0) {
    size_t reported = tls->unreported < size - written ? tls->unreported : size - written;
    tls->unreported -= reported;
    written += reported;
    if (written == size) break;
    int record = size - written < RECORD_SIZE ? (int)(size - written) : RECORD_SIZE;
    result = SSL_write(for_io(tls), data + written, record);
    if (result <= 0) {
      result = outcome(tls, result, -EPIPE);
      break;
    }
    tls->unreported = (size_t)openssl_done(result);
  }
  if (result < 0 && result != KVL_EWANT_READ && result != KVL_EWANT_WRITE) tls->result = result;
  return written > 0 ? (int)written : result;
}

int tls_end_output(tls_session *tls) {
  if (tls->result < 0) return 0;
  if (!tls->notified && SSL_is_init_finished(tls->ssl)) {
    int result = SSL_shutdown(for_io(tls));
    if (result < 0) return outcome(tls, result, -EPIPE);
    tls->notified = true;
    openssl_done(0);
  }
  return send_backlog(tls);
}

static int64_t certificate_out(const X509 *certificate, uint8_t *out, size_t capacity) {
  if (certificate == NULL) return 0;
  uint8_t *der = NULL;
  int size = i2d_X509(certificate, &der);
  if (size < 0) return openssl_fail(-ENOMEM);
  copy_out(der, (size_t)size, out, capacity);
  OPENSSL_free(der);
  return openssl_done(size);
}

int64_t kvl_tls_get(kvl_socket *socket, kvl_tls_fact fact, uint8_t *out, size_t capacity) {
  if (socket->tls == NULL) return KVL_EARGUMENT;
  const SSL *ssl = socket->tls->ssl;
  const char *text = NULL;
  switch (fact) {
    case KVL_TLS_VERSION:
      text = SSL_get_version(ssl);
      break;
    case KVL_TLS_CIPHER:
      text = SSL_CIPHER_standard_name(SSL_get_current_cipher(ssl));
      break;
    case KVL_TLS_SERVER_NAME:
      text = SSL_get_servername(ssl, TLSEXT_NAMETYPE_host_name);
      break;
    case KVL_TLS_PROTOCOL: {
      const uint8_t *name;
      unsigned size;
      SSL_get0_alpn_selected(ssl, &name, &size);
      return copy_out(name, size, out, capacity);
    }
    case KVL_TLS_PEER_CERTIFICATE:
      return certificate_out(SSL_get0_peer_certificate(ssl), out, capacity);
    case KVL_TLS_FAILURE:
      return tls_describe(socket->tls->failure, out, capacity);
    default:
      return KVL_EARGUMENT;
  }
  return text == NULL ? 0 : copy_out(text, strlen(text), out, capacity);
}
