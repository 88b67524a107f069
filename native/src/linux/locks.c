/*
 * Stands in for open, fcntl and close in SQLite's unix VFS.
 *
 * That VFS counts locks per inode, and may raise or release a lock through another descriptor than
 * the one that took it. So all of a file's locks go through one of its descriptors, the holder.
 *
 * A second SQLite in the process still has POSIX locks, which our close would drop. So while anyone
 * else has a lock on a file, a closed descriptor is only parked. The next open of that file reuses
 * it, and the first close of any file after the locks have gone closes it.
 */
#include "linux/locks.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <sqlite3.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bytes.h"

/* The bytes that a reader of a database locks: sqlite.org/fileformat2.html#the_lock_byte_page */
enum { SHARED_FIRST = 0x40000002, SHARED_SIZE = 510 };

enum { NONE = -1, SPARE_ROOM = 512 };

typedef struct {
  enum { UNKNOWN, OPEN, PARKED } state;
  bool writable;
  dev_t device;
  ino_t inode;
  int holder; /* the same for all open descriptors of a file; it may itself be parked */
} descriptor;

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

/* Guarded by the mutex. */
static bool installed;
static descriptor *descriptors; /* indexed by number */
static int capacity;

static bool is(int number, unsigned state, dev_t device, ino_t inode) {
  const descriptor *it = &descriptors[number];
  return it->state == state && it->inode == inode && it->device == device;
}

static bool is_open(int number) {
  return number >= 0 && number < capacity && descriptors[number].state == OPEN;
}

/* NONE if SQLite has no descriptor of the file open. */
static int holder_of(const descriptor *file) {
  for (int i = 0; i < capacity; i++) {
    if (is(i, OPEN, file->device, file->inode)) return descriptors[i].holder;
  }
  return NONE;
}

static int set_lock(int number, short type, off_t start, off_t size) {
  struct flock lock = {.l_type = type, .l_whence = SEEK_SET, .l_start = start, .l_len = size};
  return fcntl(number, F_OFD_SETLK, &lock);
}

static bool make_room(int number) {
  if (number < capacity) return true;
  int larger = 2 * number + SPARE_ROOM;
  descriptor *grown = realloc(descriptors, (size_t)larger * sizeof *grown);
  if (grown == NULL) return false;
  memset(grown + capacity, 0, (size_t)(larger - capacity) * sizeof *grown);
  descriptors = grown;
  capacity = larger;
  return true;
}

static void enrol(int number, const struct stat *file, bool writable) {
  descriptor entry = {OPEN, writable, file->st_dev, file->st_ino, NONE};
  int holder = holder_of(&entry);
  entry.holder = holder == NONE ? number : holder;
  descriptors[number] = entry;
}

static int reuse_parked(const char *path, bool writable) {
  struct stat file;
  if (lstat(path, &file) != 0) return NONE;
  int found = NONE;
  pthread_mutex_lock(&mutex);
  for (int i = 0; i < capacity && found == NONE; i++) {
    if (is(i, PARKED, file.st_dev, file.st_ino) && descriptors[i].writable == writable) found = i;
  }
  if (found != NONE) enrol(found, &file, writable);
  pthread_mutex_unlock(&mutex);
  return found;
}

static int open_file(const char *path, int flags, int mode) {
  bool writable = (flags & O_ACCMODE) != O_RDONLY;
  int number = flags & (O_EXCL | O_TRUNC) ? NONE : reuse_parked(path, writable);
  if (number != NONE) return number;
  number = open(path, flags, mode);
  /* SQLite closes a standard stream's number at once, and fills the gap. */
  if (number <= STDERR_FILENO) return number;
  struct stat file;
  int error = fstat(number, &file) == 0 ? 0 : errno;
  pthread_mutex_lock(&mutex);
  if (error == 0 && !make_room(number)) error = ENOMEM;
  if (error == 0) enrol(number, &file, writable);
  pthread_mutex_unlock(&mutex);
  if (error == 0) return number;
  close(number);
  errno = error;
  return -1;
}

