/**
 * Tells subscribers of what has been written or has expired, and wakes those who wait for a put.
 */
@NullMarked
package io.kvlite.internal.db.feed;

import org.jspecify.annotations.NullMarked;
