package io.kvlite.server.stats;

import io.kvlite.server.resp.Reply;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/**
 * Counts the calls of each command, and the errors of each code. Safe for any number of threads.
 */
public final class CommandStats {
  /** One command's counts. */
  public static final class CallCounters {
    private final LongAdder calls = new LongAdder();
    private final LongAdder nanos = new LongAdder();
    private final LongAdder rejected = new LongAdder();
    private final LongAdder failed = new LongAdder();

    public void ran(long duration, boolean gaveError) {
      calls.increment();
      nanos.add(duration);
      if (gaveError) {
        failed.increment();
      }
    }

    public void rejected() {
      rejected.increment();
    }
  }

  /**
   * What has become of one command's requests.
   *
   * @param rejected those that were not run, as for a wrong number of arguments
   * @param failed those that ran and gave an error; they are among the calls
   */
  public record CallTotals(long calls, long nanos, long rejected, long failed) {}

  private final Map<String, CallCounters> commands = new ConcurrentHashMap<>();
  private final Map<String, LongAdder> errors = new ConcurrentHashMap<>();

  /** The counters of a command in the table. They stay the same objects for good. */
  public CallCounters of(String command) {
    return commands.computeIfAbsent(command, unused -> new CallCounters());
  }

  /** Counts a reply if it is an error. The codes are the server's own, so there are few. */
  public void countIfError(Reply reply) {
    if (reply.isError()) {
      String code = reply.line().split(" ", 2)[0];
      errors.computeIfAbsent(code, unused -> new LongAdder()).increment();
    }
  }

  /** The commands that have been asked for, by name. */
  public SortedMap<String, CallTotals> commands() {
    SortedMap<String, CallTotals> totals = new TreeMap<>();
    commands.forEach(
        (name, of) ->
            totals.put(
                name,
                new CallTotals(
                    of.calls.sum(), of.nanos.sum(), of.rejected.sum(), of.failed.sum())));
    totals.values().removeIf(total -> total.calls + total.rejected == 0);
    return totals;
  }

  /** The error replies, by their first word. */
  public SortedMap<String, Long> errors() {
    SortedMap<String, Long> totals = new TreeMap<>();
    errors.forEach((code, count) -> totals.put(code, count.sum()));
    return totals;
  }

  public void reset() {
    for (CallCounters counters : commands.values()) {
      counters.calls.reset();
      counters.nanos.reset();
      counters.rejected.reset();
      counters.failed.reset();
    }
    errors.clear();
  }
}
