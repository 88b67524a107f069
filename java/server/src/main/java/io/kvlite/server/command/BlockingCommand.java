package io.kvlite.server.command;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.kvlite.server.backend.CommandCall;
import io.kvlite.server.backend.KeyName;
import io.kvlite.server.blocking.BlockedClients;
import io.kvlite.server.blocking.Waiter;
import io.kvlite.server.command.Command.Action;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Integers;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes a command wait. The command's own operation never does: it checks the arguments, and
 * answers nil if there is nothing to take, which is also all that it does inside a transaction.
 * Here that nil becomes a wait, and the operation is tried again when one of its keys is ready.
 *
 * @param type what TYPE calls the keys that it takes from
 */
record BlockingCommand(Command command, ArgumentLayout layout, String type) implements Action {
  /** A place in a line, and the key's name there. */
  private static final int KEY_OVERHEAD = 384;

  private static final byte[] TYPE = "type".getBytes(US_ASCII);

  /** A client's blocking command. It is not read from until that has its outcome. */
  record BlockedCall(Waiter waiter, boolean muted, long weight) {}

  /** Where a request has its timeout, and the keys that it waits for. */
  enum ArgumentLayout {
    /** {@code key... timeout} */
    KEYS,
    /** {@code source destination ... timeout} */
    MOVE,
    /** {@code timeout count key... options} */
    COUNTED_KEYS;

    byte[] timeout(Request request) {
      return request.get(this == COUNTED_KEYS ? 1 : request.size() - 1);
    }

    /** It takes any count, since the operation will refuse a wrong one. */
    List<byte[]> keys(Request request) {
      return switch (this) {
        case KEYS -> request.from(1).subList(0, request.size() - 2);
        case MOVE -> List.of(request.get(1));
        case COUNTED_KEYS -> {
          long count = Integers.parse(request.get(2)).orElse(0);
          yield request.from(3).stream().limit(Math.max(0, count)).toList();
        }
      };
    }

    /** The request for one of its keys alone. Another may by now have the wrong type. */
    Request narrow(Request request, byte[] key) {
      return switch (this) {
        case KEYS -> new Request(List.of(request.get(0), key, timeout(request)));
        case MOVE -> request;
        case COUNTED_KEYS -> {
          var words =
              new ArrayList<>(List.of(request.get(0), timeout(request), Integers.format(1), key));
          words.addAll(request.from(3 + keys(request).size()));
          yield new Request(words);
        }
      };
    }
  }

  private static final Map<String, ArgumentLayout> ON_LISTS =
      Map.of(
          "blpop", ArgumentLayout.KEYS,
          "brpop", ArgumentLayout.KEYS,
          "brpoplpush", ArgumentLayout.MOVE,
          "blmove", ArgumentLayout.MOVE,
          "blmpop", ArgumentLayout.COUNTED_KEYS);

  private static final Map<String, ArgumentLayout> ON_SORTED_SETS =
      Map.of(
          "bzpopmin", ArgumentLayout.KEYS,
          "bzpopmax", ArgumentLayout.KEYS,
          "bzmpop", ArgumentLayout.COUNTED_KEYS);

  /** Null for a command that never blocks. */
  static @Nullable BlockingCommand of(Command command) {
    ArgumentLayout layout = ON_LISTS.get(command.name());
    if (layout != null) {
      return new BlockingCommand(command, layout, "list");
    }
    layout = ON_SORTED_SETS.get(command.name());
    return layout == null ? null : new BlockingCommand(command, layout, "zset");
  }

  @Override
  public FutureReply run(Client client, Request request) {
    int database = client.database;
    List<byte[]> keys = layout.keys(request);
    long weight = request.weight() + (long) keys.size() * KEY_OVERHEAD;
    client.limits().checkHeld(weight, "the keys to wait for are");
    var waiter =
        new Waiter(
            client.connection,
            keys.stream().map(key -> new KeyName(database, key)).toList(),
            type,
            key -> retry(request, key));
    BlockedClients blocked = client.context.blocked;
    client.blocked = new BlockedCall(waiter, client.muted != 0, weight);
    blocked.join(waiter);
    return client
        .run(command.action(), request)
        .then(
            reply -> {
              if (reply.isNil()) {
                blocked.await(waiter, timeoutMillis(request));
                return Reply.NONE;
              }
              blocked.leave(waiter);
              client.blocked = null;
              return reply;
            });
  }

  private List<CommandCall> retry(Request request, KeyName key) {
    return List.of(
        CommandTable.call(layout.narrow(request, key.key()), key.database()),
        CommandTable.call(new Request(List.of(TYPE, key.key())), key.database()));
  }

  /** For a request that the operation has accepted. */
  private long timeoutMillis(Request request) {
    double seconds = Doubles.lenient(layout.timeout(request), 0);
    return (long) Math.ceil(seconds * 1000);
  }
}
