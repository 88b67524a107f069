/* Reading, writing and handing out bytes. */
#ifndef KVLITE_BYTES_H
#define KVLITE_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "packed numbers are copied as they are");

typedef struct {
  const uint8_t *data;
  size_t size;
} slice;

/* A growable array; all zeroes is an empty one. */
typedef struct {
  uint8_t *data;
  size_t size;
  size_t capacity;
} buffer;

/* Makes room for so many more bytes; false when memory runs out. */
bool buffer_reserve(buffer *buf, size_t size);

/* Lengthens the buffer and returns the new part, or NULL when memory runs out. */
static inline uint8_t *buffer_extend(buffer *buf, size_t size) {
  if (size >= buf->capacity - buf->size && !buffer_reserve(buf, size)) return NULL;
  buf->size += size;
  return buf->data + buf->size - size;
}

bool buffer_append(buffer *buf, const void *data, size_t size);
/* Empties the buffer, and frees it if it has grown large. */
void buffer_clear(buffer *buf);
void buffer_free(buffer *buf);

/* Fills `out` by the output convention of kvlite.h. */
int64_t copy_out(const void *data, size_t size, void *out, size_t capacity);

/* A terminated copy for the caller to free; NULL, with errno set, for a NUL inside or no memory. */
char *c_string(const char *text, size_t size);

static inline uint32_t load32(const uint8_t *from) {
  uint32_t number;
  memcpy(&number, from, sizeof number);
  return number;
}

static inline uint64_t load64(const uint8_t *from) {
  uint64_t number;
  memcpy(&number, from, sizeof number);
  return number;
}

/* Orders as unsigned bytes do. Inline and a word at a time, because most keys are short. */
static inline int slice_compare(slice a, slice b) {
  size_t common = a.size < b.size ? a.size : b.size;
  size_t at = 0;
  for (; at + 8 <= common; at += 8) {
    uint64_t x = __builtin_bswap64(load64(a.data + at));
    uint64_t y = __builtin_bswap64(load64(b.data + at));
    if (x != y) return x < y ? -1 : 1;
  }
  for (; at < common; at++) {
    if (a.data[at] != b.data[at]) return a.data[at] - b.data[at];
  }
  return (a.size > b.size) - (a.size < b.size);
}

static inline void store32(uint8_t *to, uint32_t number) { memcpy(to, &number, sizeof number); }

static inline void store64(uint8_t *to, uint64_t number) { memcpy(to, &number, sizeof number); }

#endif
