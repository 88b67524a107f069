#include "base/bytes.h"

#include <errno.h>
#include <stdlib.h>

enum { SMALLEST_BUFFER = 256, LARGEST_IDLE_BUFFER = 256 * 1024 };

bool buffer_reserve(buffer *buf, size_t size) {
  if (buf->data != NULL && size <= buf->capacity - buf->size) return true;
  if (size > SIZE_MAX / 4 - buf->size) return false;
  size_t capacity = buf->capacity * 2 + SMALLEST_BUFFER;
  if (capacity < buf->size + size) capacity = buf->size + size;
  uint8_t *data = realloc(buf->data, capacity);
  if (data == NULL) return false;
  buf->data = data;
  buf->capacity = capacity;
  return true;
}

bool buffer_append(buffer *buf, const void *data, size_t size) {
  uint8_t *end = buffer_extend(buf, size);
  if (end != NULL && size > 0) memcpy(end, data, size);
  return end != NULL;
}

void buffer_clear(buffer *buf) {
  if (buf->capacity > LARGEST_IDLE_BUFFER) buffer_free(buf);
  buf->size = 0;
}

void buffer_free(buffer *buf) {
  free(buf->data);
  *buf = (buffer){0};
}

int64_t copy_out(const void *data, size_t size, void *out, size_t capacity) {
  size_t fitting = size < capacity ? size : capacity;
  if (fitting > 0) memcpy(out, data, fitting);
  return (int64_t)size;
}

char *c_string(const char *text, size_t size) {
  if (size > 0 && memchr(text, 0, size) != NULL) {
    errno = EINVAL;
    return NULL;
  }
  char *copy = calloc(size + 1, 1);
  if (copy != NULL) copy_out(text, size, copy, size);
  return copy;
}
