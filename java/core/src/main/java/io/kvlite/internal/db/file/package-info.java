/** A database's directory, and the system calls that Java lacks. */
@NullMarked
package io.kvlite.internal.db.file;

import org.jspecify.annotations.NullMarked;
