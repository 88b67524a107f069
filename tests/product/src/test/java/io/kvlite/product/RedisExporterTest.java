package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.DB;
import io.kvlite.server.FreePorts;
import io.kvlite.server.RedisServer;
import java.util.List;
import org.junit.jupiter.api.Test;
import redis.clients.jedis.Jedis;

/** The exporter that Redis's dashboards are fed by, pointed at a server. */
class RedisExporterTest {
  private static final String EXPORTER = "prometheus-redis-exporter";

  @Test
  void makesItsUsualMetricsOfOurReplies() throws Exception {
    Needs.program(EXPORTER);
    try (RedisServer server = RedisServer.builder(DB.IN_MEMORY).start();
        Jedis client = new Jedis(Served.HOST, server.address().getPort(), Served.TIMEOUT_MILLIS)) {
      client.configSet("slowlog-log-slower-than", "0");
      client.clientSetname("app");
      client.set("a", "1");
      client.expire("a", 1000);
      client.get("a");
      client.select(2);
      client.rpush("jobs", "x", "y");
      int port = FreePorts.find(1).get(0);
      List<String> command =
          List.of(
              EXPORTER,
              "-redis.addr=" + Served.HOST + ":" + server.address().getPort(),
              "-web.listen-address=" + Served.HOST + ":" + port,
              "-connection-timeout=60s",
              "-check-single-keys=db2=jobs",
              "-export-client-list");
      Child exporter = Child.start(command);
      try (exporter) {
        Eventually.holds(() -> Http.get(Served.HOST, port, "/health").startsWith("200 "));
        assertThat(Http.get(Served.HOST, port, "/metrics"))
            .contains(
                "redis_up 1",
                "redis_exporter_last_scrape_error{err=\"\"} 0",
                "redis_db_keys{db=\"db0\"} 1",
                "redis_db_keys_expiring{db=\"db0\"} 1",
                "redis_key_size{db=\"db2\",key=\"jobs\"} 2",
                "redis_commands_total{cmd=\"rpush\"} 1",
                "redis_keyspace_hits_total",
                "redis_connected_clients 2",
                "redis_memory_used_rss_bytes",
                "redis_cpu_user_seconds_total",
                "redis_slowlog_last_id",
                "name=\"app\"");
      }
    }
  }
}
