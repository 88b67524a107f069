/** The {@code shell} command, which runs the other commands on one database, a line at a time. */
@NullMarked
package io.kvlite.cli.shell;

import org.jspecify.annotations.NullMarked;
