package io.kvlite.server.command;

import static io.kvlite.server.command.Command.Flag.ADMIN;
import static io.kvlite.server.command.Command.local;
import static java.util.stream.Collectors.joining;

import io.kvlite.server.command.BlockingCommand.BlockedCall;
import io.kvlite.server.pubsub.Subscription;
import io.kvlite.server.resp.Integers;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The subcommands of CLIENT that show, end and unblock this server's connections. */
final class ClientCommands {
  static final List<Command> COMMANDS =
      List.of(
          local("client|info", 2, (client, request) -> Reply.text(describe(client))),
          local("client|list", -2, ClientCommands::list, ADMIN),
          local("client|kill", -3, ClientCommands::kill, ADMIN),
          local("client|unblock", -3, ClientCommands::unblock, ADMIN));

  private static final Reply UNBLOCKED =
      Reply.error("UNBLOCKED client unblocked via CLIENT UNBLOCK");

  private ClientCommands() {}

  private static Reply list(Client client, Request request) {
    Stream<Client> chosen = client.context.clients.values().stream();
    if (request.size() == 4 && request.word(2).equals("type")) {
      chosen = chosen.filter(ofType(request, 3));
    } else if (request.size() > 3 && request.word(2).equals("id")) {
      chosen =
          request.from(3).stream()
              .map(id -> Integers.parse(id).orElseThrow(() -> new Refusal("ERR Invalid client ID")))
              .distinct()
              .map(client.context.clients::get)
              .filter(Objects::nonNull);
    } else if (request.size() > 2) {
      throw Refusal.syntax();
    }
    return Reply.text(chosen.map(ClientCommands::describe).collect(joining()));
  }

  /** Nodes talk to each other on a port of their own, so no client is a master or a replica. */
  private static Predicate<Client> ofType(Request request, int index) {
    return switch (request.word(index)) {
      case "normal" -> other -> !other.subscriber.isSubscribed();
      case "pubsub" -> other -> other.subscriber.isSubscribed();
      case "master", "replica", "slave" -> other -> false;
      default -> throw new Refusal("ERR Unknown client type '" + request.quote(index) + "'");
    };
  }

  /** Redis's fields, in its order. Those of its internals are there, as 0, for strict parsers. */
  private static String describe(Client client) {
    long now = System.nanoTime();
    Multi multi = client.multi;
    return String.join(
        " ",
        "id=" + client.id,
        "addr=" + client.address(),
        "laddr=" + localAddress(client),
        "fd=0",
        "name=" + client.name,
        "age=" + Duration.ofNanos(now - client.arrival).toSeconds(),
        "idle=" + Math.max(0, Duration.ofNanos(now - client.recorder.lastActive()).toSeconds()),
        "flags=" + flags(client),
        "db=" + client.database,
        "sub=" + client.subscriber.count(Subscription.CHANNEL),
        "psub=" + client.subscriber.count(Subscription.PATTERN),
        "ssub=" + client.subscriber.count(Subscription.SHARD_CHANNEL),
        "multi=" + (multi == null ? -1 : multi.size()),
        "qbuf=" + client.share.input(),
        "qbuf-free=0 argv-mem=0",
        "multi-mem=" + (multi == null ? 0 : multi.weight()),
        "rbs=0 rbp=0 obl=0",
        "oll=" + client.inbox.size(),
        "omem=" + (client.share.output() + client.inbox.weight()),
        "tot-mem=" + client.share.total(),
        "events=" + (client.share.isStalled() ? "rw" : "r"),
        "cmd=" + client.recorder.lastCommand(),
        "user=default redir=-1",
        "resp=" + (client.resp3 ? 3 : 2),
        "lib-name=" + client.libraryName,
        "lib-ver=" + client.libraryVersion + "\n");
  }

  private static String localAddress(Client client) {
    return client.connection.localAddress().map(Client::describe).orElse("?:0");
  }

  private static String flags(Client client) {
    String flags =
        (client.monitoring ? "O" : "")
            + (client.subscriber.isSubscribed() ? "P" : "")
            + (client.multi != null ? "x" : "")
            + (client.blocked != null ? "b" : "");
    return flags.isEmpty() ? "N" : flags;
  }

  private static Reply kill(Client client, Request request) {
    if (request.size() == 3) {
      if (kill(client, other -> other.address().equals(request.quote(2))) == 0) {
        throw new Refusal("ERR No such client");
      }
      return Reply.OK;
    }
    List<Predicate<Client>> filters = new ArrayList<>();
    boolean skipMe = true;
    for (int i = 2; i < request.size(); i += 2) {
      if (i + 1 == request.size()) {
        throw Refusal.syntax();
      } else if (request.word(i).equals("skipme")) {
        skipMe = yesOrNo(request.word(i + 1));
      } else {
        filters.add(filter(request.word(i), request, i + 1));
      }
    }
    if (skipMe) {
      filters.add(other -> other != client);
    }
    return Reply.integer(kill(client, other -> filters.stream().allMatch(f -> f.test(other))));
  }

  private static boolean yesOrNo(String word) {
    if (!word.equals("yes") && !word.equals("no")) {
      throw Refusal.syntax();
    }
    return word.equals("yes");
  }

  private static Predicate<Client> filter(String name, Request request, int index) {
    String value = request.quote(index);
    return switch (name) {
      case "id" -> {
        long id = Integers.parse(request.get(index)).orElse(0);
        if (id < 1) {
          throw new Refusal("ERR client-id should be greater than 0");
        }
        yield other -> other.id == id;
      }
      case "type" -> ofType(request, index);
      case "addr" -> other -> other.address().equals(value);
      case "laddr" -> other -> localAddress(other).equals(value);
      case "user" -> {
        if (!value.equals("default")) {
          throw new Refusal("ERR No such user '" + value + "'");
        }
        yield other -> true;
      }
      default -> throw Refusal.syntax();
    };
  }

  /** A client that ends itself gets its reply first. */
  private static int kill(Client client, Predicate<Client> chosen) {
    List<Client> victims = client.context.clients.values().stream().filter(chosen).toList();
    for (Client victim : victims) {
      if (victim == client) {
        victim.end();
      } else {
        victim.kill();
      }
    }
    return victims.size();
  }

  private static Reply unblock(Client client, Request request) {
    IntrospectionCommands.requireAtMost(4, request);
    Reply outcome =
        switch (request.size() == 4 ? request.word(3) : "timeout") {
          case "timeout" -> Reply.NIL_ARRAY;
          case "error" -> UNBLOCKED;
          default -> throw new Refusal("ERR CLIENT UNBLOCK reason should be TIMEOUT or ERROR");
        };
    Client other = client.context.clients.get(request.integer(2));
    BlockedCall call = other == null ? null : other.blocked;
    return Reply.flag(call != null && client.context.blocked.release(call.waiter(), outcome));
  }
}
