#include <errno.h>
#include <fcntl.h>
#include <openssl/err.h>
#include <openssl/pem.h>
#include <openssl/pkcs12.h>
#include <openssl/ssl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "check.h"
#include "kvlite.h"

enum { PATIENCE_MS = 60000, VERIFY = KVL_TLS_VERIFY_CHAIN | KVL_TLS_VERIFY_HOST };

static const uint8_t LOOPBACK[] = {127, 0, 0, 1};

typedef struct {
  kvl_socket *client;
  kvl_socket *server;
  int server_descriptor;
} pair;

typedef struct {
  char bytes[4096];
  size_t size;
} text;

static int next_accept_error;

/* Stands in for libc's, since no client can make the kernel fail on demand. */
int failing_accept(int listener, void *peer, socklen_t *size, int flags) __asm__("accept4");
int failing_accept(int listener, void *peer, socklen_t *size, int flags) {
  if (next_accept_error == 0) return (int)syscall(SYS_accept4, listener, peer, size, flags);
  errno = next_accept_error;
  next_accept_error = 0;
  return -1;
}

static int next_receive_reason;

/* Stands in for libc's, to fail a read as a part of OpenSSL other than its TLS might. */
ssize_t failing_receive(int socket, void *out, size_t capacity, int flags) __asm__("recv");
ssize_t failing_receive(int socket, void *out, size_t capacity, int flags) {
  if (next_receive_reason == 0)
    return syscall(SYS_recvfrom, socket, out, capacity, flags, NULL, NULL);
  ERR_raise(ERR_LIB_EVP, next_receive_reason);
  next_receive_reason = 0;
  errno = EIO;
  return -1;
}

static void accepts_past_a_client_that_broke(void) {
  uint8_t address[KVL_ADDRESS_SIZE];
  kvl_socket *listener = kvl_socket_new(kvl_socket_open(4));
  CHECK_EQ(kvl_socket_bind(listener, LOOPBACK, 4, 0, 0), 0);
  CHECK_EQ(kvl_socket_listen(listener, 1), 0);
  const int errors[] = {ECONNABORTED, ENETDOWN,     EPROTO,     ENOPROTOOPT, EHOSTDOWN,
                        ENONET,       EHOSTUNREACH, EOPNOTSUPP, ENETUNREACH, ETIMEDOUT};
  for (size_t i = 0; i < sizeof errors / sizeof *errors; i++) {
    next_accept_error = errors[i];
    CHECK_EQ(kvl_socket_accept(listener, address), KVL_EWANT_READ);
  }
  next_accept_error = EMFILE;
  CHECK_EQ(kvl_socket_accept(listener, address), -EMFILE);
  kvl_socket_free(listener);
}

static pair connect_pair(void) {
  uint8_t address[KVL_ADDRESS_SIZE];
  kvl_socket *listener = kvl_socket_new(kvl_socket_open(4));
  CHECK_EQ(kvl_socket_bind(listener, LOOPBACK, 4, 0, 0), 0);
  CHECK_EQ(kvl_socket_listen(listener, 1), 0);
  CHECK_EQ(kvl_socket_accept(listener, address), KVL_EWANT_READ);
  CHECK_EQ(kvl_socket_address(listener, address), 0);
  int port = address[4] | address[5] << 8;

  pair both = {.client = kvl_socket_new(kvl_socket_open(4))};
  int result;
  while ((result = kvl_socket_connect(both.client, LOOPBACK, 4, port, 0)) == KVL_EWANT_WRITE) {
    kvl_socket_wait(both.client, result, PATIENCE_MS);
  }
  CHECK_EQ(result, 0);
  kvl_socket_wait(listener, KVL_EWANT_READ, PATIENCE_MS);
  both.server_descriptor = kvl_socket_accept(listener, address);
  CHECK_EQ(fcntl(both.server_descriptor, F_GETFD), FD_CLOEXEC);
  CHECK(address[0] == 4 && memcmp(address + 12, LOOPBACK, 4) == 0);
  both.server = kvl_socket_new(both.server_descriptor);
  kvl_socket_free(listener);
  return both;
}

