/** The port that clients connect to. Not exported. */
@NullMarked
package io.kvlite.server.endpoint;

import org.jspecify.annotations.NullMarked;
