package io.kvlite.cli.serve;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.config.Config;
import io.kvlite.server.endpoint.EndpointSettings;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give {@code serve} an HTTP port, laid over its configuration file. */
final class HttpOptions {
  @Option(
      names = "--http-port",
      paramLabel = "N",
      description = "Serve /livez, /readyz and /metrics on this port, or with 0 on a free one.")
  @Nullable Integer port;

  @Option(
      names = "--http-bind",
      paramLabel = "ADDRESS",
      description = "The address of that port (default: " + ServeOptions.DEFAULT_HOST + ").")
  @Nullable String host;

  /** Empty for a server without one. */
  Optional<InetSocketAddress> address(ConfigSection root) {
    ConfigSection http = root.section("http").allowOnly("listen-address", "listen-port");
    if (port == null && host == null && !http.exists()) {
      return Optional.empty();
    }
    int number =
        ServeOptions.port("--http-port", port, http)
            .orElseThrow(() -> CommandFailure.usage("give --http-port, or http.listen-port"));
    String name =
        http.unless(host, "listen-address", Config::getString).orElse(ServeOptions.DEFAULT_HOST);
    return Optional.of(EndpointSettings.requireResolved(new InetSocketAddress(name, number)));
  }
}
