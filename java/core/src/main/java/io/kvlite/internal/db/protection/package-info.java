/** Checksums and encryption of single values. */
@NullMarked
package io.kvlite.internal.db.protection;

import org.jspecify.annotations.NullMarked;