static int read_waiting(kvl_socket *socket, uint8_t *out, size_t capacity) {
  int result;
  while ((result = kvl_socket_read(socket, out, capacity)) == KVL_EWANT_READ) {
    kvl_socket_wait(socket, result, PATIENCE_MS);
  }
  return result;
}

/* The same on plain TCP and TLS. SIGPIPE is not ignored here, and would end the program. */
static void talks_and_parts(pair both) {
  uint8_t got[8];
  CHECK_EQ(kvl_socket_read(both.server, got, sizeof got), KVL_EWANT_READ);
  CHECK_EQ(kvl_socket_read(both.server, got, 0), KVL_EARGUMENT);
  CHECK_EQ(kvl_socket_write(both.client, (const uint8_t *)"hello", 5), 5);
  CHECK_EQ(read_waiting(both.server, got, 2), 2);
  CHECK_EQ(read_waiting(both.server, got + 2, 6), 3 | KVL_DRAINED);
  CHECK_EQ(memcmp(got, "hello", 5), 0);
  CHECK_EQ(kvl_socket_end_output(both.client), 0);
  CHECK_EQ(read_waiting(both.server, got, sizeof got), 0);

  CHECK_EQ(kvl_socket_write(both.server, got, 1), 1);
  CHECK_EQ(read_waiting(both.client, got, 1) & ~KVL_DRAINED, 1);
  kvl_socket_free(both.client);
  int result;
  do {
    result = kvl_socket_write(both.server, got, 1);
  } while (result > 0 || result == KVL_EWANT_WRITE);
  CHECK_EQ(result, -EPIPE);
  kvl_socket_free(both.server);
}

static void polls_edges(void) {
  pair both = connect_pair();
  kvl_poll *poll = kvl_poll_new();
  int event;
  uint8_t *events = (uint8_t *)&event;
  CHECK_EQ(kvl_poll_open(poll), 0);
  CHECK_EQ(kvl_poll_add(poll, both.server), 0);
  CHECK_EQ(kvl_poll_wait(poll, events, 1, PATIENCE_MS), 1);
  CHECK_EQ(event, both.server_descriptor * 2);
  CHECK_EQ(kvl_poll_wait(poll, events, 1, 0), 0);
  for (int i = 0; i < 2; i++) {
    CHECK_EQ(kvl_poll_wake(poll), 0);
    CHECK_EQ(kvl_poll_wait(poll, events, 1, -1), 0);
  }
  kvl_socket_free(both.client);
  CHECK_EQ(kvl_poll_wait(poll, events, 1, PATIENCE_MS), 1);
  CHECK_EQ(event, both.server_descriptor * 2 + 1);
  CHECK_EQ(kvl_poll_wait(poll, events, KVL_POLL_LARGEST_BATCH + 1, 0), KVL_EARGUMENT);
  kvl_socket_free(both.server);
  kvl_poll_free(poll);
}

static void take(BIO *bio, text *into) {
  CHECK(BIO_read_ex(bio, into->bytes, sizeof into->bytes, &into->size));
}

/* A self-signed certificate for localhost with its key, whose passphrase is "sesame". */
static void make_identity(text *pem, text *pkcs12) {
  EVP_PKEY *key = EVP_EC_gen("P-256");
  X509 *certificate = X509_new();
  X509_NAME *name = X509_get_subject_name(certificate);
  X509_NAME_add_entry_by_txt(name, "CN", MBSTRING_ASC, (const uint8_t *)"localhost", -1, -1, 0);
  X509_set_issuer_name(certificate, name);
  X509_gmtime_adj(X509_getm_notBefore(certificate), -60);
  X509_gmtime_adj(X509_getm_notAfter(certificate), 3600);
  X509_set_pubkey(certificate, key);
  CHECK(X509_sign(certificate, key, EVP_sha256()));

  BIO *bio = BIO_new(BIO_s_mem());
  PEM_write_bio_X509(bio, certificate);
  PEM_write_bio_PrivateKey(bio, key, EVP_aes_128_cbc(), NULL, 0, NULL, "sesame");
  take(bio, pem);
  PKCS12 *archive = PKCS12_create("sesame", NULL, key, certificate, NULL, 0, 0, 1, 1, 0);
  i2d_PKCS12_bio(bio, archive);
  take(bio, pkcs12);
  PKCS12_free(archive);
  BIO_free(bio);
  X509_free(certificate);
  EVP_PKEY_free(key);
}

