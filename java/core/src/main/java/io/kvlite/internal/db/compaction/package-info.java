/** What moves rows towards the table: flushes, merges, folds, purges and sweeps. */
@NullMarked
package io.kvlite.internal.db.compaction;

import org.jspecify.annotations.NullMarked;
