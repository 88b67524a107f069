/** What a database counts. */
@NullMarked
package io.kvlite.internal.db.stats;

import org.jspecify.annotations.NullMarked;