static int use_pem(kvl_tls_context *context, const text *pem, size_t size, const char *secret) {
  return kvl_tls_context_pem(context, pem->bytes, size, pem->bytes, size, secret, strlen(secret));
}

/* Under the sanitizers, this shows that no failure leaks. */
static void refuses_cut_files(const text *pem, const text *pkcs12) {
  kvl_tls_context *context = kvl_tls_context_new();
  const uint8_t *archive = (const uint8_t *)pkcs12->bytes;
  for (size_t size = 0; size < pem->size - 8; size += 37) {
    CHECK_EQ(use_pem(context, pem, size, "sesame"), KVL_EOPENSSL);
    CHECK_EQ(kvl_tls_context_pkcs12(context, archive, size % pkcs12->size, LITERAL("sesame")),
             KVL_EOPENSSL);
  }
  CHECK_EQ(use_pem(context, pem, pem->size, "wrong"), KVL_EOPENSSL);
  CHECK_EQ(kvl_tls_context_pkcs12(context, archive, pkcs12->size, NULL, 0), KVL_EOPENSSL);
  CHECK_EQ(kvl_tls_context_pkcs12(context, archive, pkcs12->size, LITERAL("sesame")), 0);
  CHECK_EQ(ERR_peek_error(), 0);
  kvl_tls_context_free(context);
}

/* Returns the client's result. The context is gone before the handshake begins. */
static int shake_hands(pair both, const text *pem, const char *host) {
  static const uint8_t protocols[] = {2, 'h', '2'};
  kvl_tls_context *context = kvl_tls_context_new();
  CHECK_EQ(use_pem(context, pem, pem->size, "sesame"), 0);
  CHECK_EQ(kvl_tls_context_trust(context, pem->bytes, pem->size), 0);
  CHECK_EQ(kvl_tls_start(both.client, context, 0, NULL, 0, protocols, 2), KVL_EARGUMENT);
  CHECK_EQ(kvl_tls_start(both.client, context, VERIFY, NULL, 0, NULL, 0), KVL_EARGUMENT);
  CHECK_EQ(kvl_tls_start(both.client, context, VERIFY, LITERAL(".test"), NULL, 0), KVL_EARGUMENT);
  CHECK_EQ(kvl_tls_start(both.client, context, VERIFY, host, strlen(host), protocols, 3), 0);
  CHECK_EQ(kvl_tls_start(both.server, context, KVL_TLS_SERVER, NULL, 0, protocols, 3), 0);
  kvl_tls_context_free(context);
  int client;
  int server;
  do {
    client = kvl_tls_handshake(both.client);
    server = kvl_tls_handshake(both.server);
  } while (client == KVL_EWANT_READ || server == KVL_EWANT_READ);
  CHECK_EQ(server, client);
  CHECK_EQ(ERR_peek_error(), 0);
  return client;
}

static int says(kvl_socket *socket, kvl_tls_fact fact, const char *words) {
  char value[1024];
  int64_t size = kvl_tls_get(socket, fact, (uint8_t *)value, sizeof value);
  return size > 0 && memmem(value, (size_t)size, words, strlen(words)) != NULL;
}

static void speaks_tls(const text *pem) {
  pair both = connect_pair();
  CHECK_EQ(shake_hands(both, pem, "localhost"), 0);
  CHECK(says(both.server, KVL_TLS_VERSION, "TLSv1.3"));
  CHECK(says(both.client, KVL_TLS_PROTOCOL, "h2"));
  CHECK(says(both.client, KVL_TLS_PEER_CERTIFICATE, "localhost"));
  talks_and_parts(both);
}

