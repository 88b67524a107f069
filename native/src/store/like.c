#include "store/like.h"

static size_t after_character(slice text, size_t at) {
  do {
    at++;
  } while (at < text.size && (text.data[at] & 0xc0) == 0x80);
  return at;
}

bool like(slice pattern, slice text) {
  size_t in_pattern = 0;
  size_t in_text = 0;
  /* On a mismatch only the latest % need take one more character: earlier ones gain nothing. */
  size_t after_percent = 0;
  size_t percent_took = 0;
  while (in_text < text.size) {
    int wanted = in_pattern < pattern.size ? pattern.data[in_pattern++] : -1;
    if (wanted == '%') {
      if (in_pattern == pattern.size) return true;
      after_percent = in_pattern;
      percent_took = in_text;
    } else if (wanted == '_') {
      in_text = after_character(text, in_text);
    } else if (wanted == text.data[in_text]) {
      in_text++;
    } else if (after_percent > 0) {
      in_pattern = after_percent;
      in_text = percent_took = after_character(text, percent_took);
    } else {
      return false;
    }
  }
  while (in_pattern < pattern.size && pattern.data[in_pattern] == '%') in_pattern++;
  return in_pattern == pattern.size;
}

slice like_prefix(slice pattern) {
  size_t size = 0;
  while (size < pattern.size && pattern.data[size] != '%' && pattern.data[size] != '_') size++;
  return (slice){pattern.data, size};
}
