/**
 * The seam between the commands and the data. A {@link io.kvlite.server.backend.Backend} is one
 * database here, or a node in the cluster module, which is the only other user of this package.
 * Both run commands on a {@link io.kvlite.server.backend.RedisStore}, which has the isolation and
 * the watches.
 */
@NullMarked
package io.kvlite.server.backend;

import org.jspecify.annotations.NullMarked;
