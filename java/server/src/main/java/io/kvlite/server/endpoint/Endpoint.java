package io.kvlite.server.endpoint;

import io.kvlite.db.Options;
import io.kvlite.net.TCPListener;
import io.kvlite.server.backend.Backend;
import io.kvlite.server.backend.LocalBackend;
import io.kvlite.server.command.ServerContext;
import io.kvlite.server.stats.ServerFigures;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;

/** A listener that serves a backend, and owns both. Safe for any number of threads. */
public final class Endpoint implements AutoCloseable {
  /** Opens what is to be served, once the port is bound. */
  public interface Opener {
    Backend open() throws IOException;
  }

  private final TCPListener listener;
  private final ServerContext context;
  private final Backend backend;

  private Endpoint(TCPListener listener, ServerContext context) {
    this.listener = listener;
    this.context = context;
    backend = context.backend();
  }

  /** Binds the port, opens the backend and starts serving. */
  public static Endpoint start(EndpointSettings settings, Opener opener) throws IOException {
    TCPListener listener = settings.bind();
    Backend backend = null;
    try {
      backend = opener.open();
      var context = new ServerContext(backend, settings.password(), listener, settings.params());
      listener.start(new RespHandler(context, settings));
      return new Endpoint(listener, context);
    } catch (IOException | RuntimeException | Error e) {
      listener.close();
      if (backend != null) {
        backend.close();
      }
      throw e;
    }
  }

  /** Serves one database. */
  public static Endpoint start(EndpointSettings settings, Path path, Options options, boolean sync)
      throws IOException {
    return start(settings, () -> LocalBackend.open(path, options, settings.limits(), sync));
  }

  /** See {@link Backend#preferQuickClose}. */
  public Endpoint withQuickClose(boolean quick) {
    if (quick) {
      backend.preferQuickClose();
    }
    return this;
  }

  public Backend backend() {
    return backend;
  }

  /** See {@link ServerContext#figures}. */
  public ServerFigures figures() {
    return context.figures();
  }

  public InetSocketAddress address() {
    return listener.address();
  }

  public void awaitStop() throws InterruptedException {
    listener.awaitStop();
  }

  /** Answers the requests that have arrived, and then closes the backend. Harmless twice. */
  @Override
  public void close() {
    try (backend;
        context) {
      listener.close();
    }
  }
}
