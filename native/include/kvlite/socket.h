/*
 * TCP sockets, for Linux. The conventions are in kvlite.h.
 *
 * Every socket is non-blocking and close-on-exec, and none raises SIGPIPE. An IP address is 4 or 16
 * bytes in network order. A packed address is three 32-bit numbers (the size of the IP address, the
 * port and the scope) and then the IP address.
 */
#ifndef KVLITE_SOCKET_H
#define KVLITE_SOCKET_H

#include "kvlite/base.h"

typedef struct kvl_socket kvl_socket;

/* Ordinary results: repeat the call once the socket is readable, or writable. */
enum { KVL_EWANT_READ = -5101, KVL_EWANT_WRITE = -5102 };

/* Set in the result of a read that left nothing behind, which saves the read that would say so. */
enum { KVL_DRAINED = 1 << 30 };

enum { KVL_ADDRESS_SIZE = 28 };

typedef enum {
  KVL_REUSE_ADDRESS,
  KVL_REUSE_PORT,
  KVL_IPV6_ONLY,
  KVL_KEEP_ALIVE,
  KVL_NO_DELAY,
  KVL_SEND_BUFFER,
  KVL_RECEIVE_BUFFER,
  KVL_TTL,
  KVL_KEEP_IDLE,     /* seconds of silence before the first probe */
  KVL_KEEP_INTERVAL, /* seconds between probes */
  KVL_KEEP_COUNT,    /* unanswered probes that end the connection */
  KVL_LINGER,        /* seconds; -1 is off */
} kvl_socket_option;

/* How many descriptors the process may have open now. */
KVL_API int kvl_socket_descriptor_limit(void);

/* A descriptor for kvl_socket_new, for addresses of `ip_size` bytes. */
KVL_API int kvl_socket_open(size_t ip_size);

/* Takes ownership of the descriptor, even when it fails. */
KVL_API kvl_socket *kvl_socket_new(int descriptor);
/* It never waits, whatever the linger time. With a time of zero, it resets the connection. */
KVL_API void kvl_socket_free(kvl_socket *socket);

/* Accepted sockets inherit the options of the listening one. */
KVL_API int kvl_socket_set(kvl_socket *socket, kvl_socket_option option, int value);
/* As the kernel has it, which doubles buffer sizes. KVL_LINGER is one more than was set. */
KVL_API int kvl_socket_get(kvl_socket *socket, kvl_socket_option option);

KVL_API int kvl_socket_bind(kvl_socket *socket, const uint8_t *ip, size_t ip_size, int port,
                            int scope);
KVL_API int kvl_socket_listen(kvl_socket *socket, int backlog);

/* A descriptor for kvl_socket_new, with the peer's packed address. */
KVL_API int kvl_socket_accept(kvl_socket *socket, uint8_t peer[KVL_ADDRESS_SIZE]);

/* Begins to connect or, when repeated, tells how that went. */
KVL_API int kvl_socket_connect(kvl_socket *socket, const uint8_t *ip, size_t ip_size, int port,
                               int scope);

/* The socket's own packed address. */
KVL_API int kvl_socket_address(kvl_socket *socket, uint8_t address[KVL_ADDRESS_SIZE]);

/* The number of bytes read, perhaps with KVL_DRAINED; 0 at the end. Takes 1 to 2^30 - 1 bytes. */
KVL_API int kvl_socket_read(kvl_socket *socket, uint8_t *out, size_t capacity);

/* The number of bytes written. What was not must start the next write. Takes 1 to 2^30 - 1. */
KVL_API int kvl_socket_write(kvl_socket *socket, const uint8_t *data, size_t size);

/* Tells the peer that nothing more will be written. */
KVL_API int kvl_socket_end_output(kvl_socket *socket);

/* Drops what has arrived, and returns its size; 0 at the end. */
KVL_API int kvl_socket_discard(kvl_socket *socket);

/* The bytes that the peer has not acknowledged; the end of output counts as one. */
KVL_API int kvl_socket_unacknowledged(kvl_socket *socket);

/* The last three may be called while another thread uses the socket. */

/* Waits, for at most the timeout, until a call that failed with `want` is worth repeating. */
KVL_API int kvl_socket_wait(kvl_socket *socket, int want, int timeout_ms);

/* 1 if the peer has ended its output or the connection has broken, even with input unread. */
KVL_API int kvl_socket_peer_closed(kvl_socket *socket);

/* Ends input, and with it every wait for KVL_EWANT_READ. The peer is not told. */
KVL_API int kvl_socket_end_input(kvl_socket *socket);

#endif
