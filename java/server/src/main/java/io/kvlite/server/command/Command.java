package io.kvlite.server.command;

import io.kvlite.server.backend.CommandCall;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Request;
import java.util.List;
import java.util.Set;

/**
 * A row of the {@link CommandTable}.
 *
 * @param name in lower case; a subcommand's is its parent's, a bar and its own
 * @param arity how many words a request has, counting the name; negative for "at least"
 */
record Command(String name, int arity, KeySpec keys, Set<Flag> flags, Action action) {
  enum Flag {
    READONLY,
    WRITE,
    /** Allowed before authentication. */
    NO_AUTH,
    /** Runs at once between MULTI and EXEC. */
    NOT_QUEUED,
    /** Starts without waiting for the replies to the requests before it. */
    PIPELINED
  }

  /** Which arguments are keys. A last of -1 is the request's last. */
  record KeySpec(int first, int last, int step) {
    static final KeySpec NONE = new KeySpec(0, 0, 0);
    static final KeySpec ONE = new KeySpec(1, 1, 1);
    static final KeySpec TWO = new KeySpec(1, 2, 1);
    static final KeySpec ALL = new KeySpec(1, -1, 1);
    static final KeySpec PAIRS = new KeySpec(1, -1, 2);
  }

  /** What a command does for a client. It may throw a {@link io.kvlite.server.resp.Refusal}. */
  interface Action {
    FutureReply run(Client client, Request request);
  }

  /** The action of a command that concerns the data, and nothing else. */
  record OnData(Operation operation, CommandCall.AccessMode mode) implements Action {
    @Override
    public FutureReply run(Client client, Request request) {
      return client.session.execute(call(request));
    }

    CommandCall call(Request request) {
      return new CommandCall(operation, request, mode);
    }
  }

  boolean is(Flag flag) {
    return flags.contains(flag);
  }

  boolean accepts(Request request) {
    return arity < 0 ? request.size() >= -arity : request.size() == arity;
  }

  boolean isSubcommand() {
    return name.contains("|");
  }

  List<Command> subcommands() {
    return CommandTable.ALL.stream().filter(other -> other.name.startsWith(name + "|")).toList();
  }
}
