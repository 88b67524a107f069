package io.kvlite.cli.monitor;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.kvlite.net.TCPListener;
import io.kvlite.server.endpoint.Endpoint;
import io.prometheus.metrics.instrumentation.jvm.JvmGarbageCollectorMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmMemoryMetrics;
import io.prometheus.metrics.instrumentation.jvm.ProcessMetrics;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Serves {@code /livez}, {@code /readyz} and {@code /metrics}. It is open from before the database
 * is until after, so that a supervisor does not take a long start or stop for a hang. Safe for any
 * number of threads.
 */
public final class MonitorPort implements AutoCloseable {
  /** Its connections may use descriptors that the clients' may not, so probes outlast a crowd. */
  private static final TCPListener.Params PARAMS =
      TCPListener.Params.defaults()
          .minServers(1)
          .maxServers(2)
          .maxConnections(2 * HttpHandler.MOST_UNFINISHED)
          .reservedDescriptors(64)
          .maxInput(HttpHandler.LARGEST_REQUEST)
          .receiveTimeout(HttpHandler.PATIENCE)
          .sendTimeout(HttpHandler.PATIENCE)
          .statsInterval(Duration.ZERO)
          .stopTimeout(Duration.ZERO);

  private final TCPListener listener;
  private final Scraper scraper;
  private volatile @Nullable Endpoint served;
  private volatile String absence = "starting";

  /** Binds the port and starts to answer. */
  public MonitorPort(InetSocketAddress address) throws IOException {
    var registry = new PrometheusRegistry();
    ProcessMetrics.builder().register(registry);
    JvmMemoryMetrics.builder().register(registry);
    JvmGarbageCollectorMetrics.builder().register(registry);
    registry.register((MultiCollector) () -> ServerMetrics.of(served, whyNotReady().isEmpty()));
    listener = new TCPListener(address, PARAMS);
    scraper = new Scraper(registry);
    listener.start(new HttpHandler(this::page));
  }

  public InetSocketAddress address() {
    return listener.address();
  }

  /** Reports on this server from now on. */
  public void started(Endpoint endpoint) {
    served = endpoint;
  }

  /** Reports from now on that the server is not ready, and leaves it alone. */
  public void stopping() {
    absence = "stopping";
    served = null;
  }

  private Optional<String> whyNotReady() {
    Endpoint endpoint = served;
    return endpoint == null ? Optional.of(absence) : endpoint.backend().whyNotReady();
  }

  private CompletableFuture<HttpReply> page(String path) {
    return switch (path) {
      case "/metrics" -> scraper.scrape();
      case "/livez" -> completedFuture(HttpReply.text(HttpReply.OK, "alive"));
      case "/readyz" ->
          completedFuture(
              whyNotReady()
                  .map(why -> HttpReply.text(HttpReply.UNAVAILABLE, "not ready: " + why))
                  .orElse(HttpReply.text(HttpReply.OK, "ready")));
      default ->
          completedFuture(HttpReply.text("404 Not Found", "try /livez, /readyz or /metrics"));
    };
  }

  @Override
  public void close() {
    try (scraper) {
      listener.close();
    }
  }
}
