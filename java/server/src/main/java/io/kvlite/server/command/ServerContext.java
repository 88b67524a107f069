package io.kvlite.server.command;

import static java.util.stream.Collectors.toUnmodifiableMap;

import io.kvlite.net.TCPListener;
import io.kvlite.server.backend.Backend;
import io.kvlite.server.backend.KeyCount;
import io.kvlite.server.blocking.BlockedClients;
import io.kvlite.server.client.ClientMemoryLimit;
import io.kvlite.server.pubsub.Channels;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.stats.CommandStats;
import io.kvlite.server.stats.Figure;
import io.kvlite.server.stats.Monitors;
import io.kvlite.server.stats.ServerFigures;
import io.kvlite.server.stats.SlowLog;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What all of a server's clients share. Safe for any number of threads. */
public final class ServerContext implements AutoCloseable {
  /** The release of Redis whose replies these are. Clients choose features by it. */
  static final String REDIS_VERSION = "7.0.15";

  private static final Duration TIMER_PATIENCE = Duration.ofSeconds(10);

  final @Nullable Password password;
  final TCPListener listener;
  final TCPListener.Params params;
  final ClientLimits limits;

  /** By id, which is the order of their arrival. */
  final Map<Long, Client> clients = new ConcurrentSkipListMap<>();

  final AtomicLong lastClientId = new AtomicLong();
  final ClientMemoryLimit memory;
  final Channels channels = new Channels();
  final BlockedClients blocked;
  final KeyEventRouter events;
  final CommandStats commandStats = new CommandStats();
  final SlowLog slowLog = new SlowLog();
  final Monitors monitors = new Monitors();
  final ServerGauges gauges = new ServerGauges();
  final ServerSettings settings;

  private final Backend backend;
  private final Map<String, Route> routes;

  /** Its one thread starts when a blocked client first needs it. */
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, job -> new Thread(job, "kvlite-blocking"));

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
    timer.setRemoveOnCancelPolicy(true);
    memory =
        new ClientMemoryLimit(
            Math.max(2L * limits.request(), Runtime.getRuntime().maxMemory() / 4));
    blocked = new BlockedClients(backend, timer);
    events = KeyEventRouter.listeningTo(backend, channels, blocked);
    routes =
        CommandTable.ALL.stream()
            .collect(toUnmodifiableMap(Command::name, command -> Route.of(command, commandStats)));
    settings = new ServerSettings(this);
  }

  public Backend backend() {
    return backend;
  }

  Route route(Command command) {
    return Objects.requireNonNull(routes.get(command.name()));
  }

  /** It reads no key, and waits for no command. */
  @SuppressWarnings("exports") // The cluster, which alone sees this package, does not call it.
  public ServerFigures figures() {
    ServerFigures figures = gauges.read(this);
    backend
        .knownKeyCounts()
        .map(counts -> counts.stream().mapToLong(KeyCount::keys).sum())
        .ifPresent(keys -> figures.numbers().put(Figure.KEYS, keys));
    return figures;
  }

  /** Follows the end of the last connection. Harmless twice. */
  @Override
  public void close() {
    timer.shutdownNow();
    try {
      timer.awaitTermination(TIMER_PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
