/* The inside of kvl_table, shared by its reading and its writing half. */
#ifndef KVLITE_TABLE_INTERNAL_H
#define KVLITE_TABLE_INTERNAL_H

#include "table/table_list.h"
#include "table/tree.h"

enum { SQL_BEGIN, SQL_BEGIN_WRITE, SQL_PIN, SQL_COMMIT, SQL_ROLLBACK, SQL_STEPS };

struct kvl_table {
  kvl_sql *sql;
  bool reading; /* in a read transaction */
  bool has_put_source;
  tree tree;
  table_list tables;
  sqlite3_stmt *steps[SQL_STEPS];
};

#endif
