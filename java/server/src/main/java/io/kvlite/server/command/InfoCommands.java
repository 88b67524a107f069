package io.kvlite.server.command;

import static io.kvlite.server.command.Command.local;
import static java.util.stream.Collectors.toSet;

import io.kvlite.db.Stats;
import io.kvlite.server.backend.Backend;
import io.kvlite.server.backend.KeyCount;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import io.kvlite.server.stats.Figure;
import io.kvlite.server.stats.Figure.Topic;
import io.kvlite.server.stats.ProcessUsage;
import io.kvlite.server.stats.ServerFigures;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** INFO, which describes this server in Redis's terms. An instance writes one reply. */
final class InfoCommands {
  static final List<Command> COMMANDS = List.of(local("info", -1, InfoCommands::info));

  /**
   * A section.
   *
   * @param usual whether INFO gives it when no section is named
   */
  private record InfoSection(String title, boolean usual, Consumer<InfoCommands> fields) {}

  private static final List<InfoSection> SECTIONS =
      List.of(
          new InfoSection("Server", true, InfoCommands::server),
          new InfoSection("Clients", true, info -> info.figures(Topic.CLIENTS)),
          new InfoSection("Memory", true, InfoCommands::memory),
          new InfoSection("Persistence", true, InfoCommands::persistence),
          new InfoSection("Stats", true, InfoCommands::stats),
          new InfoSection("Replication", true, InfoCommands::replication),
          new InfoSection("CPU", true, InfoCommands::cpu),
          new InfoSection("Commandstats", false, InfoCommands::commandstats),
          new InfoSection("Errorstats", true, InfoCommands::errorstats),
          new InfoSection("Cluster", true, info -> info.add("cluster_enabled", 0)),
          new InfoSection("Keyspace", true, InfoCommands::keyspace));

  private static final long QUICK_TO_COUNT = 8 << 20;

  private final ServerContext context;
  private final Set<String> asked;
  private final ServerFigures figures;
  private final StringBuilder text = new StringBuilder();

  private InfoCommands(ServerContext context, Set<String> asked) {
    this.asked = asked;
    this.context = context;
    figures = context.gauges.read(context);
  }

  private static Reply info(Client client, Request request) {
    Set<String> asked = IntStream.range(1, request.size()).mapToObj(request::word).collect(toSet());
    boolean all = asked.contains("all") || asked.contains("everything");
    boolean usual = asked.isEmpty() || asked.contains("default");
    var info = new InfoCommands(client.context, asked);
    for (InfoSection section : SECTIONS) {
      if (all
          || (usual && section.usual)
          || asked.contains(section.title.toLowerCase(Locale.ROOT))) {
        info.text.append(info.text.isEmpty() ? "# " : "\r\n# ").append(section.title + "\r\n");
        section.fields.accept(info);
      }
    }
    return Reply.text(info.text.toString());
  }

  private void add(String field, Object value) {
    text.append(field).append(':').append(value).append("\r\n");
  }

  private void addBytes(String field, long bytes) {
    add(field, bytes);
    int power = Math.min(4, (Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes | 1)) / 10);
    String amount = power == 0 ? "" + bytes : decimal((double) bytes / (1L << (10 * power)));
    add(field + "_human", amount + "BKMGT".charAt(power));
  }

  private static String decimal(double number) {
    return String.format(Locale.ROOT, "%.2f", number);
  }

  private void figures(Topic topic) {
    figures
        .numbers()
        .forEach(
            (figure, value) -> {
              if (figure.topic == topic) {
                add(figure.field(), value);
              }
            });
  }

  private void server() {
    Duration uptime = context.gauges.uptime();
    add("redis_version", ServerContext.REDIS_VERSION);
    add("redis_mode", "standalone");
    add("server_name", "kvlite");
    add("os", System.getProperty("os.name") + " " + System.getProperty("os.version"));
    add("arch_bits", Long.SIZE);
    add("process_id", ProcessHandle.current().pid());
    add("run_id", context.gauges.runId);
    add("tcp_port", context.listener.address().getPort());
    add("server_time_usec", ChronoUnit.MICROS.between(Instant.EPOCH, context.backend().now()));
    add("uptime_in_seconds", uptime.toSeconds());
    add("uptime_in_days", uptime.toDays());
  }

  private void memory() {
    Runtime runtime = Runtime.getRuntime();
    addBytes("used_memory", runtime.totalMemory() - runtime.freeMemory());
    ProcessUsage.read().ifPresent(usage -> addBytes("used_memory_rss", usage.residentBytes()));
    addBytes("maxmemory", 0);
    add("maxmemory_policy", "noeviction");
    figures(Topic.MEMORY);
    add("kvlite_max_heap", runtime.maxMemory());
  }

  private void persistence() {
    Stats stats = context.backend().stats();
    add("loading", context.backend().isLoading() ? 1 : 0);
    add("aof_enabled", 1);
    add("kvlite_data_bytes", stats.dataBytes());
    add("kvlite_free_bytes", stats.freeBytes());
    add("kvlite_wal_bytes", stats.walBytes());
    add("kvlite_buffered_bytes", stats.bufferedBytes());
    add("kvlite_merges", stats.merges());
  }

  private void stats() {
    figures(Topic.STATS);
    add("evicted_keys", 0);
    add("instantaneous_ops_per_sec", Math.round(rate(Figure.TOTAL_COMMANDS_PROCESSED)));
    add("instantaneous_input_kbps", decimal(rate(Figure.TOTAL_NET_INPUT_BYTES) / 1024));
    add("instantaneous_output_kbps", decimal(rate(Figure.TOTAL_NET_OUTPUT_BYTES) / 1024));
  }

  private double rate(Figure figure) {
    return context.gauges.rates.perSecond(figure, figures);
  }

  /** Every node of a cluster takes writes, which is what clients ask the role for. */
  private void replication() {
    add("role", "master");
    add("connected_slaves", 0);
    context.backend().replication().forEach(line -> text.append(line).append("\r\n"));
  }

  private void cpu() {
    ProcessUsage.read()
        .ifPresent(
            usage -> {
              add("used_cpu_sys", decimal(usage.systemSeconds()));
              add("used_cpu_user", decimal(usage.userSeconds()));
            });
  }

  private void commandstats() {
    figures
        .commands()
        .forEach(
            (name, totals) ->
                add(
                    "cmdstat_" + name,
                    String.join(
                        ",",
                        "calls=" + totals.calls(),
                        "usec=" + totals.nanos() / 1000,
                        "usec_per_call="
                            + decimal(totals.nanos() / 1e3 / Math.max(1, totals.calls())),
                        "rejected_calls=" + totals.rejected(),
                        "failed_calls=" + totals.failed())));
  }

  private void errorstats() {
    figures.errors().forEach((code, count) -> add("errorstat_" + code, "count=" + count));
  }

  /** Many clients send INFO as they connect, so it waits for a long count only if asked by name. */
  private void keyspace() {
    Backend backend = context.backend();
    Stats stats = backend.stats();
    List<KeyCount> counts =
        asked.contains("keyspace") || stats.dataBytes() + stats.bufferedBytes() < QUICK_TO_COUNT
            ? backend.keyCounts()
            : backend.knownKeyCounts().orElse(List.of());
    for (KeyCount of : counts) {
      add("db" + of.database(), "keys=" + of.keys() + ",expires=" + of.expires() + ",avg_ttl=0");
    }
  }
}
