/** The data file, its schema, and the connections that read and write it. */
@NullMarked
package io.kvlite.internal.db.sqlite;

import org.jspecify.annotations.NullMarked;
