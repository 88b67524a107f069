package io.kvlite.cluster;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The time that this node stamps entries with when it leads. Safe for any number of threads.
 *
 * <p>It is the median of the members' clocks, so a minority of wrong ones has no say. Between two
 * in the middle it takes the earlier, since a key that lives too long does less harm than one that
 * expires too soon. If the log's time is ahead of that, it goes on at nine tenths of the true pace
 * until the clocks have caught up.
 */
final class ClusterClock {
  /** Clocks that are this close count as the same, which is this node's. */
  static final long TOLERANCE_MILLIS = 500;

  /** A reading goes on by the monotonic clock, so a member that has just died still has a say. */
  private static final long READING_LIFE_MILLIS = Duration.ofMinutes(10).toMillis();

  /** A peer's clock said {@code time} between two moments of this node's monotonic clock. */
  private record ClockReading(OptionalLong time, long asked, long answered) {}

  private final InstantSource wall;
  private final LongSupplier monotonicMillis;

  @GuardedBy("this")
  private final Map<String, ClockReading> readings = new HashMap<>();

  /** Null until the members are known. */
  @GuardedBy("this")
  private @Nullable List<String> others;

  @GuardedBy("this")
  private long logTime;

  @GuardedBy("this")
  private long logTimeSeen;

  ClusterClock() {
    this(InstantSource.system(), () -> Math.floorDiv(System.nanoTime(), 1_000_000));
  }

  ClusterClock(InstantSource wall, LongSupplier monotonicMillis) {
    this.wall = wall;
    this.monotonicMillis = monotonicMillis;
    logTimeSeen = monotonicMillis.getAsLong();
  }

  /** The moment to pass to {@link #noteReading}, before a peer is asked. */
  long moment() {
    return monotonicMillis.getAsLong();
  }

  /** Names the members other than this node. */
  synchronized void setOthers(List<String> names) {
    others = names;
    readings.keySet().retainAll(names);
  }

  /** Takes a peer's answer. A node of the first release answers, but does not tell the time. */
  synchronized void noteReading(String peer, OptionalLong time, long asked) {
    readings.put(peer, new ClockReading(time, asked, moment()));
  }

  /** Takes the time that the log has reached. */
  synchronized void noteLogTime(long time) {
    long now = moment();
    if (time > floor(now)) {
      logTime = time;
      logTimeSeen = now;
    }
  }

  @GuardedBy("this")
  private long floor(long now) {
    return logTime + (now - logTimeSeen) * 9 / 10;
  }

  /** The time for the next entry; empty until a majority of the members has answered. */
  synchronized OptionalLong stamp() {
    OptionalLong median = median(wall.millis());
    return median.isEmpty()
        ? median
        : OptionalLong.of(Math.max(median.getAsLong(), floor(moment())));
  }

  /** By how many milliseconds this node's clock is ahead of the median; 0 if that is not known. */
  synchronized long offset() {
    long own = wall.millis();
    return own - median(own).orElse(own);
  }

  @GuardedBy("this")
  private OptionalLong median(long own) {
    if (others == null) {
      return OptionalLong.empty();
    }
    long now = moment();
    int answered = 1;
    List<Long> times = new ArrayList<>(List.of(own));
    for (String peer : others) {
      ClockReading reading = readings.get(peer);
      if (reading != null && now - reading.answered < READING_LIFE_MILLIS) {
        answered++;
        reading.time.ifPresent(
            time -> {
              long earliest = time + now - reading.answered;
              long latest = time + now - reading.asked;
              boolean agrees =
                  own >= earliest - TOLERANCE_MILLIS && own <= latest + TOLERANCE_MILLIS;
              times.add(agrees ? own : earliest);
            });
      }
    }
    Collections.sort(times);
    return 2 * answered > others.size() + 1
        ? OptionalLong.of(times.get((times.size() - 1) / 2))
        : OptionalLong.empty();
  }
}