static void ignores_errors_that_other_calls_left(const text *pem) {
  pair both = connect_pair();
  uint8_t got;
  CHECK_EQ(shake_hands(both, pem, "localhost"), 0);
  ERR_raise(ERR_LIB_EVP, ERR_R_UNSUPPORTED);
  CHECK_EQ(kvl_socket_read(both.server, &got, 1), KVL_EWANT_READ);
  int result;
  do {
    ERR_raise(ERR_LIB_EVP, ERR_R_UNSUPPORTED);
    result = kvl_socket_write(both.server, (const uint8_t *)pem->bytes, pem->size);
  } while (result > 0);
  CHECK_EQ(result, KVL_EWANT_WRITE);
  kvl_socket_free(both.client);
  kvl_socket_free(both.server);
}

static void tells_reasons_apart_by_their_library(const text *pem) {
  pair both = connect_pair();
  uint8_t got;
  CHECK_EQ(shake_hands(both, pem, "localhost"), 0);
  next_receive_reason = SSL_R_CERTIFICATE_VERIFY_FAILED;
  CHECK_EQ(kvl_socket_read(both.server, &got, 1), KVL_EOPENSSL);
  CHECK(!says(both.server, KVL_TLS_FAILURE, X509_verify_cert_error_string(X509_V_OK)));
  kvl_socket_free(both.client);
  kvl_socket_free(both.server);
}

/* Each write offers another length, so those that are repeated are now longer and now shorter. */
static void repeats_a_write_with_any_length(const text *pem) {
  static uint8_t sent[4 << 20];
  static uint8_t got[sizeof sent];
  const size_t lengths[] = {40000, 1, 16384, 100, 16385, 5000, 65536};
  for (size_t i = 0; i < sizeof sent; i++) sent[i] = (uint8_t)(i % 251);
  pair both = connect_pair();
  CHECK_EQ(shake_hands(both, pem, "localhost"), 0);
  CHECK_EQ(kvl_socket_set(both.server, KVL_SEND_BUFFER, 64 << 10), 0);
  size_t written = 0;
  size_t received = 0;
  for (size_t turn = 0; received < sizeof sent; turn++) {
    size_t length = lengths[turn % (sizeof lengths / sizeof *lengths)];
    if (length > sizeof sent - written) length = sizeof sent - written;
    int result =
        length == 0 ? KVL_EWANT_WRITE : kvl_socket_write(both.server, sent + written, length);
    if (result == KVL_EWANT_WRITE) {
      result = kvl_socket_read(both.client, got + received, sizeof got - received);
      CHECK(result > 0 || result == KVL_EWANT_READ);
      if (result > 0) received += (size_t)(result & ~KVL_DRAINED);
    } else {
      CHECK(result > 0 && (size_t)result <= length);
      written += (size_t)result;
    }
  }
  CHECK_EQ(memcmp(got, sent, sizeof sent), 0);
  kvl_socket_free(both.client);
  kvl_socket_free(both.server);
}

static void refuses_another_host(const text *pem) {
  pair both = connect_pair();
  CHECK_EQ(shake_hands(both, pem, "elsewhere"), KVL_EOPENSSL);
  CHECK(says(both.client, KVL_TLS_FAILURE, "hostname mismatch"));
  CHECK_EQ(kvl_socket_write(both.client, LOOPBACK, 1), KVL_EOPENSSL);
  kvl_socket_free(both.client);
  kvl_socket_free(both.server);
}

int main(void) {
  talks_and_parts(connect_pair());
  accepts_past_a_client_that_broke();
  polls_edges();
  text pem;
  text pkcs12;
  make_identity(&pem, &pkcs12);
  refuses_cut_files(&pem, &pkcs12);
  speaks_tls(&pem);
  ignores_errors_that_other_calls_left(&pem);
  tells_reasons_apart_by_their_library(&pem);
  repeats_a_write_with_any_length(&pem);
  refuses_another_host(&pem);
  return 0;
}