static bool may_close(int number) {
  int holder = holder_of(&descriptors[number]);
  if (holder == number) return false;
  /* The answer names one lock of perhaps many, so any lock may hide one of this process. */
  struct flock other = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
  if (fcntl(holder == NONE ? number : holder, F_OFD_GETLK, &other) != 0) return holder == NONE;
  struct stat file;
  return other.l_type == F_UNLCK || (fstat(number, &file) == 0 && file.st_nlink == 0);
}

/* Lets go of the mutex for each close, which for a deleted file may take long. */
static void close_parked(void) {
  for (int i = 0; i < capacity; i++) {
    if (descriptors[i].state != PARKED || !may_close(i)) continue;
    descriptors[i].state = UNKNOWN;
    pthread_mutex_unlock(&mutex);
    close(i);
    pthread_mutex_lock(&mutex);
  }
}

static int close_file(int number) {
  int error = errno; /* SQLite may have yet to report it. */
  pthread_mutex_lock(&mutex);
  bool known = is_open(number);
  if (known) {
    descriptor *file = &descriptors[number];
    file->state = PARKED;
    /* Closing would not do: a child between fork and exec shares the description. */
    if (holder_of(file) == NONE) set_lock(file->holder, F_UNLCK, 0, 0);
    close_parked();
  }
  pthread_mutex_unlock(&mutex);
  errno = error;
  return known ? 0 : close(number);
}

/*
 * A read-only holder cannot take a write lock, so the writer takes over. All that it has to carry
 * along is the readers' lock, which SQLite holds before it asks for more.
 */
static bool take_over(int writer) {
  const descriptor *file = &descriptors[writer];
  if (set_lock(writer, F_RDLCK, SHARED_FIRST, SHARED_SIZE) != 0) return false;
  set_lock(file->holder, F_UNLCK, 0, 0);
  for (int i = 0; i < capacity; i++) {
    if (is(i, OPEN, file->device, file->inode)) descriptors[i].holder = writer;
  }
  return true;
}

/* The descriptor to lock through, which stays open as long as `number` does; or NONE and errno. */
static int route(int number, bool to_write) {
  pthread_mutex_lock(&mutex);
  /* A reader that asks for a write lock does so by itself, and the kernel refuses it. */
  int through = number;
  if (is_open(number) && (!to_write || descriptors[number].writable)) {
    through = descriptors[number].holder;
    if (to_write && !descriptors[through].writable) through = take_over(number) ? number : NONE;
  }
  pthread_mutex_unlock(&mutex);
  return through;
}

/* As it is built here, SQLite calls fcntl only to set and to test locks. */
static int lock_file(int number, int command, ...) {
  va_list rest;
  va_start(rest, command);
  struct flock *lock = va_arg(rest, struct flock *); /* NOLINT(clang-analyzer-valist.*) */
  va_end(rest);
  if (command == F_SETLK || command == F_GETLK) {
    int through = route(number, command == F_SETLK && lock->l_type == F_WRLCK);
    lock->l_pid = 0;
    int result =
        through == NONE ? -1 : fcntl(through, command == F_SETLK ? F_OFD_SETLK : F_OFD_GETLK, lock);
    if (result == 0 || errno != EINVAL) return result;
  }
  return fcntl(number, command, lock);
}

bool locks_install(void) {
  sqlite3_vfs *vfs = sqlite3_vfs_find("unix");
  if (vfs == NULL) return false;
  pthread_mutex_lock(&mutex);
  if (!installed) {
    /* All the unix VFSs share one table of calls. */
    vfs->xSetSystemCall(vfs, "close", (sqlite3_syscall_ptr)close_file);
    vfs->xSetSystemCall(vfs, "open", (sqlite3_syscall_ptr)open_file);
    vfs->xSetSystemCall(vfs, "fcntl", (sqlite3_syscall_ptr)lock_file);
    installed = true;
  }
  pthread_mutex_unlock(&mutex);
  return true;
}
