/** The read path: gets and views over the memtables, the runs and the table. */
@NullMarked
package io.kvlite.internal.db.read;

import org.jspecify.annotations.NullMarked;
