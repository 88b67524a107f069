package io.kvlite.internal.net;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A listener's numeric parameters: YAML key, default and range. Times are held as nanoseconds. */
public enum ListenerSetting {
  MIN_SERVERS("min-servers", 2, 1, 10_000),
  MAX_SERVERS("max-servers", 16, 1, 10_000),
  MAX_CONNECTIONS("max-connections", 10_000, 1, Integer.MAX_VALUE),
  RESERVED_DESCRIPTORS("reserved-descriptors", 0, 0, Integer.MAX_VALUE),
  MAX_QUEUE_DEPTH("max-queue-depth", 256, 1, Integer.MAX_VALUE),
  CYCLE_MAX_THROTTLES("cycle-max-throttles", 40, 0, Integer.MAX_VALUE),
  POLL_BATCH("poll-batch", 128, 1, Poller.LARGEST_BATCH),
  SEND_BUFFER("send-buffer", 0, 0, 1 << 30),
  RECEIVE_BUFFER("receive-buffer", 0, 0, 1 << 30),
  MAX_INPUT("max-input", 16 << 20, 1, 1 << 30),
  MAX_OUTPUT("max-output", 256 << 20, 1, 1 << 30),
  OUTPUT_HIGH_WATER("output-high-water", 48 << 10, 1, 1 << 30),
  SERVER_IDLE_TTL("server-idle-ttl-s", 300, 0, SECONDS),
  LISTENER_SLEEP("listener-sleep-ms", 200, 1, MILLISECONDS),
  THROTTLE_SLEEP("throttle-sleep-us", 4000, 0, MICROSECONDS),
  STATS_INTERVAL("stat-trc-interval-s", 300, 0, SECONDS),
  SEND_TIMEOUT("send-timeout-seconds", 0, 0, SECONDS),
  RECEIVE_TIMEOUT("receive-timeout-seconds", 0, 0, SECONDS),
  STOP_TIMEOUT("stop-timeout-seconds", 5, 0, SECONDS);

  public final String key;
  final long initial;
  public final long least;
  public final long most;

  /** The unit of the key, or null for a count. */
  public final @Nullable TimeUnit unit;

  ListenerSetting(String key, int initial, int least, int most) {
    this(key, initial, least, most, null);
  }

  ListenerSetting(String key, int initial, int least, TimeUnit unit) {
    this(key, unit.toNanos(initial), unit.toNanos(least), Timeouts.FOREVER, unit);
  }

  ListenerSetting(String key, long initial, long least, long most, @Nullable TimeUnit unit) {
    this.key = key;
    this.initial = initial;
    this.least = least;
    this.most = most;
    this.unit = unit;
  }

  public long check(long value) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          "%s must be from %d to %d, but is %d"
              .formatted(key, inUnit(least), inUnit(most), inUnit(value)));
    }
    return value;
  }

  public void checkAtMost(int value, ListenerSetting other, int limit) {
    if (value > limit) {
      throw new IllegalArgumentException(
          "%s, %d, is more than %s, %d".formatted(key, value, other.key, limit));
    }
  }

  public long inUnit(long value) {
    return unit == null ? value : unit.convert(value, NANOSECONDS);
  }
}
