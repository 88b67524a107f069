package io.kvlite.server.command;

import io.kvlite.db.DBException;
import io.kvlite.net.Connection;
import io.kvlite.server.backend.BackendSession;
import io.kvlite.server.backend.LimitExceeded;
import io.kvlite.server.client.ClientMemoryLimit;
import io.kvlite.server.client.Inbox;
import io.kvlite.server.command.BlockingCommand.BlockedCall;
import io.kvlite.server.command.Command.Action;
import io.kvlite.server.command.Command.Flag;
import io.kvlite.server.pubsub.SubscriberState;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One connection's state, and the way from its requests to their replies. It is for the thread that
 * has the connection's turn. Others may {@link #kill} it, leave something in its inbox, and read
 * its fields in order to list it.
 */
public final class Client {
  /** The value of {@link #muted} after CLIENT REPLY OFF. */
  static final int ALWAYS = -1;

  /** To write a reply of this weight takes long enough to pass for the next command's time. */
  private static final int LARGE_REPLY = 16 << 10;

  final ServerContext context;
  final Connection<?> connection;
  final long id;
  final long arrival = System.nanoTime();
  final BackendSession session;
  final ClientMemoryLimit.Share share;
  final Inbox inbox;
  final SubscriberState subscriber;
  final CommandRecorder recorder;

  boolean authenticated;
  boolean resp3;
  int database;
  String name = "";
  String libraryName = "";
  String libraryVersion = "";
  boolean monitoring;

  /** How many commands, from the one in hand on, get no reply. */
  int muted;

  /** The commands since MULTI; null outside a transaction. */
  @Nullable Multi multi;

  /** Whether EXEC is running the command in hand. */
  boolean inExec;

  volatile @Nullable BlockedCall blocked;

  private final ReplyQueue replies = new ReplyQueue();

  /** A request that waits until those before it have been answered. */
  private @Nullable Request held;

  /** That of the last command on the data. The next is often the same, and needs no look-up. */
  private @Nullable Route lastRoute;

  /** Whether pushes have been queued since requests last had their chance. */
  private boolean pushing;

  private boolean replied;
  private volatile boolean ending;

  private Client(ServerContext context, Connection<?> connection) {
    this.context = context;
    this.connection = connection;
    id = context.lastClientId.incrementAndGet();
    session = context.backend().connect();
    authenticated = context.password == null;
    share = context.memory.new Share(this::evict);
    inbox =
        new Inbox(
            connection,
            share,
            context.settings::inboxLimit,
            context.gauges.inboxOverflows::increment);
    subscriber = new SubscriberState(inbox);
    recorder = new CommandRecorder(this, context);
  }

  /** Call it in a handler call for the connection, and {@link #close} in the last one. */
  public static Client connect(ServerContext context, Connection<?> connection) {
    var client = new Client(context, connection);
    connection.observeBuffers(client.share::buffersChanged);
    context.clients.put(client.id, client);
    return client;
  }

  public boolean isAuthenticated() {
    return authenticated;
  }

  /** The protocol of the reply that {@link #nextReply} last returned. */
  public boolean speaksResp3() {
    return resp3;
  }

  /** Takes in what other threads have left for it. */
  public void beginTurn() {
    recorder.restartClock();
    if (share.isEvicted()) {
      end(
          Reply.error(
              "OOM clients' requests and replies are over the limit of "
                  + context.memory.limit()
                  + " bytes (maxmemory-clients)"));
    }
    if (!inbox.isEmpty() && !pushing && held == null && !ending) {
      if (!resp3 && !subscriber.isSubscribed() && !monitoring) {
        inbox.clear(); // It would take a push for a reply.
      }
      while (replies.hasRoom() && queuePush()) {
        pushing = true;
      }
    }
  }

  /** Moves a push from the inbox to the replies, if there is one. */
  boolean queuePush() {
    Reply push = inbox.poll();
    if (push != null) {
      replies.add(session.onceDurable(push));
    }
    return push != null;
  }

  /** Records what it holds until its next turn, with an unfinished request of some weight. */
  public void endTurn(long unfinished) {
    if (replied) {
      replied = false;
      share.progressed();
    }
    if (!connection.input().hasRemaining()) {
      share.inputConsumed();
    }
    share.hold(unfinished + weight(), authenticated);
    connection.allowSilence(blocked != null || subscriber.isSubscribed() || monitoring);
    if (!inbox.isEmpty() && !ending) {
      connection.wake();
    }
  }

  private long weight() {
    BlockedCall call = blocked;
    return session.watchedWeight()
        + replies.weight()
        + subscriber.weight()
        + (multi == null ? 0 : multi.weight())
        + (held == null ? 0 : held.weight())
        + (call == null ? 0 : call.weight());
  }

  public boolean takesRequests() {
    return !ending && held == null && blocked == null && replies.hasRoom();
  }

  /** Runs, queues or passes on a request. */
  public void handle(Request request) {
    FutureReply answer = answer(request);
    if (answer == null) {
      held = request;
    } else if (muted == 0) {
      replies.add(answer);
    } else {
      muted -= muted == ALWAYS ? 0 : 1;
      replies.add(answer.then(reply -> reply.isPush() ? reply : Reply.NONE));
    }
  }

