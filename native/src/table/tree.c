#include "table/tree.h"

#include "table/column.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))

enum {
  FILE_HEADER = 100,
  INTERIOR_PAGE = 2,
  LEAF_PAGE = 10,
  INTERIOR_HEADER = 12,
  LEAF_HEADER = 8,
  CACHE_LINE = 64,
  SHORT_KEY_END = 31, /* from the start of its cell */
};

/* A record's serial types. */
enum { TYPE_NULL = 0, TYPE_REAL = 7, TYPE_ZERO = 8, TYPE_ONE = 9, TYPE_BLOB = 12 };

static uint32_t big16(const uint8_t *at) { return (uint32_t)at[0] << 8 | at[1]; }

static uint32_t big32(const uint8_t *at) { return __builtin_bswap32(load32(at)); }

void tree_open(tree *self, sqlite3 *db) {
  sqlite3_file *file = NULL;
  uint8_t header[FILE_HEADER];
  sqlite3_int64 size;
  self->file = NULL;
  sqlite3_file_control(db, "main", SQLITE_FCNTL_FILE_POINTER, &file);
  const sqlite3_io_methods *io = file->pMethods;
  if (io->iVersion < 3 || io->xRead(file, header, sizeof header, 0) != SQLITE_OK ||
      io->xFileSize(file, &size) != SQLITE_OK) {
    return;
  }
  size_t page_size = big16(header + 16);
  bool plain = page_size >= 512 && big32(header + 56) == SQLITE_UTF8;
  if (!plain || size % (int64_t)page_size != 0) return;
  /* SQLite may have mapped the file before a checkpoint lengthened it. */
  if (size != self->file_size) io->xUnfetch(file, 0, NULL);
  self->last_page.size = 0;
  uint8_t *last = buffer_extend(&self->last_page, page_size);
  if (last == NULL ||
      io->xRead(file, last, (int)page_size, size - (int64_t)page_size) != SQLITE_OK) {
    return;
  }
  self->file = file;
  self->page_size = page_size;
  self->largest_local = (page_size - header[20] - 12) * 64 / 255 - 23;
  self->file_size = size;
}

static bool give_up(tree_walk *walk) {
  walk->gave_up = true;
  return false;
}

/* Takes a varint of one or two bytes; no longer one occurs in a row that fits its page. */
ALWAYS_INLINE bool take_varint(slice *rest, uint32_t *number) {
  const uint8_t *at = rest->data;
  size_t size = rest->size > 0 && at[0] < 0x80 ? 1 : 2;
  if (size > rest->size || at[size - 1] >= 0x80) return false;
  *number = size == 1 ? at[0] : (uint32_t)(at[0] & 0x7f) << 7 | at[1];
  *rest = (slice){at + size, rest->size - size};
  return true;
}

ALWAYS_INLINE bool take(slice *rest, size_t size, slice *part) {
  if (size > rest->size) return false;
  *part = (slice){rest->data, size};
  *rest = (slice){rest->data + size, rest->size - size};
  return true;
}

static bool take_integer(slice *body, uint32_t type, int64_t *number) {
  static const uint8_t SIZES[] = {0, 1, 2, 3, 4, 6, 8};
  *number = type == TYPE_ONE;
  if (type == TYPE_ZERO || type == TYPE_ONE) return true;
  slice bytes;
  if (type == TYPE_NULL || type >= sizeof SIZES || !take(body, SIZES[type], &bytes)) return false;
  uint64_t bits = bytes.data[0] < 0x80 ? 0 : UINT64_MAX;
  for (size_t i = 0; i < bytes.size; i++) bits = bits << 8 | bytes.data[i];
  *number = (int64_t)bits;
  return true;
}

static bool take_number(slice *body, uint32_t type, kvl_kind kind, uint8_t number[8], slice *out) {
  int64_t integer;
  if (kind == KVL_INTEGER && take_integer(body, type, &integer)) {
    *out = column_integer(number, integer);
  } else if (kind == KVL_REAL && type == TYPE_REAL && take(body, 8, out)) {
    *out = column_real(number, __builtin_bswap64(load64(out->data)));
  } else {
    return false;
  }
  return true;
}

