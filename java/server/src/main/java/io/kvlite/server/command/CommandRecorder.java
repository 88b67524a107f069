package io.kvlite.server.command;

import io.kvlite.server.command.Command.Flag;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;

/**
 * Times one client's commands, and passes them to the statistics, the slow log and the monitors. A
 * command is taken to begin when the one before it ended, so each costs one look at the clock.
 */
final class CommandRecorder {
  private final Client client;
  private final ServerContext context;
  private long mark = System.nanoTime();

  // CLIENT LIST reads these two from other threads, and can do with recent values.
  private long lastActive = mark;
  private String lastCommand = "NULL";

  CommandRecorder(Client client, ServerContext context) {
    this.client = client;
    this.context = context;
  }

  /** Leaves the time up to now out of the next command's. */
  void restartClock() {
    mark = System.nanoTime();
  }

  long lastActive() {
    return lastActive;
  }

  String lastCommand() {
    return lastCommand;
  }

  void received(Route route) {
    lastActive = mark;
    lastCommand = route.command().name();
  }

  /** Records a command that has just been run, once its reply is known. */
  FutureReply ran(Route route, Request request, FutureReply answer) {
    long began = mark;
    int database = client.database;
    restartClock();
    if (answer instanceof Reply reply) {
      finished(route, request, database, reply, mark - began);
      return reply;
    }
    return answer.then(
        reply -> {
          restartClock();
          finished(route, request, database, reply, mark - began);
          return reply;
        });
  }

  private void finished(Route route, Request request, int database, Reply reply, long nanos) {
    if (context.slowLog.isSlow(nanos)) {
      context.slowLog.add(request, nanos, client.address(), client.name);
    }
    count(route, request, database, reply, nanos);
  }

  /** Records a command of a transaction. Its time counts as EXEC's. */
  void ranInTransaction(Route route, Request request, int database, Reply reply) {
    context.commandStats.countIfError(reply);
    count(route, request, database, reply, 0);
  }

  private void count(Route route, Request request, int database, Reply reply, long nanos) {
    route.counters().ran(nanos, reply.isError());
    if (context.monitors.any() && !route.command().is(Flag.ADMIN)) {
      context.monitors.show(request, database, client.address());
    }
  }
}
