/** Runs: the immutable, sorted files that hold edits between a memtable and SQLite. */
@NullMarked
package io.kvlite.internal.db.run;

import org.jspecify.annotations.NullMarked;
