/*
 * The pages of one database file, as its connections share them: one mapping, and a checksum in
 * each page (docs/file-format.md). The conventions are in kvlite.h.
 *
 * SQLite's own mapping will not do. Each connection has one and drops it after every commit, a
 * fault on it ends the process, and the kernel reads megabytes around each page that is missed.
 */
#ifndef KVLITE_PAGES_H
#define KVLITE_PAGES_H

#include "sql.h"

/* Unlike other handles, it serves any number of threads, and may be freed before its users. */
typedef struct kvl_pages kvl_pages;

/* What the first page says of the file. */
typedef enum {
  KVL_PAGES_PLAIN,   /* it has no checksums */
  KVL_PAGES_SUMMED,  /* it has them, and the first is right */
  KVL_PAGES_EDITED,  /* another program has written to it, and left them stale */
  KVL_PAGES_DAMAGED, /* the first is wrong, and no edit explains that */
} kvl_pages_state;

/* Added to a state if the file is in WAL mode. */
enum { KVL_PAGES_WAL = 4 };

KVL_API kvl_pages *kvl_pages_new(void);
KVL_API void kvl_pages_free(kvl_pages *pages);

/* Opens a file that exists, and returns its state. */
KVL_API int kvl_pages_open(kvl_pages *pages, const char *path, size_t path_size);

/*
 * From now on, for as long as the file has room for checksums, they are written and verified. A
 * page that fails is SQLITE_IOERR_DATA. A mapped page is verified only when it is first read.
 */
KVL_API void kvl_pages_use_checksums(kvl_pages *pages);

/* Has every mapped page verified again when it is next read. */
KVL_API void kvl_pages_forget(kvl_pages *pages);

/* Makes a connection that has yet to read go through `pages`. PRAGMA mmap_size allows mapping. */
KVL_API int kvl_sql_attach(kvl_sql *sql, kvl_pages *pages);

/* Makes room for checksums in an empty file, or else in the next VACUUM. It must be attached. */
KVL_API int kvl_sql_reserve_checksums(kvl_sql *sql);

/* Corrects every checksum in place, and syncs. The connection must keep all others out. */
KVL_API int kvl_sql_renew_checksums(kvl_sql *sql);

#endif