/* Takes a field as the bytes that column_read would give for it. */
ALWAYS_INLINE bool take_field(slice *body, uint32_t type, kvl_kind kind, uint8_t number[8],
                              slice *out) {
  if (kind != KVL_BLOB && kind != KVL_TEXT) return take_number(body, type, kind, number, out);
  return type >= TYPE_BLOB && type % 2 == (kind == KVL_TEXT) &&
         take(body, (type - TYPE_BLOB) / 2, out);
}

/* From the start of a cell to the end of its page; empty if the cell is not on the page. */
static inline slice cell_at(const tree *self, const tree_level *level, uint32_t cell) {
  size_t pointers = level->leaf ? LEAF_HEADER : INTERIOR_HEADER;
  size_t start = big16(level->page + pointers + 2 * (size_t)cell);
  if (start < pointers || start > self->page_size) start = self->page_size;
  return (slice){level->page + start, self->page_size - start};
}

/* Reads a cell's key, and leaves the serial types and the fields that follow it. */
ALWAYS_INLINE bool read_key(tree_walk *walk, const tree_level *level, uint32_t cell, slice *key,
                            slice *types, slice *body) {
  slice rest = cell_at(walk->tree, level, cell);
  uint32_t size;
  uint32_t type;
  return take(&rest, level->leaf ? 0 : 4, body) && take_varint(&rest, &size) && size > 0 &&
         size <= walk->tree->largest_local && take(&rest, size, body) && body->data[0] < 0x80 &&
         take(body, body->data[0], types) && take_varint(types, &size) &&
         take_varint(types, &type) &&
         take_field(body, type, walk->tree->keys, walk->numbers[0], key);
}

static bool read_row(tree_walk *walk, const tree_level *level, uint32_t cell, edit *row) {
  slice types;
  slice body;
  uint32_t value;
  uint32_t expiry;
  if (!read_key(walk, level, cell, &row->key, &types, &body) || !take_varint(&types, &value) ||
      !take_varint(&types, &expiry)) {
    return false;
  }
  row->value = (slice){0};
  row->op = expiry == TYPE_NULL ? KVL_PUT : KVL_PUT_EXPIRING;
  return (value == TYPE_NULL ||
          take_field(&body, value, walk->tree->values, walk->numbers[1], &row->value)) &&
         (expiry == TYPE_NULL || take_integer(&body, expiry, &row->expiry)) && body.size == 0;
}

/* The page at a level's gap; 0 if there is none. */
static uint32_t child(const tree *self, const tree_level *level, uint32_t gap) {
  if (gap == level->cells) return big32(level->page + 8);
  slice cell = cell_at(self, level, gap);
  return cell.size < 4 ? 0 : big32(cell.data);
}

static void pop(tree_walk *walk) {
  const tree_level *level = &walk->path[--walk->depth];
  sqlite3_file *file = walk->tree->file;
  if (level->page != walk->tree->last_page.data) {
    file->pMethods->xUnfetch(file, level->offset, (void *)level->page);
  }
}

static bool push(tree_walk *walk, uint32_t number) {
  const tree *self = walk->tree;
  int64_t size = (int64_t)self->page_size;
  int64_t offset = ((int64_t)number - 1) * size;
  if (number < 2 || offset >= self->file_size || walk->depth == TREE_MAX_DEPTH) return false;
  void *mapped = self->last_page.data;
  if (offset + size < self->file_size) {
    self->file->pMethods->xFetch(self->file, offset, (int)size, &mapped);
    if (mapped == NULL) return false;
  }
  const uint8_t *page = mapped;
  /* The header and the cell pointers. */
  for (int line = 0; line < 3; line++) __builtin_prefetch(page + (ptrdiff_t)line * CACHE_LINE);
  tree_level *level = &walk->path[walk->depth++];
  *level = (tree_level){page, offset, page[0] == LEAF_PAGE, big16(page + 3), 0};
  if (walk->reverse) level->gap = level->cells;
  return (level->leaf || page[0] == INTERIOR_PAGE) && (level->cells > 0 || walk->depth == 1) &&
         INTERIOR_HEADER + 2 * (size_t)level->cells <= self->page_size;
}

