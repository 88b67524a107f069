/* One handler of SIGBUS, which passes on every fault that is not in one of our mappings. */
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "linux/file.h"

/* The handler cannot lock, so these are reused and never freed. A free one starts at 0. */
typedef struct guard {
  atomic_uintptr_t start;
  atomic_size_t size;
  _Atomic(atomic_int *) faulted;
  struct guard *next;
} guard;

static _Atomic(guard *) guards;
static pthread_mutex_t changing = PTHREAD_MUTEX_INITIALIZER;
static struct sigaction earlier;
static uintptr_t page_size;

static void *page_of(uintptr_t address) {
  return (void *)(address & ~(page_size - 1)); /* NOLINT(performance-no-int-to-ptr) */
}

static bool absorb(uintptr_t address) {
  for (guard *each = guards; each != NULL; each = each->next) {
    uintptr_t start = each->start;
    if (start == 0 || address - start >= each->size || each->start != start) continue;
    *each->faulted = 1;
    int flags = MAP_FIXED | MAP_PRIVATE | MAP_ANONYMOUS;
    void *page = page_of(address);
    return mmap(page, page_size, PROT_READ | PROT_WRITE, flags, -1, 0) == page;
  }
  return false;
}

static void on_bus_error(int number, siginfo_t *info, void *context) {
  int saved = errno;
  bool absorbed = info->si_code > 0 && absorb((uintptr_t)info->si_addr);
  errno = saved;
  if (absorbed) return;
  if (earlier.sa_flags & SA_SIGINFO) {
    earlier.sa_sigaction(number, info, context);
  } else if (earlier.sa_handler == SIG_DFL || earlier.sa_handler == SIG_IGN) {
    sigaction(number, &earlier, NULL);
    (void)raise(number);
  } else {
    earlier.sa_handler(number);
  }
}

/* For good: the library is never unloaded, and a later handler may have chained to this one. */
static void install(void) {
  page_size = (uintptr_t)sysconf(_SC_PAGESIZE);
  sigaction(SIGBUS, NULL, &earlier);
  struct sigaction ours = {.sa_mask = earlier.sa_mask,
                           .sa_flags = SA_SIGINFO | SA_RESTART | (earlier.sa_flags & SA_ONSTACK)};
  ours.sa_sigaction = on_bus_error;
  sigaction(SIGBUS, &ours, NULL);
}

static guard *find(uintptr_t start) {
  guard *each = guards;
  while (each != NULL && each->start != start) each = each->next;
  return each;
}

static bool watch(const uint8_t *start, size_t size, atomic_int *faulted) {
  pthread_mutex_lock(&changing);
  if (page_size == 0) install();
  guard *spare = find(0);
  if (spare == NULL && (spare = calloc(1, sizeof *spare)) != NULL) {
    spare->next = guards;
    guards = spare;
  }
  if (spare != NULL) {
    spare->size = size;
    spare->faulted = faulted;
    spare->start = (uintptr_t)start;
  }
  pthread_mutex_unlock(&changing);
  return spare != NULL;
}

uint8_t *mapping_open(const kvl_file *file, size_t size, bool writable, atomic_int *faulted) {
  int access = writable ? PROT_READ | PROT_WRITE : PROT_READ;
  void *start = mmap(NULL, size, access, MAP_SHARED, file->descriptor, 0);
  if (start == MAP_FAILED) return NULL; /* NOLINT(performance-no-int-to-ptr) */
  if (!watch(start, size, faulted)) {
    munmap(start, size);
    errno = ENOMEM;
    return NULL;
  }
  if (!writable) madvise(start, size, MADV_RANDOM);
  return start;
}

void mapping_close(uint8_t *start, size_t size) {
  if (start == NULL) return;
  pthread_mutex_lock(&changing);
  find((uintptr_t)start)->start = 0;
  pthread_mutex_unlock(&changing);
  munmap(start, size);
}

void mapping_will_need(const uint8_t *start, size_t size) {
  madvise(page_of((uintptr_t)start), size + ((uintptr_t)start & (page_size - 1)), MADV_WILLNEED);
}

bool mapping_is_cached(const uint8_t *address) {
  unsigned char state = 1;
  mincore(page_of((uintptr_t)address), 1, &state);
  return state & 1;
}

/* The JDK's libjsig defines it. That keeps the JVM's handler first, which reports a fault late. */
__attribute__((weak, visibility("default"))) void JVM_begin_signal_setting(void);

bool mapping_guards_java(void) { return JVM_begin_signal_setting == NULL; }
