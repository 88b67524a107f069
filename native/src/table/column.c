#include "table/column.h"

#include <math.h>

static const uint64_t SIGN = UINT64_C(1) << 63;

/* A value on its way into SQLite, which has one family of calls for parameters and one for results.
 */
typedef struct {
  int type;
  int64_t integer;
  double real;
  const void *data;
  size_t size;
  sqlite3_destructor_type release;
} sql_value;

static int terminate(sql_value *text) {
  char *copy = sqlite3_malloc64(text->size + 1);
  if (copy == NULL) return SQLITE_NOMEM;
  memcpy(copy, text->data, text->size);
  copy[text->size++] = '\0';
  text->data = copy;
  text->release = sqlite3_free;
  return SQLITE_OK;
}

static inline int convert(const column *col, slice bytes, sql_value *out) {
  /* A null pointer would stand for NULL. */
  *out = (sql_value){.type = col->kind == KVL_TEXT ? SQLITE_TEXT : SQLITE_BLOB,
                     .data = bytes.size > 0 ? (const void *)bytes.data : "",
                     .size = bytes.size,
                     .release = SQLITE_STATIC};
  if (col->kind == KVL_BLOB) return SQLITE_OK;
  if (col->kind == KVL_TEXT) return col->kvsqlite ? terminate(out) : SQLITE_OK;
  if (bytes.size != 8) return SQLITE_MISMATCH;
  uint64_t sorted = __builtin_bswap64(load64(bytes.data));
  uint64_t bits = sorted & SIGN ? sorted ^ SIGN : ~sorted;
  out->integer = (int64_t)(sorted ^ SIGN);
  memcpy(&out->real, &bits, sizeof bits);
  /* A NaN stays a blob, since SQLite would turn it into NULL. */
  out->type = col->kind == KVL_INTEGER ? SQLITE_INTEGER
              : isnan(out->real)       ? SQLITE_BLOB
                                       : SQLITE_FLOAT;
  return SQLITE_OK;
}

int column_bind(const column *col, sqlite3_stmt *statement, int parameter, slice bytes) {
  sql_value v;
  int code = convert(col, bytes, &v);
  if (code != SQLITE_OK) return code;
  switch (v.type) {
    case SQLITE_INTEGER:
      return sqlite3_bind_int64(statement, parameter, v.integer);
    case SQLITE_FLOAT:
      return sqlite3_bind_double(statement, parameter, v.real);
    case SQLITE_TEXT:
      return sqlite3_bind_text64(statement, parameter, v.data, v.size, v.release, SQLITE_UTF8);
    default:
      return sqlite3_bind_blob64(statement, parameter, v.data, v.size, v.release);
  }
}

int column_result(const column *col, sqlite3_context *result, slice bytes) {
  sql_value v;
  int code = convert(col, bytes, &v);
  if (code != SQLITE_OK) return code;
  if (v.type == SQLITE_INTEGER) sqlite3_result_int64(result, v.integer);
  if (v.type == SQLITE_FLOAT) sqlite3_result_double(result, v.real);
  if (v.type == SQLITE_TEXT) sqlite3_result_text64(result, v.data, v.size, v.release, SQLITE_UTF8);
  if (v.type == SQLITE_BLOB) sqlite3_result_blob64(result, v.data, v.size, v.release);
  return SQLITE_OK;
}

static int read_bytes(sqlite3_value *value, slice *bytes) {
  bytes->data = sqlite3_value_blob(value);
  bytes->size = (size_t)sqlite3_value_bytes(value);
  return bytes->data == NULL && bytes->size > 0 ? SQLITE_NOMEM : SQLITE_OK;
}

static slice sortable(uint8_t out[8], uint64_t number) {
  store64(out, __builtin_bswap64(number));
  return (slice){out, 8};
}

slice column_integer(uint8_t out[8], int64_t integer) {
  return sortable(out, (uint64_t)integer ^ SIGN);
}

slice column_real(uint8_t out[8], uint64_t bits) {
  return sortable(out, bits & SIGN ? ~bits : bits ^ SIGN);
}

static int read_real(column *col, double real, slice *bytes) {
  uint64_t bits;
  memcpy(&bits, &real, sizeof bits);
  *bytes = column_real(col->number, bits);
  return SQLITE_OK;
}

int column_read(column *col, sqlite3_value *value, slice *bytes) {
  int type = sqlite3_value_type(value);
  bool absent = type == SQLITE_NULL && col->kvsqlite;
  switch (col->kind) {
    case KVL_BLOB:
      return type == SQLITE_BLOB || absent ? read_bytes(value, bytes) : SQLITE_MISMATCH;
    case KVL_TEXT: {
      int code = type == SQLITE_TEXT ? read_bytes(value, bytes) : SQLITE_MISMATCH;
      if (code != SQLITE_OK || !col->kvsqlite) return code;
      if (bytes->size == 0 || bytes->data[bytes->size - 1] != 0) return SQLITE_MISMATCH;
      bytes->size--;
      return SQLITE_OK;
    }
    case KVL_INTEGER:
      if (type != SQLITE_INTEGER) return SQLITE_MISMATCH;
      *bytes = column_integer(col->number, sqlite3_value_int64(value));
      return SQLITE_OK;
    default:
      if (type == SQLITE_FLOAT) return read_real(col, sqlite3_value_double(value), bytes);
      if (absent) return read_real(col, NAN, bytes);
      if (type != SQLITE_BLOB || sqlite3_value_bytes(value) != 8) return SQLITE_MISMATCH;
      return read_bytes(value, bytes);
  }
}
