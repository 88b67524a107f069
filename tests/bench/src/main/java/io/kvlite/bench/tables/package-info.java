/** Named tables beside the default table, and beside RocksDB's column families. */
@NullMarked
package io.kvlite.bench.tables;

import org.jspecify.annotations.NullMarked;
