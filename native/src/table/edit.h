/* The packed edits of kvlite/table.h. */
#ifndef KVLITE_EDIT_H
#define KVLITE_EDIT_H

#include "base/bytes.h"
#include "kvlite/table.h"

enum { EDIT_HEADER = 8, EDIT_MAX_KEY = 0xffffff };

typedef struct {
  kvl_op op;
  slice key;
  slice value;
  int64_t expiry;
} edit;

static inline size_t edit_size(const edit *e) {
  return EDIT_HEADER + e->key.size + e->value.size + (e->op == KVL_PUT_EXPIRING ? 8 : 0);
}

/* Takes the first edit off `rest`; false if it is malformed. */
static inline bool edit_take(slice *rest, edit *e) {
  if (rest->size < EDIT_HEADER) return false;
  uint32_t head = load32(rest->data);
  if (head >> 24 < KVL_PUT || head >> 24 > KVL_DELETE) return false;
  *e = (edit){.op = (kvl_op)(head >> 24),
              .key.size = head & EDIT_MAX_KEY,
              .value.size = load32(rest->data + 4)};
  size_t size = edit_size(e);
  if (size > rest->size) return false;
  e->key.data = rest->data + EDIT_HEADER;
  e->value.data = e->key.data + e->key.size;
  if (e->op == KVL_PUT_EXPIRING) e->expiry = (int64_t)load64(e->value.data + e->value.size);
  rest->data += size;
  rest->size -= size;
  return true;
}

/* Appends an edit with a prefix before its key. False when memory runs out. */
static inline bool edit_append(buffer *to, slice prefix, const edit *e) {
  uint8_t *at = buffer_extend(to, prefix.size + edit_size(e));
  if (at == NULL) return false;
  store32(at, (uint32_t)e->op << 24 | (uint32_t)(prefix.size + e->key.size));
  store32(at + 4, (uint32_t)e->value.size);
  at += EDIT_HEADER;
  for (size_t i = 0; i < prefix.size; i++) *at++ = prefix.data[i];
  size_t both = e->key.size + e->value.size;
  if (e->key.data != NULL && e->key.data + e->key.size == e->value.data) {
    memcpy(at, e->key.data, both); /* as they lie in a page */
  } else {
    copy_out(e->key.data, e->key.size, at, e->key.size);
    copy_out(e->value.data, e->value.size, at + e->key.size, e->value.size);
  }
  if (e->op == KVL_PUT_EXPIRING) store64(at + both, (uint64_t)e->expiry);
  return true;
}

#endif
