/** Clients that wait for a key. Not exported. */
@NullMarked
package io.kvlite.server.blocking;

import org.jspecify.annotations.NullMarked;
