/** Rows as bytes: their packed form, ranges of keys, and iterators over them. */
@NullMarked
package io.kvlite.internal.db.row;

import org.jspecify.annotations.NullMarked;
