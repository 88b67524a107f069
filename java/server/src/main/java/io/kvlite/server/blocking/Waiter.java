package io.kvlite.server.blocking;

import io.kvlite.net.Connection;
import io.kvlite.server.backend.CommandCall;
import io.kvlite.server.backend.KeyName;
import io.kvlite.server.resp.Reply;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One blocking command, from its first try to its outcome. {@link BlockedClients} guards it. */
public final class Waiter {
  enum WaitState {
    /** Its client is making the first try. */
    ARRIVING,
    WAITING,
    /** A retry is under way, and may yet take an element for it. */
    RETRYING,
    DONE
  }

  final Connection<?> connection;
  final List<KeyName> keys;
  final String type;
  final Function<KeyName, List<CommandCall>> retry;

  WaitState state = WaitState.ARRIVING;

  /** The keys whose turn passed it by, because it was busy with a try. */
  final Set<KeyName> missed = new LinkedHashSet<>(0);

  /** What it gets if the retry under way finds nothing. */
  @Nullable Reply release;

  @Nullable Future<?> timeout;
  volatile @Nullable Reply outcome;

  /**
   * @param type what TYPE calls the keys that can serve it. It ignores a key of another type.
   * @param retry gives a transaction of two calls for a key: the command on that key alone, in a
   *     form that answers nil instead of waiting, and then TYPE
   */
  public Waiter(
      Connection<?> connection,
      List<KeyName> keys,
      String type,
      Function<KeyName, List<CommandCall>> retry) {
    this.connection = connection;
    this.keys = keys;
    this.type = type;
    this.retry = retry;
  }

  /** Its reply, once there is one. Its connection is woken then. For any thread. */
  public @Nullable Reply outcome() {
    return outcome;
  }
}
