/**
 * The binding to the C layer's sockets, epoll and TLS, and a listener's threads. The {@link
 * io.kvlite.internal.net.ListenerThread} accepts connections, and the {@link
 * io.kvlite.internal.net.Scheduler} gives them turns on the workers. What a turn does is left to
 * the exported package, since only that may call a user's server.
 */
@NullMarked
package io.kvlite.internal.net;

import org.jspecify.annotations.NullMarked;
