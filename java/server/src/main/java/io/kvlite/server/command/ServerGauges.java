package io.kvlite.server.command;

import io.kvlite.net.TCPListener;
import io.kvlite.server.backend.KeyActivity;
import io.kvlite.server.pubsub.Subscription;
import io.kvlite.server.stats.CommandStats.CallTotals;
import io.kvlite.server.stats.Figure;
import io.kvlite.server.stats.RecentRates;
import io.kvlite.server.stats.ServerFigures;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;

/** Gathers the {@link Figure}s from the parts that keep them. Safe for any number of threads. */
final class ServerGauges {
  final LongAdder inboxOverflows = new LongAdder();
  final RecentRates rates = new RecentRates();

  /** It tells this run of the server from the next. */
  final String runId = newRunId();

  private final long startTime = System.nanoTime();

  /** Where the counts stood at the last reset. Their keepers never set them back. */
  private volatile Map<Figure, Long> baseline = Map.of();

  private static String newRunId() {
    byte[] id = new byte[20];
    ThreadLocalRandom.current().nextBytes(id);
    return HexFormat.of().formatHex(id);
  }

  Duration uptime() {
    return Duration.ofNanos(System.nanoTime() - startTime);
  }

  /** All but {@link Figure#KEYS}. */
  ServerFigures read(ServerContext context) {
    Map<Figure, Long> base = baseline;
    ServerFigures figures = sinceStart(context);
    // A replica's store, and with it its counts, may have been replaced since.
    base.forEach(
        (figure, old) -> figures.numbers().put(figure, Math.max(0, figures.get(figure) - old)));
    return figures;
  }

  void reset(ServerContext context) {
    context.commandStats.reset();
    Map<Figure, Long> counts = sinceStart(context).numbers();
    counts.keySet().removeIf(figure -> !figure.cumulative);
    baseline = counts;
  }

  private ServerFigures sinceStart(ServerContext context) {
    SortedMap<String, CallTotals> commands = context.commandStats.commands();
    SortedMap<String, Long> errors = context.commandStats.errors();
    TCPListener.Stats traffic = context.listener.stats();
    KeyActivity keys = context.backend().keyActivity();
    Map<Figure, Long> numbers = new EnumMap<>(Figure.class);
    for (Figure figure : Figure.values()) {
      long value =
          switch (figure) {
            case CONNECTED_CLIENTS -> context.clients.size();
            case MAXCLIENTS -> context.params.maxConnections();
            case BLOCKED_CLIENTS -> context.blocked.count();
            case MEM_CLIENTS_NORMAL -> context.memory.used();
            case MAXMEMORY_CLIENTS -> context.memory.limit();
            case TOTAL_CONNECTIONS_RECEIVED -> traffic.connections();
            case TOTAL_COMMANDS_PROCESSED ->
                commands.values().stream().mapToLong(CallTotals::calls).sum();
            case TOTAL_NET_INPUT_BYTES -> traffic.received();
            case TOTAL_NET_OUTPUT_BYTES -> traffic.sent();
            case REJECTED_CONNECTIONS -> traffic.refused();
            case EXPIRED_KEYS -> keys.expiredKeys();
            case KEYSPACE_HITS -> keys.hits();
            case KEYSPACE_MISSES -> keys.misses();
            case KEYS -> 0;
            case EVICTED_CLIENTS -> context.memory.evictions();
            case CLIENT_OUTPUT_BUFFER_LIMIT_DISCONNECTIONS -> inboxOverflows.sum();
            case PUBSUB_CHANNELS -> context.channels.count(Subscription.CHANNEL);
            case PUBSUB_PATTERNS -> context.channels.count(Subscription.PATTERN);
            case PUBSUBSHARD_CHANNELS -> context.channels.count(Subscription.SHARD_CHANNEL);
            case TOTAL_ERROR_REPLIES -> errors.values().stream().mapToLong(n -> n).sum();
          };
      numbers.put(figure, value);
    }
    numbers.remove(Figure.KEYS); // To ask for it makes writes keep a count.
    return new ServerFigures(numbers, commands, errors);
  }
}
