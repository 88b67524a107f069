package io.kvlite.server.command;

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
final class Reports {
  /** The words that ask INFO for its usual sections. */
  private static final Set<String> USUAL = Set.of("default", "all", "everything");

  private record Section(String title, Function<Service, List<String>> lines) {}

  private static final Section KEYSPACE = new Section("Keyspace", Reports::keyspace);

  private static final List<Section> SECTIONS =
      List.of(
          new Section("Server", Reports::server),
          new Section("Clients", Reports::clients),
          new Section("Memory", service -> memory()),
          new Section("Persistence", Reports::persistence),
          new Section("Stats", Reports::stats),
          new Section("Replication", Reports::replication),
          new Section("Cluster", service -> List.of("cluster_enabled:0")));

  private Reports() {}

  static Reply config(Client client, Request request) {
    Map<String, Object> all = settings(client.service);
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

  private static Map<String, Object> settings(Service service) {
    return Map.ofEntries(
        entry("appendonly", "yes"),
        entry("appendfsync", service.backend().syncs() ? "always" : "no"),
        entry("save", ""),
        entry("databases", 1),
        entry("maxmemory", 0),
        entry("maxmemory-policy", "noeviction"),
        entry("maxclients", service.params.maxConnections()),
        entry("timeout", service.params.receiveTimeout().toSeconds()),
        entry("proto-max-bulk-len", service.backend().limits().request()),
        entry("bind", service.listener.address().getAddress().getHostAddress()),
        entry("port", service.listener.address().getPort()));
  }

  /** Keys are counted only when asked for by name: many clients send INFO as they connect. */
  static Reply info(Client client, Request request) {
    Set<String> asked = IntStream.range(1, request.size()).mapToObj(request::word).collect(toSet());
    boolean usual = asked.isEmpty() || !Collections.disjoint(asked, USUAL);
    List<Section> chosen = new ArrayList<>(SECTIONS);
    chosen.removeIf(section -> !usual && !asked.contains(section.title.toLowerCase(Locale.ROOT)));
    if (asked.contains("keyspace")) {
      chosen.add(KEYSPACE);
    }
    return Reply.text(
        chosen.stream().map(section -> format(section, client.service)).collect(joining("\r\n")));
  }

  private static String format(Section section, Service service) {
    return section.lines.apply(service).stream()
        .map(line -> line + "\r\n")
        .collect(joining("", "# " + section.title + "\r\n", ""));
  }

  private static List<String> server(Service service) {
    Duration uptime = Duration.ofNanos(System.nanoTime() - service.startTime);
    return List.of(
        "redis_version:" + Service.REDIS_VERSION,
        "redis_mode:standalone",
        "server_name:kvlite",
        "process_id:" + ProcessHandle.current().pid(),
        "tcp_port:" + service.listener.address().getPort(),
        "uptime_in_seconds:" + uptime.toSeconds(),
        "uptime_in_days:" + uptime.toDays());
  }

  private static List<String> clients(Service service) {
    return List.of(
        "connected_clients:" + service.listener.stats().open(),
        "maxclients:" + service.params.maxConnections(),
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

  private static List<String> persistence(Service service) {
    Stats stats = service.backend().stats();
    return List.of(
        "loading:" + (service.backend().isLoading() ? 1 : 0),
        "aof_enabled:1",
        "kvlite_data_bytes:" + stats.dataBytes(),
        "kvlite_free_bytes:" + stats.freeBytes(),
        "kvlite_wal_bytes:" + stats.walBytes(),
        "kvlite_buffered_bytes:" + stats.bufferedBytes(),
        "kvlite_merges:" + stats.merges());
  }

  private static List<String> stats(Service service) {
    TCPListener.Stats traffic = service.listener.stats();
    return List.of(
        "total_connections_received:" + traffic.connections(),
        "total_commands_processed:" + service.commands.sum(),
        "total_net_input_bytes:" + traffic.received(),
        "total_net_output_bytes:" + traffic.sent(),
        "rejected_connections:" + traffic.refused(),
        "expired_keys:" + service.backend().stats().reclaimed(),
        "evicted_keys:0");
  }

  /** Every node of a cluster takes writes, which is what clients ask the role for. */
  private static List<String> replication(Service service) {
    List<String> lines = new ArrayList<>(List.of("role:master", "connected_slaves:0"));
    lines.addAll(service.backend().replication());
    return lines;
  }

  private static List<String> keyspace(Service service) {
    long keys = service.backend().count();
    return keys == 0 ? List.of() : List.of("db0:keys=" + keys);
  }
}
