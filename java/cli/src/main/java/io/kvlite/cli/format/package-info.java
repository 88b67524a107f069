/** How keys and values are spelled as text, on the command line, in output and in a dump. */
@NullMarked
package io.kvlite.cli.format;

import org.jspecify.annotations.NullMarked;
