/* What every file that calls OpenSSL shares. */
#ifndef KVLITE_OPENSSL_H
#define KVLITE_OPENSSL_H

#include <assert.h>
#include <openssl/err.h>
#include <stdbool.h>

/*
 * Call before anything else in OpenSSL, whose first use would otherwise decide whether it reads the
 * system's openssl.cnf and frees its state at exit. Cheap after the first call; any thread.
 */
bool openssl_init(void);

/* Whether the latest error is this one. Each of OpenSSL's libraries numbers its own reasons. */
static inline bool openssl_failed_with(int library, int reason) {
  unsigned long error = ERR_peek_last_error();
  return ERR_GET_LIB(error) == library && ERR_GET_REASON(error) == reason;
}

/*
 * The error queue belongs to the thread, so a leftover would be blamed on an unrelated later call.
 * Every function that has called OpenSSL therefore returns through one of these two.
 */

/* Empties the error queue and passes the failure on. */
static inline int openssl_fail(int failure) {
  ERR_clear_error();
  return failure;
}

/* Passes a result on; a debug build checks that the error queue is empty. */
static inline int openssl_done(int result) {
  assert(ERR_peek_error() == 0);
  return result;
}

#endif
