package io.kvlite.cluster.state;

import io.kvlite.server.backend.CommandCall;
import io.kvlite.server.backend.FeatureLevel;
import io.kvlite.server.backend.KeyName;
import io.kvlite.server.backend.Watch;
import io.kvlite.server.resp.ClientLimits;
import java.util.List;

/** What one of a client's commands asks of the data. */
public sealed interface Step {
  /** The number of no watch. */
  long UNWATCHED = 0;

  /** No less than its size in the log. */
  long weight();

  /** Whether it can change a key. */
  boolean writes();

  /** The lowest {@link FeatureLevel} at which the log can hold it. */
  int level();

  record Execute(CommandCall call) implements Step {
    @Override
    public long weight() {
      return call.request().weight();
    }

    @Override
    public boolean writes() {
      return call.mode() == CommandCall.AccessMode.WRITE;
    }

    @Override
    public int level() {
      return call.level();
    }
  }

  /**
   * Adds keys to one of the proposing node's watches.
   *
   * @param begins whether the watch is new. If not, a watch that has been lost must stay lost.
   */
  record WatchKeys(long watch, boolean begins, List<KeyName> keys) implements Step {
    @Override
    public long weight() {
      return Watch.weightOf(keys.stream().map(KeyName::key).toList());
    }

    @Override
    public boolean writes() {
      return false;
    }

    @Override
    public int level() {
      return keys.stream().allMatch(name -> name.database() == 0)
          ? FeatureLevel.STRINGS
          : FeatureLevel.COLLECTIONS;
    }
  }

  /** A transaction. It does nothing if its watch has been lost or no longer holds. */
  record ExecuteAll(long watch, List<CommandCall> calls) implements Step {
    @Override
    public long weight() {
      return ClientLimits.OVERHEAD
          + calls.stream().mapToLong(call -> call.request().weight()).sum();
    }

    @Override
    public boolean writes() {
      return calls.stream().anyMatch(call -> call.mode() == CommandCall.AccessMode.WRITE);
    }

    @Override
    public int level() {
      return calls.stream().mapToInt(CommandCall::level).max().orElse(FeatureLevel.STRINGS);
    }
  }
}
