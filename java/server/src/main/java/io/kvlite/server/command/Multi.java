package io.kvlite.server.command;

import static io.kvlite.server.command.Command.Flag.NOT_QUEUED;
import static io.kvlite.server.command.Command.Flag.PIPELINED;
import static io.kvlite.server.command.Command.KeySpec.ALL;
import static io.kvlite.server.command.Command.local;
import static java.util.Objects.requireNonNull;

import io.kvlite.server.backend.CommandCall;
import io.kvlite.server.backend.KeyName;
import io.kvlite.server.backend.LimitExceeded;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A transaction's queue, and the commands that begin and end one. */
final class Multi {
  static final List<Command> COMMANDS =
      List.of(
          local("multi", 1, Multi::multi, NOT_QUEUED, PIPELINED),
          local("exec", 1, Multi::exec, NOT_QUEUED, PIPELINED),
          local("discard", 1, Multi::discard, NOT_QUEUED, PIPELINED),
          local("watch", -2, Multi::watch, NOT_QUEUED, PIPELINED).withKeys(ALL),
          local("unwatch", 1, Multi::unwatch));

  private static final Reply QUEUED = Reply.status("QUEUED");

  private static final class Queued {
    final Route route;
    final Request request;

    // EXEC fills these in. Only a command on the data has a completion.
    int database;
    @Nullable UnaryOperator<Reply> completion;

    Queued(Route route, Request request) {
      this.route = route;
      this.request = request;
    }
  }

  private final List<Queued> queue = new ArrayList<>();
  private long weight;
  private boolean doomed;

  Reply queue(Route route, Request request, ClientLimits limits) {
    if (!doomed) {
      weight += request.weight() + ClientLimits.OVERHEAD;
      limits.checkHeld(weight, "the transaction is");
      queue.add(new Queued(route, request));
    }
    return QUEUED;
  }

  int size() {
    return queue.size();
  }

  long weight() {
    return doomed ? 0 : weight;
  }

  /** Makes EXEC fail. */
  void doom() {
    doomed = true;
    queue.clear();
  }

  static Reply multi(Client client, Request request) {
    if (client.multi != null) {
      throw new Refusal("ERR MULTI calls can not be nested");
    }
    client.multi = new Multi();
    return Reply.OK;
  }

  static FutureReply exec(Client client, Request request) {
    Multi multi = client.multi;
    if (multi == null) {
      throw new Refusal("ERR EXEC without MULTI");
    }
    try {
      return multi.doomed
          ? Reply.error("EXECABORT Transaction discarded because of previous errors.")
          : multi.run(client);
    } finally {
      client.endTransaction();
    }
  }

  private FutureReply run(Client client) {
    List<CommandCall> calls = new ArrayList<>();
    int database = client.database;
    for (Queued queued : queue) {
      Command command = queued.route.command();
      if (command.action() instanceof Command.OnData onData) {
        calls.add(onData.call(queued.request, database));
        queued.completion = PubSubCommands.completion(client, command, queued.request);
      } else if (command.name().equals("select")) {
        database = selected(queued.request, database);
      }
      queued.database = database;
    }
    FutureReply outcome = client.session.executeAll(calls);
    UnaryOperator<Reply> finish =
        reply -> reply.isArray() ? finish(client, reply.items().iterator()) : reply;
    if (calls.size() == queue.size()) {
      return outcome.then(finish);
    }
    return client.inTurn(weight + outcome.weight(), outcome::poll).then(finish);
  }

  private static int selected(Request select, int current) {
    try {
      return KeyCommands.database(select, 1);
    } catch (Refusal givenWhenItRuns) {
      return current;
    }
  }

  /** Runs the commands that leave the data alone, and puts their replies among the others. */
  private Reply finish(Client client, Iterator<Reply> fromData) {
    List<Reply> replies = new ArrayList<>(queue.size());
    long total = ClientLimits.OVERHEAD;
    int unpinned = 0;
    for (Queued queued : queue) {
      boolean resp3 = client.resp3;
      Reply reply =
          queued.completion != null
              ? queued.completion.apply(fromData.next())
              : runLocally(client, queued);
      client.recorder.ranInTransaction(queued.route, queued.request, queued.database, reply);
      // HELLO changes the protocol from its own reply on.
      for (; client.resp3 != resp3 && unpinned < replies.size(); unpinned++) {
        replies.set(unpinned, replies.get(unpinned).inProtocol(resp3));
      }
      total += reply.weight();
      if (total > client.limits().reply()) {
        return LimitExceeded.APPLIED;
      }
      replies.add(reply);
    }
    return Reply.array(replies);
  }

  private static Reply runLocally(Client client, Queued queued) {
    client.inExec = true;
    try {
      return requireNonNull(client.run(queued.route.action(), queued.request).poll());
    } finally {
      client.inExec = false;
    }
  }

  static Reply discard(Client client, Request request) {
    if (client.multi == null) {
      throw new Refusal("ERR DISCARD without MULTI");
    }
    client.endTransaction();
    return Reply.OK;
  }

  static FutureReply watch(Client client, Request request) {
    if (client.multi != null) {
      throw new Refusal("ERR WATCH inside MULTI is not allowed");
    }
    return client.session.watch(
        request.from(1).stream().map(key -> new KeyName(client.database, key)).toList());
  }

  static Reply unwatch(Client client, Request request) {
    client.session.unwatch();
    return Reply.OK;
  }
}
