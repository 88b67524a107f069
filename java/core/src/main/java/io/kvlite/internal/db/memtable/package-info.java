/** The newest edits, in memory. */
@NullMarked
package io.kvlite.internal.db.memtable;

import org.jspecify.annotations.NullMarked;
