/* What the socket, poll and TLS code share. */
#ifndef KVLITE_NET_SOCKET_H
#define KVLITE_NET_SOCKET_H

#include "kvlite/socket.h"

typedef struct tls_session tls_session;

struct kvl_socket {
  int descriptor;
  tls_session *tls; /* NULL for plain TCP */
};

/* kvl_socket_read and kvl_socket_write on the bare descriptor. */
int plain_read(int descriptor, uint8_t *out, size_t capacity);
int plain_write(int descriptor, const uint8_t *data, size_t size);

#endif
