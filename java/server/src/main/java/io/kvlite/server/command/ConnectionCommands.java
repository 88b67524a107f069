package io.kvlite.server.command;

import static io.kvlite.server.command.Command.Flag.NOT_QUEUED;
import static io.kvlite.server.command.Command.Flag.NO_AUTH;
import static io.kvlite.server.command.Command.Flag.WHILE_SUBSCRIBED;
import static io.kvlite.server.command.Command.local;
import static io.kvlite.server.resp.Reply.bulk;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.kvlite.server.resp.Integers;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.Arrays;
import java.util.List;

/** The commands that concern only the client's own connection. */
final class ConnectionCommands {
  static final List<Command> COMMANDS =
      List.of(
          local("ping", -1, ConnectionCommands::ping, WHILE_SUBSCRIBED),
          local("echo", 2, ConnectionCommands::echo),
          local("select", 2, ConnectionCommands::select),
          local("hello", -1, ConnectionCommands::hello, NO_AUTH),
          local("auth", -2, ConnectionCommands::auth, NO_AUTH),
          local("quit", -1, ConnectionCommands::quit, NO_AUTH, NOT_QUEUED, WHILE_SUBSCRIBED),
          local("reset", 1, ConnectionCommands::reset, NO_AUTH, NOT_QUEUED, WHILE_SUBSCRIBED),
          local("client|id", 2, ConnectionCommands::id),
          local("client|setname", 3, ConnectionCommands::setname),
          local("client|getname", 2, ConnectionCommands::getname),
          local("client|reply", 3, ConnectionCommands::reply),
          local("client|setinfo", 4, ConnectionCommands::setinfo));

  private static final Reply PONG = Reply.status("PONG");
  private static final byte[] ONLY_USER = "default".getBytes(US_ASCII);
  private static final int LONGEST_NAME = 1024;

  private ConnectionCommands() {}

  static Reply ping(Client client, Request request) {
    if (request.size() > 2) {
      throw Refusal.arity("ping");
    }
    if (client.isOnlyListening()) {
      return Reply.array(
          List.of(bulk("pong"), request.size() == 1 ? bulk("") : echo(client, request)));
    }
    return request.size() == 1 ? PONG : echo(client, request);
  }

  static Reply echo(Client client, Request request) {
    return bulk(request.get(1));
  }

  static Reply select(Client client, Request request) {
    client.database = KeyCommands.database(request, 1);
    return Reply.OK;
  }

  static Reply hello(Client client, Request request) {
    boolean resp3 = request.size() == 1 ? client.resp3 : wantsResp3(request.get(1));
    int next = 2;
    while (next < request.size()) {
      if (request.word(next).equals("auth") && next + 2 < request.size()) {
        logIn(client, request.get(next + 1), request.get(next + 2));
        next += 3;
      } else if (request.word(next).equals("setname") && next + 1 < request.size()) {
        rename(client, request.get(next + 1));
        next += 2;
      } else {
        throw new Refusal("ERR Syntax error in HELLO option '" + request.quote(next) + "'");
      }
    }
    if (!client.authenticated) {
      throw new Refusal(
          "NOAUTH HELLO must be called with the client already authenticated, otherwise the HELLO"
              + " AUTH <user> <pass> option can be used to authenticate the client and select the"
              + " RESP protocol version at the same time");
    }
    client.resp3 = resp3;
    return greeting(client);
  }

  private static boolean wantsResp3(byte[] text) {
    long version =
        Integers.parse(text)
            .orElseThrow(
                () -> new Refusal("ERR Protocol version is not an integer or out of range"));
    if (version != 2 && version != 3) {
      throw new Refusal("NOPROTO unsupported protocol version");
    }
    return version == 3;
  }

  private static Reply greeting(Client client) {
    return Reply.map(
        List.of(
            bulk("server"), bulk("redis"),
            bulk("version"), bulk(ServerContext.REDIS_VERSION),
            bulk("proto"), Reply.integer(client.resp3 ? 3 : 2),
            bulk("id"), Reply.integer(client.id),
            bulk("mode"), bulk("standalone"),
            bulk("role"), bulk("master"),
            bulk("modules"), Reply.array(List.of())));
  }

  static Reply auth(Client client, Request request) {
    if (request.size() > 3) {
      throw Refusal.syntax();
    }
    if (request.size() == 2 && client.context.password == null) {
      throw new Refusal(
          "ERR AUTH <password> called without any password configured for the default user. Are"
              + " you sure your configuration is correct?");
    }
    logIn(
        client, request.size() == 2 ? ONLY_USER : request.get(1), request.get(request.size() - 1));
    return Reply.OK;
  }

  private static void logIn(Client client, byte[] user, byte[] attempt) {
    Password password = client.context.password;
    if (!Arrays.equals(user, ONLY_USER) || (password != null && !password.matches(attempt))) {
      throw new Refusal("WRONGPASS invalid username-password pair or user is disabled.");
    }
    client.authenticated = true;
  }

  static Reply quit(Client client, Request request) {
    client.end();
    return Reply.OK;
  }

  static Reply reset(Client client, Request request) {
    client.endTransaction();
    client.stopListening();
    client.monitoring = false;
    client.muted = 0;
    client.database = 0;
    client.name = "";
    client.resp3 = false;
    client.authenticated = client.context.password == null;
    return Reply.status("RESET");
  }

  static Reply id(Client client, Request request) {
    return Reply.integer(client.id);
  }

  static Reply setname(Client client, Request request) {
    rename(client, request.get(2));
    return Reply.OK;
  }

  private static void rename(Client client, byte[] name) {
    client.name = printable(name, "Client names");
  }

  static Reply getname(Client client, Request request) {
    return client.name.isEmpty() ? Reply.NIL : bulk(client.name);
  }

  static Reply reply(Client client, Request request) {
    client.muted =
        switch (request.word(2)) {
          case "on" -> 0;
          case "off" -> Client.ALWAYS;
          case "skip" -> client.muted == Client.ALWAYS ? Client.ALWAYS : 2; // This and the next.
          default -> throw Refusal.syntax();
        };
    return Reply.OK;
  }

  static Reply setinfo(Client client, Request request) {
    switch (request.word(2)) {
      case "lib-name" -> client.libraryName = printable(request.get(3), request.quote(2));
      case "lib-ver" -> client.libraryVersion = printable(request.get(3), request.quote(2));
      default -> throw new Refusal("ERR Unrecognized option '" + request.quote(2) + "'");
    }
    return Reply.OK;
  }

  private static String printable(byte[] text, String what) {
    if (text.length > LONGEST_NAME) {
      throw new Refusal("ERR " + what + " cannot have more than " + LONGEST_NAME + " bytes.");
    }
    for (byte b : text) {
      if (b < '!' || b > '~') {
        throw new Refusal(
            "ERR " + what + " cannot contain spaces, newlines or special characters.");
      }
    }
    return new String(text, US_ASCII);
  }
}
