#include "sqlite/page_checksum.h"

enum { PAGE_SIZE_AT = 16, CHANGE_COUNTER_AT = 24, VALID_FOR_AT = 92, LANES = 8 };

size_t page_size_in(const uint8_t header[FILE_HEADER_SIZE]) {
  size_t size = (size_t)header[PAGE_SIZE_AT] << 8 | (size_t)header[PAGE_SIZE_AT + 1] << 16;
  return size >= 512 && size <= LARGEST_PAGE && (size & (size - 1)) == 0 ? size : 0;
}

/* One to one in each argument, so no change to a single word goes unnoticed. */
static inline uint64_t mix(uint64_t state, uint64_t word) {
  state = (state ^ word) * UINT64_C(0x9e3779b97f4a7c15);
  return state << 29 | state >> 35;
}

/* The number is in it, so that a page of zeroes fails, and so does one in the wrong place. */
static uint64_t checksum(const uint8_t *page, size_t size, uint32_t number) {
  uint64_t lanes[LANES] = {1, 2, 3, 4, 5, 6, 7, 8};
  const uint8_t *end = page + size - PAGE_TRAILER;
  for (; (size_t)(end - page) >= sizeof lanes; page += sizeof lanes) {
#pragma GCC unroll 8
    for (size_t i = 0; i < LANES; i++) lanes[i] = mix(lanes[i], load64(page + 8 * i));
  }
  uint64_t sum = number;
#pragma GCC unroll 8
  for (size_t i = 0; i < LANES; i++) sum = mix(sum, lanes[i]);
  for (; page < end; page += 8) sum = mix(sum, load64(page));
  return sum;
}

bool page_is_intact(const uint8_t *page, size_t size, uint32_t number) {
  return load64(page + size - PAGE_TRAILER) == checksum(page, size, number);
}

void page_stamp(uint8_t *page, size_t size, uint32_t number) {
  uint8_t *trailer = page + size - PAGE_TRAILER;
  store64(trailer, checksum(page, size, number));
  store64(trailer + 8, number == 1 ? load32(page + CHANGE_COUNTER_AT) : 0);
}

kvl_pages_state page_examine_first(uint8_t *page, size_t size) {
  bool reserved = page[RESERVED_AT] == PAGE_TRAILER;
  page[RESERVED_AT] = PAGE_TRAILER;
  if (page_is_intact(page, size, 1)) return reserved ? KVL_PAGES_SUMMED : KVL_PAGES_DAMAGED;
  if (!reserved) return KVL_PAGES_PLAIN;
  /* Any SQLite that commits counts the change in two places, and ours copies it to a third. */
  uint32_t counter = load32(page + CHANGE_COUNTER_AT);
  bool edited = counter == load32(page + VALID_FOR_AT) && counter != load32(page + size - 8);
  return edited ? KVL_PAGES_EDITED : KVL_PAGES_DAMAGED;
}
