/** Requests and replies, and their bytes. Exported to the cluster only. */
@NullMarked
package io.kvlite.server.resp;

import org.jspecify.annotations.NullMarked;
