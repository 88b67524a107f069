/**
 * The storage engine under {@code DB}, in bytes: keys sort as unsigned bytes, and values are
 * opaque. Start at {@link io.kvlite.internal.db.EngineOpener}; docs/architecture.md gives the
 * overview.
 */
@NullMarked
package io.kvlite.internal.db;

import org.jspecify.annotations.NullMarked;
