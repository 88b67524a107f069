/** The {@code load} command: it finds the format of a file, reads its entries and writes them. */
@NullMarked
package io.kvlite.cli.load;

import org.jspecify.annotations.NullMarked;
