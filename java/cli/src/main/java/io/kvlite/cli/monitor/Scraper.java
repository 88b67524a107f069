package io.kvlite.cli.monitor;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * Renders the metrics on a thread of its own, so that probes never wait behind it. All who ask
 * before a rendering begins share it, and renderings are spaced, so any number of clients cost the
 * same, and yet none gets figures from before its request.
 */
final class Scraper implements AutoCloseable {
  private static final Duration GAP = Duration.ofMillis(100);

  private final PrometheusRegistry registry;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(job -> new Thread(job, "kvlite-metrics"));

  @GuardedBy("this")
  private @Nullable CompletableFuture<HttpReply> next;

  @GuardedBy("this")
  private long earliest = System.nanoTime();

  Scraper(PrometheusRegistry registry) {
    this.registry = registry;
  }

  synchronized CompletableFuture<HttpReply> scrape() {
    if (next == null) {
      var page = new CompletableFuture<HttpReply>();
      var unused =
          thread.schedule(() -> page.complete(render()), earliest - System.nanoTime(), NANOSECONDS);
      HttpReply late = HttpReply.text(HttpReply.UNAVAILABLE, "the figures did not come in time");
      next = page.completeOnTimeout(late, HttpHandler.PATIENCE.toMillis(), MILLISECONDS);
    }
    return next;
  }

  private HttpReply render() {
    synchronized (this) {
      next = null;
      earliest = System.nanoTime() + GAP.toNanos();
    }
    try {
      var text = new ByteArrayOutputStream();
      PrometheusTextFormatWriter.create().write(text, registry.scrape());
      return new HttpReply(
          HttpReply.OK,
          PrometheusTextFormatWriter.CONTENT_TYPE,
          ByteBuffer.wrap(text.toByteArray()));
    } catch (IOException | RuntimeException e) {
      return HttpReply.text(HttpReply.UNAVAILABLE, "cannot gather the figures: " + e);
    }
  }

  @Override
  public void close() {
    thread.shutdown();
  }
}
