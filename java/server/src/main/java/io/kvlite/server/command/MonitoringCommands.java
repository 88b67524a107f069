package io.kvlite.server.command;

import static io.kvlite.server.command.Command.Flag.ADMIN;
import static io.kvlite.server.command.Command.local;

import io.kvlite.server.resp.Integers;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.time.Instant;
import java.util.List;

/** SLOWLOG, LATENCY, MONITOR and TIME. Each concerns this server alone, on a cluster too. */
final class MonitoringCommands {
  static final List<Command> COMMANDS =
      List.of(
          local("slowlog", -2, IntrospectionCommands::help),
          local("slowlog|get", -2, MonitoringCommands::slowlogGet, ADMIN),
          local("slowlog|len", 2, MonitoringCommands::slowlogLen, ADMIN),
          local("slowlog|reset", 2, MonitoringCommands::slowlogReset, ADMIN),
          local("slowlog|help", 2, IntrospectionCommands::help),
          local("latency", -2, IntrospectionCommands::help),
          local("latency|latest", 2, MonitoringCommands::latencyLatest, ADMIN),
          local("latency|help", 2, IntrospectionCommands::help),
          local("monitor", 1, MonitoringCommands::monitor, ADMIN),
          local("time", 1, MonitoringCommands::time));

  private static final int USUAL_COUNT = 10;

  private MonitoringCommands() {}

  private static Reply slowlogGet(Client client, Request request) {
    IntrospectionCommands.requireAtMost(3, request);
    long count = request.size() == 2 ? USUAL_COUNT : Integers.parse(request.get(2)).orElse(-2);
    if (count < -1) {
      throw new Refusal("ERR count should be greater than or equal to -1");
    }
    return Reply.array(client.context.slowLog.latest(count == -1 ? Long.MAX_VALUE : count));
  }

  private static Reply slowlogLen(Client client, Request request) {
    return Reply.integer(client.context.slowLog.size());
  }

  private static Reply slowlogReset(Client client, Request request) {
    client.context.slowLog.clear();
    return Reply.OK;
  }

  /** Exporters ask for it. Redis too has no events while its latency monitor is off. */
  private static Reply latencyLatest(Client client, Request request) {
    return Reply.array(List.of());
  }

  private static Reply monitor(Client client, Request request) {
    if (client.inExec) {
      throw new Refusal("ERR MONITOR isn't allowed for DENY BLOCKING client");
    }
    client.monitoring = true;
    client.context.monitors.add(client.inbox);
    return Reply.OK;
  }

  private static Reply time(Client client, Request request) {
    Instant now = client.context.backend().now();
    return Reply.array(
        List.of(
            Reply.bulk(Integers.format(now.getEpochSecond())),
            Reply.bulk(Integers.format(now.getNano() / 1000))));
  }
}
