/* The test's own POSIX locks stand for those of a second SQLite in the process. */
#include <errno.h>
#include <fcntl.h>
#include <sqlite3.h>
#include <stdarg.h>
#include <stdbool.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"
#include "kvlite.h"

#define DATABASE "locks_test.db"
#define INDEX DATABASE "-shm"

enum { SHARED_BYTE = 0x40000002, DEAD_MAN_SWITCH = 128 };
enum { WRITE = KVL_SQL_WRITE | KVL_SQL_CREATE, BUSY = KVL_ESQLITE - SQLITE_BUSY };

static bool old_kernel;

/* Takes the place of the C library's, to play a kernel that has only POSIX locks. */
int fcntl(int descriptor, int command, ...) {
  va_list rest;
  va_start(rest, command);
  void *argument = va_arg(rest, void *); /* NOLINT(clang-analyzer-valist.Uninitialized) */
  va_end(rest);
  if (old_kernel && (command == F_OFD_SETLK || command == F_OFD_GETLK)) {
    errno = EINVAL;
    return -1;
  }
  return (int)syscall(SYS_fcntl, descriptor, command, argument);
}

static int64_t run(kvl_sql *sql, const char *text) { return kvl_sql_run(sql, text, strlen(text)); }

static kvl_sql *connect_with(int flags, const char *statements) {
  kvl_sql *sql = kvl_sql_new();
  CHECK_EQ(kvl_sql_open(sql, LITERAL(DATABASE), flags), 0);
  CHECK(run(sql, statements) >= 0);
  return sql;
}

static void create(const char *settings) {
  unlink(DATABASE);
  unlink(DATABASE "-wal");
  unlink(INDEX);
  kvl_sql *sql = connect_with(WRITE, settings);
  CHECK(run(sql, "PRAGMA synchronous = OFF; CREATE TABLE t(x)") >= 0);
  kvl_sql_free(sql);
}

static struct flock one_byte(short type, off_t byte) {
  return (struct flock){.l_type = type, .l_whence = SEEK_SET, .l_start = byte, .l_len = 1};
}

/* The lock that another process finds on a byte. */
static int lock_on(const char *file, off_t byte) {
  pid_t child = fork();
  if (child == 0) {
    struct flock lock = one_byte(F_WRLCK, byte);
    _exit(fcntl(open(file, O_RDWR), F_GETLK, &lock) == 0 ? lock.l_type : 99);
  }
  int status;
  CHECK_EQ(waitpid(child, &status, 0), child);
  return WEXITSTATUS(status);
}

static int open_descriptors(void) {
  int count = 0;
  for (int i = 0; i < 1000; i++) count += fcntl(i, F_GETFD, 0) >= 0;
  return count;
}

static void outlive_a_copy(int flags, const char *statements, int expected) {
  create("");
  kvl_sql *sql = connect_with(flags, statements);
  close(open(DATABASE, O_RDONLY));
  CHECK_EQ(lock_on(DATABASE, SHARED_BYTE), expected);
  kvl_sql_free(sql);
  CHECK_EQ(lock_on(DATABASE, SHARED_BYTE), F_UNLCK);
}

static void those_of_the_index_outlive_a_copy(void) {
  create("PRAGMA journal_mode = WAL");
  kvl_sql *sql = connect_with(WRITE, "SELECT * FROM t");
  close(open(INDEX, O_RDONLY));
  CHECK_EQ(lock_on(INDEX, DEAD_MAN_SWITCH), F_RDLCK);
  kvl_sql_free(sql);
  CHECK(access(INDEX, F_OK) != 0);
}

static void pass_between_connections(int first_flags) {
  create("");
  kvl_sql *first = connect_with(first_flags, "BEGIN; SELECT * FROM t");
  kvl_sql *second = connect_with(WRITE, "BEGIN; SELECT * FROM t");
  kvl_sql_free(first);
  CHECK_EQ(lock_on(DATABASE, SHARED_BYTE), F_RDLCK);
  CHECK_EQ(run(second, "INSERT INTO t VALUES(1)"), 0);
  CHECK_EQ(lock_on(DATABASE, SHARED_BYTE), F_RDLCK);
  CHECK_EQ(run(second, "COMMIT"), 0);
  CHECK_EQ(lock_on(DATABASE, SHARED_BYTE), F_UNLCK);
  kvl_sql_free(second);
}

static void are_not_kept_by_a_forked_child(void) {
  create("");
  kvl_sql *sql = connect_with(WRITE | KVL_SQL_EXCLUSIVE, "SELECT * FROM t");
  int ends[2];
  CHECK_EQ(pipe(ends), 0);
  pid_t child = fork();
  if (child == 0) {
    char byte;
    close(ends[1]);
    _exit((int)read(ends[0], &byte, 1));
  }
  kvl_sql_free(sql);
  CHECK_EQ(lock_on(DATABASE, SHARED_BYTE), F_UNLCK);
  close(ends[1]);
  close(ends[0]);
  CHECK_EQ(waitpid(child, NULL, 0), child);
}

static void respect_and_spare_a_second_sqlite(void) {
  create("");
  int theirs = open(DATABASE, O_RDWR);
  struct flock lock = one_byte(F_RDLCK, SHARED_BYTE);
  CHECK_EQ(fcntl(theirs, F_SETLK, &lock), 0);
  int before = open_descriptors();
  for (int i = 0; i < 20; i++) {
    kvl_sql *sql = connect_with(WRITE, "SELECT * FROM t");
    CHECK_EQ(run(sql, "INSERT INTO t VALUES(1)"), BUSY);
    kvl_sql_free(sql);
  }
  CHECK_EQ(lock_on(DATABASE, SHARED_BYTE), F_RDLCK);
  CHECK_EQ(open_descriptors(), before + 1);
  close(theirs);
}

static void fall_back_to_posix_locks(void) {
  old_kernel = true;
  pass_between_connections(WRITE);
  pass_between_connections(0);
  old_kernel = false;
}

int main(void) {
  int before = open_descriptors();
  outlive_a_copy(WRITE | KVL_SQL_EXCLUSIVE, "SELECT * FROM t", F_WRLCK);
  outlive_a_copy(0, "PRAGMA locking_mode = EXCLUSIVE; SELECT * FROM t", F_RDLCK);
  outlive_a_copy(WRITE, "PRAGMA journal_mode = WAL; SELECT * FROM t", F_RDLCK);
  those_of_the_index_outlive_a_copy();
  pass_between_connections(WRITE);
  pass_between_connections(0);
  are_not_kept_by_a_forked_child();
  respect_and_spare_a_second_sqlite();
  fall_back_to_posix_locks();
  CHECK_EQ(open_descriptors(), before);
  return unlink(DATABASE);
}
