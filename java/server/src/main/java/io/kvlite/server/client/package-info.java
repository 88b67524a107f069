/** The memory that clients hold, and what waits to be pushed to them. Not exported. */
@NullMarked
package io.kvlite.server.client;

import org.jspecify.annotations.NullMarked;