/* Finds the gap after the cells that are below a bound, or with `or_equal` not above it. */
static bool search(tree_walk *walk, tree_level *level, slice bound, bool or_equal) {
  uint32_t low = 0;
  uint32_t high = level->cells;
  for (int step = 0; low < high; step++) {
    /* Below the top levels each probe misses the cache, so ask for three steps' worth at once. */
    if (walk->depth > 1 && step % 3 == 0) {
      for (uint32_t eighth = 1; eighth < 8; eighth++) {
        const uint8_t *cell = cell_at(walk->tree, level, low + (high - low) * eighth / 8).data;
        __builtin_prefetch(cell);
        __builtin_prefetch(cell + SHORT_KEY_END);
      }
    }
    uint32_t middle = (low + high) / 2;
    slice key;
    slice types;
    slice body;
    if (!read_key(walk, level, middle, &key, &types, &body)) return false;
    if (slice_compare(key, bound) < (int)or_equal) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  level->gap = low;
  return true;
}

static bool descend(tree_walk *walk, uint32_t page, const slice *bound, bool or_equal) {
  while (push(walk, page)) {
    tree_level *level = &walk->path[walk->depth - 1];
    if (bound != NULL && !search(walk, level, *bound, or_equal)) break;
    if (level->leaf) return true;
    page = child(walk->tree, level, level->gap);
  }
  return give_up(walk);
}

void tree_seek(tree_walk *walk, const tree *self, const slice *bound, bool inclusive,
               bool reverse) {
  walk->tree = self;
  walk->reverse = reverse;
  walk->entering = false;
  walk->ahead = 0;
  walk->gave_up = self->file == NULL;
  walk->depth = 0;
  if (!walk->gave_up) descend(walk, self->root, bound, inclusive == reverse);
}

/* Where the leaf after the present one is mapped, unless that has another parent. Only a hint. */
static uintptr_t next_leaf(const tree_walk *walk) {
  const tree_level *leaf = &walk->path[walk->depth - 1];
  const tree_level *parent = leaf - 1;
  if (parent->gap == (walk->reverse ? 0 : parent->cells)) return (uintptr_t)leaf->page;
  uintptr_t number = child(walk->tree, parent, walk->reverse ? parent->gap - 1 : parent->gap + 1);
  return (uintptr_t)leaf->page - (uintptr_t)leaf->offset + (number - 1) * walk->tree->page_size;
}

bool tree_next(tree_walk *walk, edit *row) {
  if (walk->gave_up) return false;
  if (walk->entering) {
    const tree_level *parent = &walk->path[walk->depth - 1];
    if (!descend(walk, child(walk->tree, parent, parent->gap), NULL, false)) return false;
    walk->ahead = next_leaf(walk);
  }
  /* A small row's worth of the next leaf for each row of this one. */
  for (int line = 0; line < 2 && walk->ahead != 0; line++, walk->ahead += CACHE_LINE) {
    __builtin_prefetch((const void *)walk->ahead); /* NOLINT(performance-no-int-to-ptr) */
  }
  for (; walk->depth > 0; pop(walk)) {
    tree_level *level = &walk->path[walk->depth - 1];
    if (level->gap != (walk->reverse ? 0 : level->cells)) {
      /* Unlike a table's, an index tree's interior cells are rows too. */
      walk->entering = !level->leaf;
      return read_row(walk, level, walk->reverse ? --level->gap : level->gap++, row) ||
             give_up(walk);
    }
  }
  walk->entering = false;
  return false;
}

void tree_end(tree_walk *walk) {
  while (walk->depth > 0) pop(walk);
}
