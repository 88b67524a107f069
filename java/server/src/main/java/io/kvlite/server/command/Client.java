package io.kvlite.server.command;

import io.kvlite.db.DBException;
import io.kvlite.server.command.Command.Flag;
import io.kvlite.server.resp.Answer;
import io.kvlite.server.resp.Limits;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import io.kvlite.server.store.Access;
import io.kvlite.server.store.TooLarge;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One connection's state, and the way from its requests to their replies. One thread at a time. */
public final class Client {
  final Service service;
  final long id;
  final Access access;

  boolean authenticated;
  boolean resp3;
  byte @Nullable [] name;

  /** The commands since MULTI; null outside a transaction. */
  @Nullable Multi multi;

  private final Backlog backlog = new Backlog();
  private boolean ending;

  public Client(Service service) {
    this.service = service;
    id = service.lastClientId.incrementAndGet();
    access = service.backend().connect();
    authenticated = service.password == null;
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
    return access.watchedWeight() + backlog.weight() + (multi == null ? 0 : multi.weight());
  }

  public boolean takesRequests() {
    return !ending && backlog.hasRoom();
  }

  /** Runs, queues or passes on a request. */
  public void handle(Request request) {
    service.commands.increment();
    backlog.add(answer(request));
  }

  /** The reply to the oldest request without one, if it is known. */
  public @Nullable Reply nextReply() {
    Reply reply = backlog.poll();
    return reply == null || reply.weight() <= limits().reply()
        ? reply
        : Reply.error("ERR " + TooLarge.reply(limits()).getMessage());
  }

  public boolean isOwedReplies() {
    return !backlog.isEmpty();
  }

  /** See {@link Access#proceed}. */
  public CompletionStage<?> proceed() {
    return access.proceed();
  }

  /** Takes no more requests. */
  public void end() {
    ending = true;
  }

  /** Likewise, and says why after the replies that are owed. */
  public void end(Reply lastWords) {
    if (!ending) {
      backlog.add(lastWords);
    }
    end();
  }

  public boolean isEnding() {
    return ending;
  }

  private Answer answer(Request request) {
    Command command;
    try {
      command = Commands.of(request);
      if (!authenticated && !command.is(Flag.NO_AUTH)) {
        throw new Refusal("NOAUTH Authentication required.");
      }
      if (multi != null && !command.is(Flag.NOT_QUEUED)) {
        return multi.queue(command, request, limits());
      }
    } catch (Refusal refusal) {
      return reject(request, refusal);
    }
    if (backlog.isEmpty() || command.is(Flag.PIPELINED)) {
      return run(command, request);
    }
    // It could change how the replies before it are written, or report on their commands.
    return inTurn(request.weight(), () -> run(command, request).poll());
  }

  /** An answer that is polled after all earlier ones, and before a later request is read. */
  Answer inTurn(long weight, Supplier<@Nullable Reply> reply) {
    backlog.fence();
    return new Answer() {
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

  Answer run(Command command, Request request) {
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

  Limits limits() {
    return service.limits;
  }

  /** It must follow the last request. */
  public void close() {
    access.close();
  }

  /** Drops the queued commands and the watched keys. */
  void endTransaction() {
    multi = null;
    access.unwatch();
  }
}
