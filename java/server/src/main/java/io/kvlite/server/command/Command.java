package io.kvlite.server.command;

import io.kvlite.server.resp.Answer;
import io.kvlite.server.resp.Request;
import io.kvlite.server.store.Call;
import io.kvlite.server.store.Operation;
import java.util.List;
import java.util.Set;

/**
 * A row of the table of {@link Commands}.
 *
 * @param name in lower case; a subcommand's is its parent's, a bar and its own
 * @param arity how many words a request has, counting the name; negative for "at least"
 */
record Command(String name, int arity, Keys keys, Set<Flag> flags, Action action) {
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
  record Keys(int first, int last, int step) {
    static final Keys NONE = new Keys(0, 0, 0);
    static final Keys ONE = new Keys(1, 1, 1);
    static final Keys TWO = new Keys(1, 2, 1);
    static final Keys ALL = new Keys(1, -1, 1);
    static final Keys PAIRS = new Keys(1, -1, 2);
  }

  /** What a command does for a client. It may throw a {@link io.kvlite.server.resp.Refusal}. */
  interface Action {
    Answer run(Client client, Request request);
  }

  /** The action of a command that concerns the data, and nothing else. */
  record OnData(Operation operation, Call.Kind kind) implements Action {
    @Override
    public Answer run(Client client, Request request) {
      return client.access.execute(call(request));
    }

    Call call(Request request) {
      return new Call(operation, request, kind);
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
    return Commands.ALL.stream().filter(other -> other.name.startsWith(name + "|")).toList();
  }
}
