package io.kvlite.server.command;

import static io.kvlite.server.command.Command.Flag.NOT_QUEUED;
import static io.kvlite.server.command.Command.Flag.PIPELINED;
import static io.kvlite.server.command.Command.KeySpec.ALL;
import static io.kvlite.server.command.Command.local;
import static java.util.Objects.requireNonNull;

import io.kvlite.server.backend.CommandCall;
import io.kvlite.server.backend.LimitExceeded;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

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

  private record Queued(Command command, Request request) {}

  private final List<Queued> queue = new ArrayList<>();
  private long weight;
  private boolean doomed;

  Reply queue(Command command, Request request, ClientLimits limits) {
    if (!doomed) {
      weight += request.weight() + ClientLimits.OVERHEAD;
      if (weight > limits.request()) {
        throw new Refusal(
            "ERR the transaction is over the limit of " + limits.request() + " bytes (max-input)");
      }
      queue.add(new Queued(command, request));
    }
    return QUEUED;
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
    List<CommandCall> calls = multi.calls(client.database);
    FutureReply outcome =
        multi.doomed
            ? Reply.error("EXECABORT Transaction discarded because of previous errors.")
            : client.session.executeAll(calls);
    client.endTransaction();
    if (calls.size() == multi.queue.size()) {
      return outcome;
    }
    return client.inTurn(
        multi.weight,
        () -> {
          Reply reply = outcome.poll();
          return reply != null && reply.isArray()
              ? multi.finish(client, reply.items().iterator())
              : reply;
        });
  }

  private List<CommandCall> calls(int database) {
    List<CommandCall> calls = new ArrayList<>();
    for (Queued queued : queue) {
      if (queued.command.action() instanceof Command.OnData onData) {
        calls.add(onData.call(queued.request, database));
      }
    }
    return calls;
  }

  /** Runs the commands that leave the data alone, and puts their replies among the others. */
  private Reply finish(Client client, Iterator<Reply> fromData) {
    List<Reply> replies = new ArrayList<>(queue.size());
    int limit = client.limits().reply();
    long total = ClientLimits.OVERHEAD;
    for (Queued queued : queue) {
      boolean onData = queued.command.action() instanceof Command.OnData;
      Reply reply =
          onData
              ? fromData.next()
              : requireNonNull(client.run(queued.command, queued.request).poll());
      total += reply.weight();
      if (total > limit) {
        return LimitExceeded.APPLIED;
      }
      replies.add(reply);
    }
    return Reply.array(replies);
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
    return client.session.watch(request.from(1));
  }

  static Reply unwatch(Client client, Request request) {
    client.session.unwatch();
    return Reply.OK;
  }
}