  /** The next thing to send, if it is known. */
  public @Nullable Reply nextReply() {
    Reply reply = replies.poll();
    if (reply == null && replies.isEmpty() && (resumeHeld() || resumeBlocked())) {
      reply = replies.poll();
    }
    if (reply == null) {
      pushing = false;
      return null;
    }
    if (reply.weight() > limits().reply()) {
      reply = Reply.error("ERR " + LimitExceeded.reply(limits()).getMessage());
    }
    context.commandStats.countIfError(reply);
    replied = true;
    return reply;
  }

  /** Follows the writing of a reply. */
  public void sent(Reply reply) {
    if (reply.weight() > LARGE_REPLY) {
      recorder.restartClock();
    }
  }

  private boolean resumeHeld() {
    Request request = held;
    if (request == null || ending) {
      return false;
    }
    held = null;
    handle(request);
    return true;
  }

  private boolean resumeBlocked() {
    BlockedCall call = blocked;
    Reply outcome = call == null ? null : call.waiter().outcome();
    if (call == null || outcome == null) {
      return false;
    }
    blocked = null;
    replies.add(session.onceDurable(call.muted() ? Reply.NONE : outcome));
    return true;
  }

  public boolean isOwedReplies() {
    return !replies.isEmpty() || (held != null && !ending);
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

  /** Null if the request has to wait. */
  private @Nullable FutureReply answer(Request request) {
    Route route;
    try {
      route = routeOf(request);
      recorder.received(route);
      admit(route.command());
      if (multi != null && !route.command().is(Flag.NOT_QUEUED)) {
        return multi.queue(route, request, limits());
      }
    } catch (Refusal refusal) {
      return reject(request, refusal);
    }
    if (!route.pipelined() && !replies.isEmpty()) {
      return null; // It could change how the replies before it are written, or report on them.
    }
    return recorder.ran(route, request, run(route.action(), request));
  }

  private Route routeOf(Request request) {
    Route route = lastRoute;
    if (route == null
        || !route.command().name().equals(request.name())
        || !route.command().accepts(request)) {
      route = context.route(CommandTable.of(request));
      lastRoute = route.pipelined() ? route : null;
    }
    return route;
  }

  private void admit(Command command) {
    if (!authenticated && !command.is(Flag.NO_AUTH)) {
      throw new Refusal("NOAUTH Authentication required.");
    }
    if (isOnlyListening() && !command.is(Flag.WHILE_SUBSCRIBED)) {
      throw new Refusal(
          "ERR Can't execute '%s': only (P|S)SUBSCRIBE / (P|S)UNSUBSCRIBE / PING / QUIT / RESET"
                  .formatted(command.name())
              + " are allowed in this context");
    }
  }

  /** In RESP2 a message looks like a reply, so a subscriber cannot ask for much. */
  boolean isOnlyListening() {
    return !resp3 && subscriber.isSubscribed();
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

  FutureReply run(Action action, Request request) {
    try {
      return action.run(this, request);
    } catch (Refusal refusal) {
      return refusal.reply();
    } catch (DBException e) {
      return Reply.error("ERR " + e.getMessage());
    }
  }

  /** A request that cannot even be queued dooms the transaction that it is in. */
  private Reply reject(Request request, Refusal refusal) {
    Command command = CommandTable.named(request.name());
    if (command != null) {
      Command sub =
          request.size() > 1 ? CommandTable.named(request.name() + "|" + request.word(1)) : null;
      context.route(sub == null ? command : sub).counters().rejected();
    }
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

  /** Where it connects from. */
  String address() {
    return describe(connection.peerAddress());
  }

  static String describe(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    boolean bracketed = address.getAddress() instanceof Inet6Address;
    return (bracketed ? "[" + host + "]" : host) + ":" + address.getPort();
  }

  /** Drops the queued commands and the watched keys. */
  void endTransaction() {
    multi = null;
    session.unwatch();
  }

  /** Ends its subscriptions and MONITOR, and drops what they have left. */
  void stopListening() {
    context.channels.unsubscribeAll(subscriber);
    context.monitors.remove(inbox);
    inbox.clear();
  }

  /** A client that reads can be told why it is dropped. For any thread. */
  private void evict() {
    if (share.isStalled()) {
      connection.abort();
    } else {
      connection.wake();
    }
  }

  /** Ends the connection, whatever it is owed. No other client sees it afterwards. */
  void kill() {
    end();
    withdraw();
    connection.abort();
  }

  private void withdraw() {
    context.clients.remove(id);
    BlockedCall call = blocked;
    if (call != null) {
      context.blocked.leave(call.waiter());
    }
    stopListening();
    inbox.close();
  }

  /** It must follow the last request. */
  public void close() {
    withdraw();
    replies.clear();
    multi = null;
    held = null;
    blocked = null;
    share.hold(0, authenticated);
    session.close();
  }
}
