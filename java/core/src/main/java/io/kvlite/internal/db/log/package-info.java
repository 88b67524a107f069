/** The write log, which keeps a memtable's edits until they are in a run or in SQLite. */
@NullMarked
package io.kvlite.internal.db.log;

import org.jspecify.annotations.NullMarked;
