package io.kvlite.internal.net;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.time.ZoneId;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The log of the network part. An instance is one kind of warning, which peers cannot turn into a
 * flood.
 */
public final class NetLog {
  /** Tests replace it. */
  public static volatile Logger logger = System.getLogger("io.kvlite.net");

  private static final long PAUSE = Duration.ofSeconds(10).toNanos();

  private static final long PAUSE_AFTER_FAILURE = Duration.ofMillis(10).toNanos();

  static {
    // A first log line loads the time zone from a file, and the JDK never recovers if that fails.
    // Ours may well be the one that says that descriptors have run out.
    var unused = ZoneId.systemDefault().getRules();
    // Nor can a class be looked up on a full heap.
    LockSupport.parkNanos(0);
  }

  private final AtomicLong quietUntil = new AtomicLong(System.nanoTime());
  private final AtomicLong demoted = new AtomicLong();

  /**
   * Warns at most once in ten seconds; the others are logged for debugging, and counted. It never
   * throws, even on a full heap.
   */
  public void warn(String message, @Nullable Throwable cause) {
    try {
      long now = System.nanoTime();
      long until = quietUntil.get();
      if (now - until >= 0 && quietUntil.compareAndSet(until, now + PAUSE)) {
        long others = demoted.getAndSet(0);
        write(Level.WARNING, message + (others == 0 ? "" : " (and " + others + " like it)"), cause);
      } else {
        demoted.incrementAndGet();
        write(Level.DEBUG, message, cause);
      }
    } catch (OutOfMemoryError noRoomForTheWords) {
      demoted.incrementAndGet();
    }
  }

  /**
   * Warns of a failure that this thread outlives, and pauses, since it may well fail again. Give it
   * a constant field: the JVM allocates a literal at its first use, which may be too late.
   */
  void survive(String message, Throwable cause) {
    warn(message, cause);
    LockSupport.parkNanos(PAUSE_AFTER_FAILURE);
  }

  /** Logs without ever throwing, which would cost the caller its connections. */
  public static void write(Level level, String message, @Nullable Throwable cause) {
    try {
      logger.log(level, message, cause);
    } catch (RuntimeException | Error brokenLogger) {
      // There is nowhere left to say so.
    }
  }
}
