/** Channels, their subscribers, and keyspace notifications. Not exported. */
@NullMarked
package io.kvlite.server.pubsub;

import org.jspecify.annotations.NullMarked;
