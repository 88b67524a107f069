/** The standard streams, what is safe to print on them, and the exit statuses. */
@NullMarked
package io.kvlite.cli.console;

import org.jspecify.annotations.NullMarked;
