/** Loads the snapshots that Redis and Valkey write, as keys of the server. */
@NullMarked
package io.kvlite.cli.rdb;

import org.jspecify.annotations.NullMarked;
