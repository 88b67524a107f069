/* No call here but poll can sleep, so no other can fail with EINTR. */
#include "net/socket.h"

#include <errno.h>
#include <limits.h>
#include <linux/sockios.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/bytes.h"
#include "net/tls.h"

enum { IPV4_SIZE = 4, IPV6_SIZE = 16, FLAGS = SOCK_NONBLOCK | SOCK_CLOEXEC };

typedef union {
  struct sockaddr_in6 v6; /* first, so that {0} clears all */
  struct sockaddr_in v4;
  struct sockaddr any;
} any_address;

static const struct {
  int level;
  int name;
} OPTIONS[] = {
    [KVL_REUSE_ADDRESS] = {SOL_SOCKET, SO_REUSEADDR},
    [KVL_REUSE_PORT] = {SOL_SOCKET, SO_REUSEPORT},
    [KVL_IPV6_ONLY] = {IPPROTO_IPV6, IPV6_V6ONLY},
    [KVL_KEEP_ALIVE] = {SOL_SOCKET, SO_KEEPALIVE},
    [KVL_NO_DELAY] = {IPPROTO_TCP, TCP_NODELAY},
    [KVL_SEND_BUFFER] = {SOL_SOCKET, SO_SNDBUF},
    [KVL_RECEIVE_BUFFER] = {SOL_SOCKET, SO_RCVBUF},
    [KVL_TTL] = {IPPROTO_IP, IP_TTL},
    [KVL_KEEP_IDLE] = {IPPROTO_TCP, TCP_KEEPIDLE},
    [KVL_KEEP_INTERVAL] = {IPPROTO_TCP, TCP_KEEPINTVL},
    [KVL_KEEP_COUNT] = {IPPROTO_TCP, TCP_KEEPCNT},
    [KVL_LINGER] = {SOL_SOCKET, SO_LINGER},
};

static int checked(ssize_t result) { return result < 0 ? -errno : (int)result; }

static int checked_or(ssize_t result, int want) {
  return result < 0 && errno == EAGAIN ? want : checked(result);
}

static bool unpack(any_address *address, const uint8_t *ip, size_t ip_size, int port, int scope) {
  if (ip_size == IPV4_SIZE) {
    address->v4.sin_family = AF_INET;
    address->v4.sin_port = htons((uint16_t)port);
    memcpy(&address->v4.sin_addr, ip, ip_size);
  } else if (ip_size == IPV6_SIZE) {
    address->v6.sin6_family = AF_INET6;
    address->v6.sin6_port = htons((uint16_t)port);
    address->v6.sin6_scope_id = (uint32_t)scope;
    memcpy(&address->v6.sin6_addr, ip, ip_size);
  }
  return address->any.sa_family != AF_UNSPEC && port >= 0 && port <= UINT16_MAX;
}

static void pack(const any_address *address, uint8_t out[KVL_ADDRESS_SIZE]) {
  bool v6 = address->any.sa_family == AF_INET6;
  uint32_t ip_size = v6 ? IPV6_SIZE : IPV4_SIZE;
  store32(out, ip_size);
  store32(out + 4, ntohs(v6 ? address->v6.sin6_port : address->v4.sin_port));
  store32(out + 8, v6 ? address->v6.sin6_scope_id : 0);
  memcpy(out + 12, v6 ? (const void *)&address->v6.sin6_addr : &address->v4.sin_addr, ip_size);
}

int kvl_socket_descriptor_limit(void) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_NOFILE, &limit) < 0) return -errno;
  return limit.rlim_cur < INT_MAX ? (int)limit.rlim_cur : INT_MAX;
}

int kvl_socket_open(size_t ip_size) {
  if (ip_size != IPV4_SIZE && ip_size != IPV6_SIZE) return KVL_EARGUMENT;
  return checked(socket(ip_size == IPV4_SIZE ? AF_INET : AF_INET6, SOCK_STREAM | FLAGS, 0));
}

kvl_socket *kvl_socket_new(int descriptor) {
  kvl_socket *socket = calloc(1, sizeof *socket);
  if (socket == NULL) {
    close(descriptor);
    return NULL;
  }
  socket->descriptor = descriptor;
  return socket;
}

void kvl_socket_free(kvl_socket *socket) {
  if (socket->tls != NULL) tls_free(socket->tls);
  /* With a linger time, close sleeps even on a non-blocking socket, and no interrupt ends that. */
  if (kvl_socket_get(socket, KVL_LINGER) > 1) kvl_socket_set(socket, KVL_LINGER, -1);
  close(socket->descriptor);
  free(socket);
}

int kvl_socket_set(kvl_socket *socket, kvl_socket_option option, int value) {
  if (option > KVL_LINGER) return KVL_EARGUMENT;
  int descriptor = socket->descriptor;
  if (option == KVL_LINGER) {
    struct linger linger = {.l_onoff = value >= 0, .l_linger = value};
    return checked(setsockopt(descriptor, SOL_SOCKET, SO_LINGER, &linger, sizeof linger));
  }
  if (option == KVL_TTL) {
    /* An IPv6 socket may carry both versions; an IPv4 one refuses this, harmlessly. */
    (void)setsockopt(descriptor, IPPROTO_IPV6, IPV6_UNICAST_HOPS, &value, sizeof value);
  }
  return checked(
      setsockopt(descriptor, OPTIONS[option].level, OPTIONS[option].name, &value, sizeof value));
}

