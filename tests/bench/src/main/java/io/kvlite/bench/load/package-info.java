/** The command's load of a large CSV file, beside the sqlite3 shell's import. */
@NullMarked
package io.kvlite.bench.load;

import org.jspecify.annotations.NullMarked;
