#include "sqlite/page_io.h"

#include "sqlite/connection.h"
#include "sqlite/pages.h"

enum {
  OVERREAD = 256, /* how far SQLite may read past the end of a damaged page */
  CHAIN_READ_AHEAD = 64 << 10,
  REGION = 1 << 20,
  PAGES_A_PROBE = 64,
  PAGES_A_COLD_SPELL = 4096,
  LOCK_BYTE = 1 << 30, /* its page is never used, and Windows will not read it */
};

static page_io *io_of(const sqlite3_file *file) { return (page_io *)file->pMethods; }

static int file_size(sqlite3_file *file, sqlite3_int64 *size) {
  page_io *io = io_of(file);
  int code = io->original->xFileSize(file, size);
  if (code == SQLITE_OK && *size != io->pages->size) io->pages->size = *size;
  return code;
}

static bool is_in_file(page_io *io, int64_t end) {
  sqlite3_int64 size;
  return end <= io->pages->size || (file_size(io->file, &size) == SQLITE_OK && end <= size);
}

/* Asking costs a system call, so a long read asks only while it finds pages missing. */
static void read_ahead(page_io *io, const window *view, size_t offset) {
  if (io->long_pages++ % PAGES_A_PROBE == 0 && !mapping_is_cached(view->start + offset)) {
    io->cold_until = io->long_pages + PAGES_A_COLD_SPELL;
  }
  size_t region = offset / REGION;
  size_t *recent = &io->recent_regions[region % RECENT_REGIONS];
  if (io->long_pages < io->cold_until && *recent != region + 1) {
    *recent = region + 1;
    mapping_will_need(view->start + region * REGION, REGION);
  }
}

static bool first_read(page_io *io, const uint8_t *page, int64_t offset, size_t room) {
  const kvl_pages *pages = io->pages;
  if (io->pages_read <= LONG_READ_PAGES) {
    /* Otherwise the kernel would fetch each of its own, smaller pages in turn. */
    size_t wanted = offset == io->next_offset ? CHAIN_READ_AHEAD : pages->page_size;
    mapping_will_need(page, wanted < room ? wanted : room);
  }
  io->next_offset = offset + (int64_t)pages->page_size;
  uint32_t number = (uint32_t)(offset >> pages->page_shift) + 1;
  return !pages_summed(pages) || page_is_intact(page, pages->page_size, number);
}

/* The page at an offset; NULL if it cannot be mapped or is damaged, which a read will tell. */
static inline const uint8_t *mapped_page(page_io *io, int64_t offset) {
  kvl_pages *pages = io->pages;
  int64_t end = offset + (int64_t)pages->page_size + OVERREAD;
  if (!io->may_map || pages->faulted || !is_in_file(io, end)) return NULL;
  window *view = pages->newest;
  if (view == NULL || view->size < (size_t)end) view = pages_widen(pages, (size_t)pages->size);
  if (view == NULL || view->size < (size_t)end) return NULL;
  io->has_mapped = true;
  if (++io->pages_read > LONG_READ_PAGES) read_ahead(io, view, (size_t)offset);
  const uint8_t *page = view->start + offset;
  size_t index = (size_t)offset >> pages->page_shift;
  unsigned char bit = (unsigned char)(1 << index % 8);
  if (!(atomic_load_explicit(&view->seen[index / 8], memory_order_relaxed) & bit)) {
    if (!first_read(io, page, offset, view->size - (size_t)offset)) return NULL;
    atomic_fetch_or_explicit(&view->seen[index / 8], bit, memory_order_relaxed);
  }
  return page;
}

static int fetch(sqlite3_file *file, sqlite3_int64 offset, int size, void **page) {
  page_io *io = io_of(file);
  *page = (size_t)size == io->pages->page_size ? (void *)mapped_page(io, offset) : NULL;
  return SQLITE_OK;
}

static int unfetch(sqlite3_file *file, sqlite3_int64 offset, void *page) {
  (void)file, (void)offset, (void)page;
  return SQLITE_OK;
}

static int read_verified(page_io *io, uint8_t *page, int64_t offset) {
  size_t size = io->pages->page_size;
  int code = io->original->xRead(io->file, page, (int)size, offset);
  /* SQLite takes a short read for zeroes, but asks for no page that the file should lack. */
  if (code == SQLITE_IOERR_SHORT_READ) return SQLITE_IOERR_DATA;
  uint32_t number = (uint32_t)(offset >> io->pages->page_shift) + 1;
  return code != SQLITE_OK || page_is_intact(page, size, number) ? code : SQLITE_IOERR_DATA;
}

