/** The {@code serve} and {@code cluster} commands, and their configuration file. */
@NullMarked
package io.kvlite.cli.serve;

import org.jspecify.annotations.NullMarked;
