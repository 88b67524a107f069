/*
 * Reads a table straight from the pages of the database file, at a fraction of the cost of
 * running a statement. The format is SQLite's, frozen and documented at
 * sqlite.org/fileformat2.html.
 *
 * It only reads, checks every offset against the page, and handles only plain rows. At anything
 * else (a key that spills, a type that does not fit, damage) it gives up, and SQLite has the say.
 */
#ifndef KVLITE_TREE_H
#define KVLITE_TREE_H

#include <sqlite3.h>

#include "table/edit.h"

enum { TREE_MAX_DEPTH = 20 };

typedef struct {
  sqlite3_file *file; /* NULL while the tree may not be read */
  size_t page_size;
  size_t largest_local; /* the largest row that does not spill to other pages */
  int64_t file_size;
  buffer last_page; /* a copy, since SQLite will not map the very end of a file */
  /* The table to walk, which the caller sets before it seeks. */
  uint32_t root;
  kvl_kind keys;
  kvl_kind values;
} tree;

typedef struct {
  const uint8_t *page;
  int64_t offset;
  bool leaf;
  uint32_t cells;
  uint32_t gap; /* the walk stands before this cell, in the child that is there */
} tree_level;

typedef struct {
  const tree *tree;
  bool reverse;
  bool entering; /* the child at the deepest level's gap has yet to be walked */
  bool gave_up;
  uintptr_t ahead; /* what to prefetch next */
  int depth;
  tree_level path[TREE_MAX_DEPTH];
  uint8_t numbers[2][8];
} tree_walk;

/*
 * Allows walks, if the file is mapped and plain. Until `file` is cleared, the connection must stay
 * in a read transaction whose view is all in the file: SQLite then lets no one write to it.
 */
void tree_open(tree *self, sqlite3 *db);

/* Stands before the first row at or past a bound, or with NULL, before the first of all. */
void tree_seek(tree_walk *walk, const tree *self, const slice *bound, bool inclusive, bool reverse);

/*
 * Gives the next row, valid until the next call; its value's data is NULL if that is in the table
 * of large values. False at the end, or with `gave_up` set.
 */
bool tree_next(tree_walk *walk, edit *row);

/* Must follow every tree_seek. */
void tree_end(tree_walk *walk);

#endif
