/** The commands on a database and on secrets, and the options that all commands share. */
@NullMarked
package io.kvlite.cli.command;

import org.jspecify.annotations.NullMarked;
