package io.kvlite.server.command;

import io.kvlite.net.TCPListener;
import io.kvlite.server.backend.Backend;
import io.kvlite.server.resp.ClientLimits;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What all of a server's clients share. Safe for any number of threads. */
public final class ServerContext {
  /** The release of Redis whose replies these are. Clients choose features by it. */
  static final String REDIS_VERSION = "7.0.15";

  final @Nullable Password password;
  final TCPListener listener;
  final TCPListener.Params params;
  final ClientLimits limits;
  final long startTime = System.nanoTime();
  final AtomicLong lastClientId = new AtomicLong();
  final LongAdder commands = new LongAdder();

  private final Backend backend;

  /** The listener and its parameters are only reported on. */
  public ServerContext(
      Backend backend,
      @Nullable Password password,
      TCPListener listener,
      TCPListener.Params params) {
    this.backend = backend;
    limits = backend.limits();
    this.password = password;
    this.listener = listener;
    this.params = params;
  }

  public Backend backend() {
    return backend;
  }
}
