#include "kvlite/poll.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/bytes.h"
#include "net/socket.h"

struct kvl_poll {
  int epoll;
  int bell; /* an eventfd; each write is an edge, so it is never read */
};

static int watch(kvl_poll *poll, int descriptor, uint32_t events) {
  struct epoll_event event = {.events = events | EPOLLET, .data.fd = descriptor};
  return epoll_ctl(poll->epoll, EPOLL_CTL_ADD, descriptor, &event) < 0 ? -errno : 0;
}

kvl_poll *kvl_poll_new(void) {
  kvl_poll *poll = malloc(sizeof *poll);
  if (poll != NULL) *poll = (kvl_poll){.epoll = -1, .bell = -1};
  return poll;
}

int kvl_poll_open(kvl_poll *poll) {
  poll->epoll = epoll_create1(EPOLL_CLOEXEC);
  if (poll->epoll < 0) return -errno;
  poll->bell = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
  return poll->bell < 0 ? -errno : watch(poll, poll->bell, EPOLLIN);
}

void kvl_poll_free(kvl_poll *poll) {
  if (poll->bell >= 0) close(poll->bell);
  if (poll->epoll >= 0) close(poll->epoll);
  free(poll);
}

int kvl_poll_add(kvl_poll *poll, const kvl_socket *socket) {
  return watch(poll, socket->descriptor, EPOLLIN | EPOLLOUT | EPOLLRDHUP | EPOLLPRI);
}

int kvl_poll_wait(kvl_poll *poll, uint8_t *events, int count, int timeout_ms) {
  if (count < 1 || count > KVL_POLL_LARGEST_BATCH) return KVL_EARGUMENT;
  struct epoll_event ready[KVL_POLL_LARGEST_BATCH];
  int found = epoll_wait(poll->epoll, ready, count, timeout_ms);
  if (found < 0) return errno == EINTR ? 0 : -errno;
  size_t reported = 0;
  for (int i = 0; i < found; i++) {
    if (ready[i].data.fd == poll->bell) continue;
    bool unusual = ready[i].events & (EPOLLRDHUP | EPOLLHUP | EPOLLERR | EPOLLPRI);
    store32(events + 4 * reported++, (uint32_t)ready[i].data.fd * 2 + unusual);
  }
  return (int)reported;
}

int kvl_poll_wake(kvl_poll *poll) { return eventfd_write(poll->bell, 1) < 0 ? -errno : 0; }
