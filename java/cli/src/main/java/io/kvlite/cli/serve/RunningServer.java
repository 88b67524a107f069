package io.kvlite.cli.serve;

import io.kvlite.cli.control.ControlServer;
import io.kvlite.cli.monitor.MonitorPort;
import io.kvlite.server.endpoint.Endpoint;
import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A server with its operator's two ways in: the HTTP port and the control socket. */
final class RunningServer implements AutoCloseable {
  private static final Logger LOG = System.getLogger("io.kvlite.server");

  interface EndpointStarter {
    Endpoint start() throws IOException;
  }

  final Endpoint endpoint;
  private final @Nullable MonitorPort monitor;
  private @Nullable ControlServer control;
  private @Nullable IOException noControl;

  RunningServer(Path database, Optional<InetSocketAddress> http, EndpointStarter starter)
      throws IOException {
    monitor = http.isPresent() ? new MonitorPort(http.get()) : null;
    try {
      endpoint = starter.start();
    } catch (IOException | RuntimeException | Error e) {
      if (monitor != null) {
        monitor.close();
      }
      throw e;
    }
    try {
      control =
          Files.isDirectory(database) ? ControlServer.start(database, endpoint.backend()) : null;
    } catch (IOException e) {
      noControl = e; // As on a full disk, where the server is needed to make room.
    }
    if (monitor != null) {
      monitor.started(endpoint);
    }
  }

  void logStart() {
    String http = monitor == null ? "" : ", with HTTP on " + describe(monitor.address());
    LOG.log(Level.INFO, "started as process " + ProcessHandle.current().pid() + http);
    if (noControl != null) {
      LOG.log(
          Level.WARNING, "backup and dump cannot reach this server until it restarts", noControl);
    }
  }

  @Override
  public void close() {
    try (monitor;
        endpoint) {
      if (monitor != null) {
        monitor.stopping();
      }
      if (control != null) {
        control.close();
      }
    }
  }

  static String describe(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    return (address.getAddress() instanceof Inet6Address ? "[" + host + "]" : host)
        + ":"
        + address.getPort();
  }
}
