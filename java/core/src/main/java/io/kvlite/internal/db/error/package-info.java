/** What the engine throws. */
@NullMarked
package io.kvlite.internal.db.error;

import org.jspecify.annotations.NullMarked;