int kvl_socket_get(kvl_socket *socket, kvl_socket_option option) {
  if (option > KVL_LINGER) return KVL_EARGUMENT;
  struct linger value = {0}; /* the other options fill its first int */
  socklen_t size = sizeof value;
  if (getsockopt(socket->descriptor, OPTIONS[option].level, OPTIONS[option].name, &value, &size)) {
    return -errno;
  }
  return option == KVL_LINGER && value.l_onoff ? value.l_linger + 1 : value.l_onoff;
}

int kvl_socket_bind(kvl_socket *socket, const uint8_t *ip, size_t ip_size, int port, int scope) {
  any_address address = {0};
  if (!unpack(&address, ip, ip_size, port, scope)) return KVL_EARGUMENT;
  return checked(bind(socket->descriptor, &address.any, sizeof address));
}

int kvl_socket_listen(kvl_socket *socket, int backlog) {
  return checked(listen(socket->descriptor, backlog));
}

/* Linux reports a waiting client's network error as accept's own; the next client may be fine. */
static bool is_clients_failure(int error) {
  return error == ECONNABORTED || error == ENETDOWN || error == EPROTO || error == ENOPROTOOPT ||
         error == EHOSTDOWN || error == ENONET || error == EHOSTUNREACH || error == ENETUNREACH ||
         error == EOPNOTSUPP || error == ETIMEDOUT;
}

int kvl_socket_accept(kvl_socket *socket, uint8_t peer[KVL_ADDRESS_SIZE]) {
  any_address address = {0};
  int descriptor;
  do {
    socklen_t size = sizeof address;
    descriptor = accept4(socket->descriptor, &address.any, &size, FLAGS);
  } while (descriptor < 0 && is_clients_failure(errno));
  if (descriptor >= 0) pack(&address, peer);
  return checked_or(descriptor, KVL_EWANT_READ);
}

int kvl_socket_connect(kvl_socket *socket, const uint8_t *ip, size_t ip_size, int port, int scope) {
  any_address address = {0};
  if (!unpack(&address, ip, ip_size, port, scope)) return KVL_EARGUMENT;
  if (connect(socket->descriptor, &address.any, sizeof address) == 0 || errno == EISCONN) return 0;
  return errno == EINPROGRESS || errno == EALREADY ? KVL_EWANT_WRITE : -errno;
}

int kvl_socket_address(kvl_socket *socket, uint8_t address[KVL_ADDRESS_SIZE]) {
  any_address own = {0};
  socklen_t size = sizeof own;
  if (getsockname(socket->descriptor, &own.any, &size) < 0) return -errno;
  pack(&own, address);
  return 0;
}

int plain_read(int descriptor, uint8_t *out, size_t capacity) {
  int size = checked_or(recv(descriptor, out, capacity, 0), KVL_EWANT_READ);
  return size > 0 && (size_t)size < capacity ? size | KVL_DRAINED : size;
}

int plain_write(int descriptor, const uint8_t *data, size_t size) {
  return checked_or(send(descriptor, data, size, MSG_NOSIGNAL), KVL_EWANT_WRITE);
}

int kvl_socket_read(kvl_socket *socket, uint8_t *out, size_t capacity) {
  if (capacity == 0 || capacity >= KVL_DRAINED) return KVL_EARGUMENT;
  if (socket->tls != NULL) return tls_read(socket->tls, out, capacity);
  return plain_read(socket->descriptor, out, capacity);
}

int kvl_socket_write(kvl_socket *socket, const uint8_t *data, size_t size) {
  if (size == 0 || size >= KVL_DRAINED) return KVL_EARGUMENT;
  if (socket->tls != NULL) return tls_write(socket->tls, data, size);
  return plain_write(socket->descriptor, data, size);
}

int kvl_socket_end_output(kvl_socket *socket) {
  int notified = socket->tls == NULL ? 0 : tls_end_output(socket->tls);
  return notified < 0 ? notified : checked(shutdown(socket->descriptor, SHUT_WR));
}

int kvl_socket_discard(kvl_socket *socket) {
  uint8_t dropped[16 * 1024];
  return checked_or(recv(socket->descriptor, dropped, sizeof dropped, 0), KVL_EWANT_READ);
}

int kvl_socket_unacknowledged(kvl_socket *socket) {
  int size = 0;
  return ioctl(socket->descriptor, SIOCOUTQ, &size) < 0 ? -errno : size;
}

int kvl_socket_wait(kvl_socket *socket, int want, int timeout_ms) {
  struct pollfd wanted = {socket->descriptor, want == KVL_EWANT_READ ? POLLIN : POLLOUT, 0};
  return poll(&wanted, 1, timeout_ms) < 0 && errno != EINTR ? -errno : 0;
}

int kvl_socket_peer_closed(kvl_socket *socket) {
  struct pollfd wanted = {socket->descriptor, POLLRDHUP, 0};
  return poll(&wanted, 1, 0) > 0;
}

int kvl_socket_end_input(kvl_socket *socket) {
  return checked(shutdown(socket->descriptor, SHUT_RD));
}
