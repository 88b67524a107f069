package io.kvlite.server.command;

import io.kvlite.server.command.Command.Action;
import io.kvlite.server.command.Command.Flag;
import io.kvlite.server.stats.CommandStats;
import io.kvlite.server.stats.CommandStats.CallCounters;

/**
 * A command as one server runs it.
 *
 * @param action what it does outside a transaction. For a command that may block or that counts
 *     subscribers, that is more than the command's own action, which every replica runs.
 * @param pipelined whether it starts without waiting for the replies to the requests before it
 */
record Route(Command command, Action action, boolean pipelined, CallCounters counters) {
  static Route of(Command command, CommandStats stats) {
    CallCounters counters = stats.of(command.name());
    Action blocking = BlockingCommand.of(command);
    if (blocking != null) {
      return new Route(command, blocking, false, counters);
    }
    Action own = command.action();
    Action action =
        PubSubCommands.publishes(command)
            ? (client, request) -> {
              var completion = PubSubCommands.completion(client, command, request);
              return own.run(client, request).then(completion);
            }
            : own;
    return new Route(command, action, command.is(Flag.PIPELINED), counters);
  }
}
