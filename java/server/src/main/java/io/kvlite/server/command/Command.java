package io.kvlite.server.command;

import static io.kvlite.server.backend.FeatureLevel.COLLECTIONS;
import static io.kvlite.server.backend.FeatureLevel.STRINGS;

import io.kvlite.server.backend.CommandCall;
import io.kvlite.server.backend.CommandCall.AccessMode;
import io.kvlite.server.backend.FeatureLevel;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Request;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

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
    /** Allowed to a subscriber that speaks RESP2. */
    WHILE_SUBSCRIBED,
    /** For operators. MONITOR does not show it. */
    ADMIN,
    /** Runs at once between MULTI and EXEC. */
    NOT_QUEUED,
    /** Starts without waiting for the replies to the requests before it. */
    PIPELINED
  }

  /** Which arguments are keys. A negative last counts from the request's end. */
  record KeySpec(int first, int last, int step) {
    static final KeySpec NONE = new KeySpec(0, 0, 0);
    static final KeySpec ONE = new KeySpec(1, 1, 1);
    static final KeySpec TWO = new KeySpec(1, 2, 1);
    static final KeySpec ALL = new KeySpec(1, -1, 1);
    static final KeySpec ALL_BUT_LAST = new KeySpec(1, -2, 1);
    static final KeySpec PAIRS = new KeySpec(1, -1, 2);
  }

  /** What a command does for a client. It may throw a {@link io.kvlite.server.resp.Refusal}. */
  interface Action {
    FutureReply run(Client client, Request request);
  }

  /**
   * The action of a command that concerns the data, and nothing else.
   *
   * @param level the {@link FeatureLevel} that a request needs in database 0
   */
  record OnData(Operation operation, AccessMode mode, ToIntFunction<Request> level)
      implements Action {
    @Override
    public FutureReply run(Client client, Request request) {
      return client.session.execute(call(request, client.database));
    }

    CommandCall call(Request request, int database) {
      int needed = Math.max(level.applyAsInt(request), database == 0 ? STRINGS : COLLECTIONS);
      return new CommandCall(operation, request, mode, database, needed);
    }
  }

  /** A command that only reads. One that names no key is a {@linkplain AccessMode#SCAN scan}. */
  static Command read(String name, int arity, KeySpec keys, Operation operation) {
    AccessMode mode = keys.equals(KeySpec.NONE) ? AccessMode.SCAN : AccessMode.READ;
    Action action = new OnData(operation, mode, request -> COLLECTIONS);
    return new Command(name, arity, keys, EnumSet.of(Flag.READONLY, Flag.PIPELINED), action);
  }

  static Command write(String name, int arity, KeySpec keys, Operation operation) {
    Action action = new OnData(operation, AccessMode.WRITE, request -> COLLECTIONS);
    return new Command(name, arity, keys, EnumSet.of(Flag.WRITE, Flag.PIPELINED), action);
  }

  /** A command that runs where its client is connected. */
  static Command local(String name, int arity, Action action, Flag... flags) {
    return new Command(name, arity, KeySpec.NONE, Set.of(flags), action);
  }

  /** Makes an operation one transaction. */
  static Operation atomic(Operation operation) {
    return (request, keys) -> keys.atomically(view -> operation.apply(request, view));
  }

  /** Makes an operation read at one point in time. */
  static Operation consistent(Operation operation) {
    return (request, keys) -> keys.consistently(view -> operation.apply(request, view));
  }

  Command withKeys(KeySpec others) {
    return new Command(name, arity, others, flags, action);
  }

  /** Marks a command on the data as one that every replica has: {@link FeatureLevel#STRINGS}. */
  Command released() {
    return releasedIf(request -> true);
  }

  /** Likewise, but only for some requests. */
  Command releasedIf(Predicate<Request> old) {
    OnData data = (OnData) action;
    ToIntFunction<Request> level = request -> old.test(request) ? STRINGS : COLLECTIONS;
    return new Command(name, arity, keys, flags, new OnData(data.operation, data.mode, level));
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
