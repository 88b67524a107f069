/* A fault on one of our mappings sets its flag, and any other goes to the handler before ours. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

#include "check.h"
#include "kvlite.h"

#define FILE_NAME "mapping_test.tmp"

enum { SIZE = 1 << 20 };

static volatile sig_atomic_t expecting_a_foreign_fault;

static void on_foreign_fault(int number) {
  (void)number;
  _exit(expecting_a_foreign_fault ? 0 : 1);
}

static volatile void *pointer(int64_t address) {
  CHECK(address > 0);
  return (volatile void *)(intptr_t)address; /* NOLINT(performance-no-int-to-ptr) */
}

int main(void) {
  CHECK_EQ(sigaction(SIGBUS, &(struct sigaction){.sa_handler = on_foreign_fault}, NULL), 0);
  (void)remove(FILE_NAME);
  kvl_file *file = kvl_file_new();
  CHECK_EQ(kvl_file_open(file, LITERAL(FILE_NAME), KVL_FILE_CREATE), 0);
  CHECK_EQ(kvl_file_reserve(file, SIZE), 0);
  volatile char *ours = pointer(kvl_file_map(file, SIZE));
  volatile int *faulted = pointer(kvl_file_fault_flag(file));
  int descriptor = open(FILE_NAME, O_RDWR);
  volatile char *foreign = mmap(NULL, SIZE, PROT_WRITE, MAP_SHARED, descriptor, 0);

  ours[0] = 1;
  CHECK(!*faulted && kvl_file_check(file) == 0);
  CHECK_EQ(ftruncate(descriptor, SIZE / 2), 0);
  CHECK_EQ(kvl_file_check(file), -EIO);
  ours[SIZE - 1] = 1;
  CHECK(*faulted);
  CHECK_EQ(remove(FILE_NAME), 0);
  CHECK_EQ(kvl_file_check(file), -ENOENT);
  kvl_file_free(file);

  expecting_a_foreign_fault = 1;
  foreign[SIZE - 1] = 1;
  return 1;
}
