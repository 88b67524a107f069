/** The write path: the write lock, the write buffer, transactions and bulk loads. */
@NullMarked
package io.kvlite.internal.db.write;

import org.jspecify.annotations.NullMarked;
