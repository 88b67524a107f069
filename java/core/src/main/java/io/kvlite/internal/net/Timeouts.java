package io.kvlite.internal.net;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;

/** Turns durations into nanoseconds that can be added to the time. */
public final class Timeouts {
  /** A century, in nanoseconds: longer times are cut to it, so that no deadline overflows. */
  public static final long FOREVER = DAYS.toNanos(36_500);

  private Timeouts() {}

  /** A time in nanoseconds, at most {@link #FOREVER}. */
  public static long nanos(String name, Duration time) {
    if (time.isNegative()) {
      throw new IllegalArgumentException(name + " must not be negative, but is " + time);
    }
    return Math.min(NANOSECONDS.convert(time), FOREVER);
  }

  /** The same, where zero means no timeout. */
  public static long timeout(String name, Duration time) {
    return time.isZero() ? FOREVER : nanos(name, time);
  }
}
