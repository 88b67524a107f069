/** What the server records of the commands that it runs. Not exported. */
@NullMarked
package io.kvlite.server.stats;

import org.jspecify.annotations.NullMarked;
