package io.kvlite.server.command;

import static io.kvlite.server.command.Command.Flag.PIPELINED;
import static io.kvlite.server.command.Command.Flag.WHILE_SUBSCRIBED;
import static io.kvlite.server.command.Command.local;
import static io.kvlite.server.pubsub.Subscription.CHANNEL;
import static io.kvlite.server.pubsub.Subscription.PATTERN;
import static io.kvlite.server.pubsub.Subscription.SHARD_CHANNEL;

import io.kvlite.server.backend.KeyEvent;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.command.Command.Action;
import io.kvlite.server.command.Command.KeySpec;
import io.kvlite.server.pubsub.SubscriberState;
import io.kvlite.server.pubsub.Subscription;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Publishing and subscribing. A subscription belongs to one server. A message is an event of a
 * write that changes nothing, so it keeps its place among the writes, and reaches every replica.
 */
final class PubSubCommands {
  private static final Map<String, Subscription> PUBLISHERS =
      Map.of("publish", CHANNEL, "spublish", SHARD_CHANNEL);

  static final List<Command> COMMANDS =
      List.of(
          publisher("publish", KeyEvent.Category.MESSAGE),
          publisher("spublish", KeyEvent.Category.SHARD_MESSAGE).withKeys(Command.KeySpec.ONE),
          local("subscribe", -2, subscribe(CHANNEL), WHILE_SUBSCRIBED),
          local("psubscribe", -2, subscribe(PATTERN), WHILE_SUBSCRIBED),
          local("ssubscribe", -2, subscribe(SHARD_CHANNEL), WHILE_SUBSCRIBED)
              .withKeys(Command.KeySpec.ALL),
          local("unsubscribe", -1, unsubscribe(CHANNEL), WHILE_SUBSCRIBED),
          local("punsubscribe", -1, unsubscribe(PATTERN), WHILE_SUBSCRIBED),
          local("sunsubscribe", -1, unsubscribe(SHARD_CHANNEL), WHILE_SUBSCRIBED)
              .withKeys(Command.KeySpec.ALL),
          local("pubsub", -2, IntrospectionCommands::help),
          local("pubsub|channels", -2, channels(CHANNEL)),
          local("pubsub|shardchannels", -2, channels(SHARD_CHANNEL)),
          local("pubsub|numsub", -2, numsub(CHANNEL)),
          local("pubsub|shardnumsub", -2, numsub(SHARD_CHANNEL)),
          local("pubsub|numpat", 2, PubSubCommands::numpat),
          local("pubsub|help", 2, IntrospectionCommands::help));

  private PubSubCommands() {}

  /** Its operation answers OK, since every replica must give the same reply. */
  private static Command publisher(String name, KeyEvent.Category kind) {
    Operation operation =
        (request, keys) -> {
          keys.emit(new KeyEvent(kind, name, keys.database(), request.get(1), request.get(2)));
          return Reply.OK;
        };
    Action action = Command.write(name, 3, KeySpec.NONE, Command.atomic(operation)).action();
    return new Command(name, 3, KeySpec.NONE, EnumSet.of(PIPELINED), action);
  }

  static boolean publishes(Command command) {
    return PUBLISHERS.containsKey(command.name());
  }

  /**
   * What turns the reply of a command's operation into the client's. For a message that is the
   * number of its subscribers here. They are counted beforehand, as one may leave once it has read.
   */
  static UnaryOperator<Reply> completion(Client client, Command command, Request request) {
    Subscription kind = PUBLISHERS.get(command.name());
    if (kind == null) {
      return UnaryOperator.identity();
    }
    int reach = client.context.channels.reach(kind, request.get(1));
    return reply -> reply.isError() ? reply : Reply.integer(reach);
  }

  private static Action subscribe(Subscription kind) {
    return (client, request) -> {
      if (kind == SHARD_CHANNEL && client.inExec) {
        throw new Refusal("ERR SSUBSCRIBE isn't allowed for a DENY BLOCKING client");
      }
      List<byte[]> names = request.from(1);
      long more = names.stream().mapToLong(name -> SubscriberState.weightOf(kind, name)).sum();
      client.limits().checkHeld(client.subscriber.weight() + more, "the subscriptions are");
      // All are compiled first, so that a refusal leaves the client as it was.
      Iterator<Predicate<byte[]>> matchers =
          names.stream().map(name -> matcher(kind, name)).toList().iterator();
      List<Reply> confirmations = new ArrayList<>();
      for (byte[] name : names) {
        client.context.channels.subscribe(client.subscriber, kind, name, matchers.next());
        confirmations.add(confirm(client, kind, "subscribe", name));
      }
      return Reply.sequence(confirmations);
    };
  }

  private static Predicate<byte[]> matcher(Subscription kind, byte[] name) {
    return kind == PATTERN ? new Glob(name)::matches : channel -> false;
  }

  private static Action unsubscribe(Subscription kind) {
    return (client, request) -> {
      List<byte[]> names =
          request.size() > 1
              ? request.from(1)
              : client.context.channels.namesOf(client.subscriber, kind);
      List<Reply> confirmations = new ArrayList<>();
      for (byte[] name : names) {
        client.context.channels.unsubscribe(client.subscriber, kind, name);
        confirmations.add(confirm(client, kind, "unsubscribe", name));
      }
      // The messages that came first must not follow the confirmation.
      for (int left = client.inExec ? 0 : client.inbox.size(); left > 0; left--) {
        client.queuePush();
      }
      return names.isEmpty()
          ? confirm(client, kind, "unsubscribe", null)
          : Reply.sequence(confirmations);
    };
  }

  private static Reply confirm(
      Client client, Subscription kind, String verb, byte @Nullable [] name) {
    SubscriberState own = client.subscriber;
    int count = kind == SHARD_CHANNEL ? own.count(kind) : own.count(CHANNEL) + own.count(PATTERN);
    return Reply.push(List.of(Reply.bulk(kind.word(verb)), Reply.bulk(name), Reply.integer(count)));
  }

  private static Action channels(Subscription kind) {
    return (client, request) -> {
      IntrospectionCommands.requireAtMost(3, request);
      Predicate<byte[]> wanted =
          request.size() == 3 ? new Glob(request.get(2))::matches : channel -> true;
      return Reply.array(
          client.context.channels.names(kind).stream().filter(wanted).map(Reply::bulk).toList());
    };
  }

  private static Action numsub(Subscription kind) {
    return (client, request) -> {
      List<Reply> counts = new ArrayList<>();
      for (byte[] channel : request.from(2)) {
        counts.add(Reply.bulk(channel));
        counts.add(Reply.integer(client.context.channels.subscribers(kind, channel)));
      }
      return Reply.array(counts);
    };
  }

  private static Reply numpat(Client client, Request request) {
    return Reply.integer(client.context.channels.count(PATTERN));
  }
}
