/**
 * Replication for the server, on Apache Ratis (docs/architecture.md). It is no API: what is public
 * is so for the command.
 */
@NullMarked
package io.kvlite.cluster;

import org.jspecify.annotations.NullMarked;
