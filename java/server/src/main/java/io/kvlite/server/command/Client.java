package io.kvlite.server.command;

import io.kvlite.db.DBException;
import io.kvlite.server.backend.BackendSession;
import io.kvlite.server.backend.LimitExceeded;
import io.kvlite.server.command.Command.Flag;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One connection's state, and the way from its requests to their replies. One thread at a time. */
public final class Client {
  final ServerContext context;
  final long id;
  final BackendSession session;

  boolean authenticated;
  boolean resp3;
  int database;
  byte @Nullable [] name;

  /** The commands since MULTI; null outside a transaction. */
  @Nullable Multi multi;

  private final ReplyQueue replies = new ReplyQueue();
  private boolean ending;

  public Client(ServerContext context) {
    this.context = context;
    id = context.lastClientId.incrementAndGet();
    session = context.backend().connect();
    authenticated = context.password == null;
  }

  public boolean isAuthenticated() {
    return authenticated;
  }

  /** The protocol of the reply that {@link #nextReply} last returned. */
  public boolean speaksResp3() {
    return resp3;
  }

  /** What its queued commands, its watched keys and the answers that it is owed weigh. */
  public long weight() {
    return session.watchedWeight() + replies.weight() + (multi == null ? 0 : multi.weight());
  }

  public boolean takesRequests() {
    return !ending && replies.hasRoom();
  }

  /** Runs, queues or passes on a request. */
  public void handle(Request request) {
    context.commands.increment();
    replies.add(answer(request));
  }

  /** The reply to the oldest request without one, if it is known. */
  public @Nullable Reply nextReply() {
    Reply reply = replies.poll();
    return reply == null || reply.weight() <= limits().reply()
        ? reply
        : Reply.error("ERR " + LimitExceeded.reply(limits()).getMessage());
  }

  public boolean isOwedReplies() {
    return !replies.isEmpty();
  }

  /** See {@link BackendSession#proceed}. */
  public CompletionStage<?> proceed() {
    return session.proceed();
  }

  /** Takes no more requests. */
  public void end() {
    ending = true;
  }

  /** Likewise, and says why after the replies that are owed. */
  public void end(Reply lastWords) {
    if (!ending) {
      replies.add(lastWords);
    }
    end();
  }

  public boolean isEnding() {
    return ending;
  }

  private FutureReply answer(Request request) {
    Command command;
    try {
      command = CommandTable.of(request);
      if (!authenticated && !command.is(Flag.NO_AUTH)) {
        throw new Refusal("NOAUTH Authentication required.");
      }
      if (multi != null && !command.is(Flag.NOT_QUEUED)) {
        return multi.queue(command, request, limits());
      }
    } catch (Refusal refusal) {
      return reject(request, refusal);
    }
    if (replies.isEmpty() || command.is(Flag.PIPELINED)) {
      return run(command, request);
    }
    // It could change how the replies before it are written, or report on their commands.
    return inTurn(request.weight(), () -> run(command, request).poll());
  }

  /** An answer that is polled after all earlier ones, and before a later request is read. */
  FutureReply inTurn(long weight, Supplier<@Nullable Reply> reply) {
    replies.fence();
    return new FutureReply() {
      @Override
      public @Nullable Reply poll() {
        return reply.get();
      }

      @Override
      public long weight() {
        return weight;
      }
    };
  }

  FutureReply run(Command command, Request request) {
    try {
      return command.action().run(this, request);
    } catch (Refusal refusal) {
      return refusal.reply();
    } catch (DBException e) {
      return Reply.error("ERR " + e.getMessage());
    }
  }

  /** A request that cannot even be queued dooms the transaction that it is in. */
  private Reply reject(Request request, Refusal refusal) {
    if (request.name().equals("exec")) {
      endTransaction();
      String cause = String.valueOf(refusal.getMessage()).replaceFirst("^ERR ", "");
      return Reply.error("EXECABORT Transaction discarded because of: " + cause);
    }
    if (multi != null) {
      multi.doom();
    }
    return refusal.reply();
  }

  ClientLimits limits() {
    return context.limits;
  }

  /** It must follow the last request. */
  public void close() {
    session.close();
  }

  /** Drops the queued commands and the watched keys. */
  void endTransaction() {
    multi = null;
    session.unwatch();
  }
}
