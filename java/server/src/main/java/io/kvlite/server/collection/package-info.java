/**
 * Hashes, lists, sets and sorted sets, as structures of rows. Each has a small header, which the
 * backend keeps under its key, and may have rows in an {@link
 * io.kvlite.server.collection.ElementTable}. Elements are only ever in the rows' values, so they
 * can be of any length, and an encrypted database hides them. docs/commands.md has the layout.
 *
 * <p>An object here serves one command, on one thread.
 */
@NullMarked
package io.kvlite.server.collection;

import org.jspecify.annotations.NullMarked;