/* SQLite reads whole pages, the file's header, and the parts of a large value. */
static int read_part(sqlite3_file *file, void *out, int size, sqlite3_int64 offset) {
  page_io *io = io_of(file);
  size_t page_size = io->pages->page_size;
  size_t within = (size_t)offset & (page_size - 1);
  if (offset + size <= FILE_HEADER_SIZE || page_size == 0 || within + (size_t)size > page_size) {
    return io->original->xRead(file, out, size, offset);
  }
  int64_t start = offset - (int64_t)within;
  const uint8_t *mapped = mapped_page(io, start);
  if (mapped != NULL) {
    memcpy(out, mapped + within, (size_t)size);
    if (!io->pages->faulted) return SQLITE_OK;
  }
  if (!pages_summed(io->pages)) return io->original->xRead(file, out, size, offset);
  if ((size_t)size == page_size) return read_verified(io, out, start);
  if (!buffer_reserve(&io->scratch, page_size)) return SQLITE_IOERR_NOMEM;
  int code = read_verified(io, io->scratch.data, start);
  if (code == SQLITE_OK) memcpy(out, io->scratch.data + within, (size_t)size);
  return code;
}

/* SQLite writes whole pages, and leaves their reserved bytes to us. */
static int write_page(sqlite3_file *file, const void *page, int size, sqlite3_int64 offset) {
  page_io *io = io_of(file);
  /* A checkpoint writes the first page first, so this follows a VACUUM that made room. */
  if (offset == 0) io->pages->reserved = ((const uint8_t *)page)[RESERVED_AT] == PAGE_TRAILER;
  if (pages_summed(io->pages)) {
    page_stamp((uint8_t *)page, (size_t)size, (uint32_t)(offset / size) + 1);
  }
  return io->original->xWrite(file, page, size, offset);
}

static int control(sqlite3_file *file, int operation, void *argument) {
  page_io *io = io_of(file);
  if (operation != SQLITE_FCNTL_MMAP_SIZE) {
    return io->original->xFileControl(file, operation, argument);
  }
  sqlite3_int64 limit = *(sqlite3_int64 *)argument;
  if (limit >= 0) io->may_map = limit > 0 && io->pages->page_size > 0;
  return SQLITE_OK;
}

int kvl_sql_attach(kvl_sql *sql, kvl_pages *pages) {
  page_io *io = &sql->io;
  sqlite3_file *file = NULL;
  if (sql->db != NULL) sqlite3_file_control(sql->db, "main", SQLITE_FCNTL_FILE_POINTER, &file);
  if (io->pages != NULL || pages->file == NULL || file == NULL || file->pMethods == NULL ||
      file->pMethods->iVersion < 3) {
    return sql_fail(sql, SQLITE_MISUSE);
  }
  pages->users++;
  *io = (page_io){
      .methods = *file->pMethods, .original = file->pMethods, .file = file, .pages = pages};
  io->methods.xRead = read_part;
  io->methods.xWrite = write_page;
  io->methods.xFileSize = file_size;
  io->methods.xFileControl = control;
  io->methods.xFetch = fetch;
  io->methods.xUnfetch = unfetch;
  file->pMethods = &io->methods;
  /* A file in WAL mode without its log looks as if another program had closed it. */
  if (pages->reserved) sqlite3_db_config(sql->db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
  return 0;
}

bool page_io_faulted(const page_io *io) { return io->has_mapped && io->pages->faulted; }

bool page_io_verifies(const page_io *io) { return io->pages != NULL && pages_summed(io->pages); }

void page_io_free(page_io *io) {
  if (io->pages != NULL) kvl_pages_free(io->pages);
  buffer_free(&io->scratch);
}

int kvl_sql_reserve_checksums(kvl_sql *sql) {
  page_io *io = &sql->io;
  int bytes = PAGE_TRAILER;
  sqlite3_int64 size = 0;
  int code = io->pages == NULL ? SQLITE_MISUSE : file_size(io->file, &size);
  if (code == SQLITE_OK) {
    code = sqlite3_file_control(sql->db, "main", SQLITE_FCNTL_RESERVE_BYTES, &bytes);
  }
  if (code != SQLITE_OK) return sql_fail(sql, code);
  /* A large first transaction writes other pages before the first. */
  if (size == 0) io->pages->reserved = true;
  return 0;
}

static int renew_checksum(page_io *io, int64_t offset) {
  size_t size = io->pages->page_size;
  uint32_t number = (uint32_t)(offset >> io->pages->page_shift) + 1;
  uint8_t *page = io->scratch.data;
  int code = io->original->xRead(io->file, page, (int)size, offset);
  if (code != SQLITE_OK || page_is_intact(page, size, number)) return code;
  page_stamp(page, size, number);
  return io->original->xWrite(io->file, page, (int)size, offset);
}

int kvl_sql_renew_checksums(kvl_sql *sql) {
  page_io *io = &sql->io;
  if (io->pages == NULL || !io->pages->reserved || io->pages->page_size == 0) {
    return sql_fail(sql, SQLITE_MISUSE);
  }
  int64_t step = (int64_t)io->pages->page_size;
  sqlite3_int64 size = 0;
  int code = buffer_reserve(&io->scratch, (size_t)step) ? file_size(io->file, &size) : SQLITE_NOMEM;
  for (int64_t offset = 0; code == SQLITE_OK && offset + step <= size; offset += step) {
    if (offset != LOCK_BYTE) code = renew_checksum(io, offset);
  }
  if (code == SQLITE_OK) code = io->original->xSync(io->file, SQLITE_SYNC_NORMAL);
  return code == SQLITE_OK ? 0 : sql_fail(sql, code);
}
