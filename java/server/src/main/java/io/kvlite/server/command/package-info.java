/**
 * The table of commands and what each does, with no socket in sight. Exported to the cluster only.
 */
@NullMarked
package io.kvlite.server.command;

import org.jspecify.annotations.NullMarked;
