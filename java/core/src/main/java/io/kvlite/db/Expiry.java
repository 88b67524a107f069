package io.kvlite.db;

import io.kvlite.internal.db.row.Edit;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** When a key is gone, to the millisecond, by the {@linkplain Options#clock clock}. Immutable. */
public final class Expiry {
  /** The key stays until it is deleted. */
  public static final Expiry NEVER = new Expiry(Edit.NEVER, false);

  private final long millis;
  private final boolean relative;

  private Expiry(long millis, boolean relative) {
    this.millis = millis;
    this.relative = relative;
  }

  /**
   * So long after the write.
   *
   * @throws IllegalArgumentException unless the time is positive
   */
  public static Expiry after(Duration timeToLive) {
    if (timeToLive.isNegative() || timeToLive.isZero()) {
      throw new IllegalArgumentException("a time to live must be positive, not " + timeToLive);
    }
    return new Expiry(Math.max(1, TimeUnit.MILLISECONDS.convert(timeToLive)), true);
  }

  /** At an instant. A put with one that has passed acts as a delete. */
  public static Expiry at(Instant instant) {
    long millis = TimeUnit.MILLISECONDS.convert(Duration.between(Instant.EPOCH, instant));
    return new Expiry(finite(millis), false);
  }

  /** Milliseconds since 1970, for a write made at the given time. */
  long resolve(LongSupplier time) {
    if (!relative) {
      return millis;
    }
    long now = time.getAsLong();
    return now + millis < now ? finite(Long.MAX_VALUE) : finite(now + millis);
  }

  /** The inverse of {@link #resolve}. */
  static Optional<Instant> instant(long millis) {
    return millis == Edit.NEVER ? Optional.empty() : Optional.of(Instant.ofEpochMilli(millis));
  }

  /** Keeps clear of the two ends, which stand for "deleted" and "never". */
  private static long finite(long millis) {
    return Math.max(Long.MIN_VALUE + 1, Math.min(Edit.NEVER - 1, millis));
  }
}
