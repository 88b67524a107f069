/**
 * How a command reads a database that a server holds. Through a Unix socket in the database's
 * directory it asks for a copy, which the server makes beside the socket and deletes when the
 * command hangs up. The command reads that copy as it would any database.
 *
 * <p>So the request names no path and the answer holds no data: each side touches files as its own
 * user, and the kernel decides who may read what.
 */
@NullMarked
package io.kvlite.cli.control;

import org.jspecify.annotations.NullMarked;
