#include "sqlite/connection.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/system.h"
#include "sqlite/memory_vfs.h"

int sql_fail_with(kvl_sql *sql, int code, const char *message) {
  (void)snprintf(sql->message, sizeof sql->message, "%s", message);
  return KVL_ESQLITE - code;
}

int sql_fail(kvl_sql *sql, int code) {
  if (sql->db == NULL || sqlite3_extended_errcode(sql->db) != code) {
    return sql_fail_with(sql, code, sqlite3_errstr(code));
  }
  int primary = code & 0xff;
  int error = sqlite3_system_errno(sql->db);
  if (error == 0 || (primary != SQLITE_IOERR && primary != SQLITE_CANTOPEN)) {
    return sql_fail_with(sql, code, sqlite3_errmsg(sql->db));
  }
  char cause[256] = {0};
  kvl_strerror(system_errno(error), cause, sizeof cause - 1);
  (void)snprintf(sql->message, sizeof sql->message, "%s: %s", sqlite3_errmsg(sql->db), cause);
  return KVL_ESQLITE - code;
}

void sql_begin_reply(kvl_sql *sql) {
  buffer_clear(&sql->reply);
  page_io_begin_call(&sql->io);
}

int64_t sql_end_reply(kvl_sql *sql, int result) {
  if (page_io_faulted(&sql->io)) {
    return sql_fail_with(sql, SQLITE_IOERR_MMAP, "the file was cut short, or the disk failed");
  }
  return result < 0 ? result : (int64_t)sql->reply.size;
}

int sql_prepare(kvl_sql *sql, const char *text, sqlite3_stmt **statement) {
  int code = sqlite3_prepare_v3(sql->db, text, -1, SQLITE_PREPARE_PERSISTENT, statement, NULL);
  return code == SQLITE_OK ? 0 : sql_fail(sql, code);
}

int sql_step_once(kvl_sql *sql, sqlite3_stmt *statement) {
  int code = sqlite3_step(statement);
  int result = code == SQLITE_ROW || code == SQLITE_DONE ? code == SQLITE_ROW : sql_fail(sql, code);
  /* A statement that stopped at a row commits only now, and that can fail. */
  code = sqlite3_reset(statement);
  return result < 0 || code == SQLITE_OK ? result : sql_fail(sql, code);
}

kvl_sql *kvl_sql_new(void) { return calloc(1, sizeof(kvl_sql)); }

void kvl_sql_free(kvl_sql *sql) {
  sqlite3_close_v2(sql->db);
  page_io_free(&sql->io);
  buffer_free(&sql->reply);
  free(sql);
}

/* SQLite takes this setting only in a URI. */
static int open_immutable(const char *name, sqlite3 **db, int mode, const char *vfs) {
  sqlite3_str *text = sqlite3_str_new(NULL);
  sqlite3_str_appendall(text, "file:");
  for (; *name != 0; name++) sqlite3_str_appendf(text, "%%%02x", (unsigned char)*name);
  sqlite3_str_appendall(text, "?immutable=1");
  char *uri = sqlite3_str_finish(text);
  int code = uri == NULL ? SQLITE_NOMEM : sqlite3_open_v2(uri, db, mode | SQLITE_OPEN_URI, vfs);
  sqlite3_free(uri);
  return code;
}

int kvl_sql_open(kvl_sql *sql, const char *path, size_t path_size, int flags) {
  if (sql->db != NULL) return sql_fail(sql, SQLITE_MISUSE);
  bool in_memory = flags & KVL_SQL_MEMORY;
  const char *vfs = in_memory ? memory_vfs() : system_vfs(flags);
  if (vfs == NULL) return sql_fail(sql, SQLITE_NOMEM);
  char *name = in_memory ? c_string(path, path_size) : system_path(path, path_size);
  if (name == NULL) return sql_fail(sql, errno == ENOMEM ? SQLITE_NOMEM : SQLITE_CANTOPEN);
  int mode = SQLITE_OPEN_EXRESCODE |
             (flags & KVL_SQL_WRITE ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY) |
             (flags & KVL_SQL_CREATE ? SQLITE_OPEN_CREATE : 0);
  int code =
      (flags & KVL_SQL_IMMUTABLE ? open_immutable : sqlite3_open_v2)(name, &sql->db, mode, vfs);
  free(name);
  if (code != SQLITE_OK) return sql_fail(sql, code);
  if (flags & KVL_SQL_UNLOCKED) {
    sqlite3_db_config(sql->db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
  }
  /* SQLite would settle for reading, and leave the first write to find out. */
  if ((flags & KVL_SQL_WRITE) && sqlite3_db_readonly(sql->db, "main") == 1) {
    return sql_fail_with(sql, SQLITE_PERM, "no permission to write the file");
  }
  return 0;
}

static int collect_rows(kvl_sql *sql, sqlite3_stmt *statement) {
  int code;
  while ((code = sqlite3_step(statement)) == SQLITE_ROW) {
    for (int column = 0; column < sqlite3_column_count(statement); column++) {
      const void *cell = sqlite3_column_blob(statement, column);
      uint32_t size = (uint32_t)sqlite3_column_bytes(statement, column);
      if ((cell == NULL && size > 0) || !buffer_append(&sql->reply, &size, sizeof size) ||
          !buffer_append(&sql->reply, cell, size)) {
        return sql_fail(sql, SQLITE_NOMEM);
      }
    }
  }
  return code == SQLITE_DONE ? 0 : sql_fail(sql, code);
}

int64_t kvl_sql_run(kvl_sql *sql, const char *text, size_t size) {
  if (size > INT32_MAX) return sql_fail(sql, SQLITE_TOOBIG);
  sql_begin_reply(sql);
  while (size > 0) {
    sqlite3_stmt *statement;
    const char *rest;
    int code = sqlite3_prepare_v2(sql->db, text, (int)size, &statement, &rest);
    if (code != SQLITE_OK) return sql_fail(sql, code);
    if (statement == NULL) break;
    int result = collect_rows(sql, statement);
    sqlite3_finalize(statement);
    if (result < 0) return sql_end_reply(sql, result);
    size -= (size_t)(rest - text);
    text = rest;
  }
  return sql_end_reply(sql, 0);
}

int64_t kvl_sql_wal_size(kvl_sql *sql) {
  sqlite3_file *wal = NULL;
  sqlite3_int64 size = 0;
  int code = sqlite3_file_control(sql->db, "main", SQLITE_FCNTL_JOURNAL_POINTER, &wal);
  if (code == SQLITE_OK && wal->pMethods != NULL) code = wal->pMethods->xFileSize(wal, &size);
  return code == SQLITE_OK ? size : sql_fail(sql, code);
}

int kvl_sql_pages_written(kvl_sql *sql) {
  int pages = 0;
  int unused;
  int code = sqlite3_db_status(sql->db, SQLITE_DBSTATUS_CACHE_WRITE, &pages, &unused, 0);
  return code == SQLITE_OK ? pages & INT32_MAX : sql_fail(sql, code);
}

int64_t kvl_sql_reply(const kvl_sql *sql, uint8_t *out, size_t capacity) {
  return copy_out(sql->reply.data, sql->reply.size, out, capacity);
}

int64_t kvl_sql_message(const kvl_sql *sql, char *out, size_t capacity) {
  return text_out(sql->message, out, capacity);
}
