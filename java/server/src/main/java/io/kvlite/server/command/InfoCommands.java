package io.kvlite.server.command;

import static io.kvlite.server.command.Command.local;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.kvlite.db.Stats;
import io.kvlite.net.TCPListener;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** CONFIG GET and INFO, which describe the server in Redis's terms. */
final class InfoCommands {
  static final List<Command> COMMANDS =
      List.of(local("config|get", -3, InfoCommands::config), local("info", -1, InfoCommands::info));

  /** The words that ask INFO for its usual sections. */
  private static final Set<String> USUAL = Set.of("default", "all", "everything");

  private record InfoSection(String title, Function<ServerContext, List<String>> lines) {}

  private static final InfoSection KEYSPACE = new InfoSection("Keyspace", InfoCommands::keyspace);

  private static final List<InfoSection> SECTIONS =
      List.of(
          new InfoSection("Server", InfoCommands::server),
          new InfoSection("Clients", InfoCommands::clients),
          new InfoSection("Memory", context -> memory()),
          new InfoSection("Persistence", InfoCommands::persistence),
          new InfoSection("Stats", InfoCommands::stats),
          new InfoSection("Replication", InfoCommands::replication),
          new InfoSection("Cluster", context -> List.of("cluster_enabled:0")));

  private InfoCommands() {}

  static Reply config(Client client, Request request) {
    Map<String, Object> all = settings(client.context);
    Map<String, Object> chosen = new TreeMap<>();
    for (byte[] pattern : request.from(2)) {
      String lowered = new String(pattern, ISO_8859_1).toLowerCase(Locale.ROOT);
      Glob glob = new Glob(lowered.getBytes(ISO_8859_1));
      all.entrySet().stream()
          .filter(setting -> glob.matches(setting.getKey().getBytes(ISO_8859_1)))
          .forEach(setting -> chosen.put(setting.getKey(), setting.getValue()));
    }
    List<Reply> items = new ArrayList<>();
    chosen.forEach(
        (name, value) -> items.addAll(List.of(Reply.bulk(name), Reply.bulk("" + value))));
    return Reply.map(items);
  }

  private static Map<String, Object> settings(ServerContext context) {
    return Map.ofEntries(
        entry("appendonly", "yes"),
        entry("appendfsync", context.backend().syncs() ? "always" : "no"),
        entry("save", ""),
        entry("databases", 1),
        entry("maxmemory", 0),
        entry("maxmemory-policy", "noeviction"),
        entry("maxclients", context.params.maxConnections()),
        entry("timeout", context.params.receiveTimeout().toSeconds()),
        entry("proto-max-bulk-len", context.backend().limits().request()),
        entry("bind", context.listener.address().getAddress().getHostAddress()),
        entry("port", context.listener.address().getPort()));
  }

  /** Keys are counted only when asked for by name: many clients send INFO as they connect. */
  static Reply info(Client client, Request request) {
    Set<String> asked = IntStream.range(1, request.size()).mapToObj(request::word).collect(toSet());
    boolean usual = asked.isEmpty() || !Collections.disjoint(asked, USUAL);
    List<InfoSection> chosen = new ArrayList<>(SECTIONS);
    chosen.removeIf(section -> !usual && !asked.contains(section.title.toLowerCase(Locale.ROOT)));
    if (asked.contains("keyspace")) {
      chosen.add(KEYSPACE);
    }
    return Reply.text(
        chosen.stream().map(section -> format(section, client.context)).collect(joining("\r\n")));
  }

  private static String format(InfoSection section, ServerContext context) {
    return section.lines.apply(context).stream()
        .map(line -> line + "\r\n")
        .collect(joining("", "# " + section.title + "\r\n", ""));
  }

  private static List<String> server(ServerContext context) {
    Duration uptime = Duration.ofNanos(System.nanoTime() - context.startTime);
    return List.of(
        "redis_version:" + ServerContext.REDIS_VERSION,
        "redis_mode:standalone",
        "server_name:kvlite",
        "process_id:" + ProcessHandle.current().pid(),
        "tcp_port:" + context.listener.address().getPort(),
        "uptime_in_seconds:" + uptime.toSeconds(),
        "uptime_in_days:" + uptime.toDays());
  }

  private static List<String> clients(ServerContext context) {
    return List.of(
        "connected_clients:" + context.listener.stats().open(),
        "maxclients:" + context.params.maxConnections(),
        "blocked_clients:0");
  }

  private static List<String> memory() {
    Runtime runtime = Runtime.getRuntime();
    return List.of(
        "used_memory:" + (runtime.totalMemory() - runtime.freeMemory()),
        "maxmemory:0",
        "maxmemory_policy:noeviction",
        "kvlite_max_heap:" + runtime.maxMemory());
  }

  private static List<String> persistence(ServerContext context) {
    Stats stats = context.backend().stats();
    return List.of(
        "loading:" + (context.backend().isLoading() ? 1 : 0),
        "aof_enabled:1",
        "kvlite_data_bytes:" + stats.dataBytes(),
        "kvlite_free_bytes:" + stats.freeBytes(),
        "kvlite_wal_bytes:" + stats.walBytes(),
        "kvlite_buffered_bytes:" + stats.bufferedBytes(),
        "kvlite_merges:" + stats.merges());
  }

  private static List<String> stats(ServerContext context) {
    TCPListener.Stats traffic = context.listener.stats();
    return List.of(
        "total_connections_received:" + traffic.connections(),
        "total_commands_processed:" + context.commands.sum(),
        "total_net_input_bytes:" + traffic.received(),
        "total_net_output_bytes:" + traffic.sent(),
        "rejected_connections:" + traffic.refused(),
        "expired_keys:" + context.backend().stats().reclaimed(),
        "evicted_keys:0");
  }

  /** Every node of a cluster takes writes, which is what clients ask the role for. */
  private static List<String> replication(ServerContext context) {
    List<String> lines = new ArrayList<>(List.of("role:master", "connected_slaves:0"));
    lines.addAll(context.backend().replication());
    return lines;
  }

  private static List<String> keyspace(ServerContext context) {
    long keys = context.backend().count();
    return keys == 0 ? List.of() : List.of("db0:keys=" + keys);
  }
}
