package io.kvlite.cli.console;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A line on a terminal that shows work going on, and is wiped at close. Silent elsewhere. */
public final class ProgressLine implements AutoCloseable {
  private static final String WIPE = "\r\033[K";
  private static final long PERIOD_MILLIS = 200;
  private static final long PATIENCE_MILLIS = 500;

  private final PrintStream err;
  private final String activity;
  private final AtomicLong keys = new AtomicLong();
  private final @Nullable Timer timer;

  @GuardedBy("this")
  private long start = System.nanoTime();

  @GuardedBy("this")
  private LongSupplier done = keys::get;

  @GuardedBy("this")
  private ProgressText text = ProgressText.ofKeys(0);

  @GuardedBy("this")
  private boolean drawn;

  @GuardedBy("this")
  private boolean closed;

  public ProgressLine(StandardStreams streams, String activity) {
    this(streams.err(), streams.errIsTerminal(), activity);
  }

  public ProgressLine(PrintStream err, boolean shown, String activity) {
    this(err, shown, activity, PERIOD_MILLIS);
    if (shown) {
      draw();
    }
  }

  private ProgressLine(PrintStream err, boolean shown, String activity, long delayMillis) {
    this.err = err;
    this.activity = activity;
    timer = shown ? new Timer("kvlite-progress", true) : null;
    if (timer != null) {
      TimerTask redraw =
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          };
      timer.schedule(redraw, delayMillis, PERIOD_MILLIS);
    }
  }

  /** A line for work that is mostly over at once, which appears only if it is not. */
  public static ProgressLine ifSlow(StandardStreams streams, String activity) {
    return new ProgressLine(streams.err(), streams.errIsTerminal(), activity, PATIENCE_MILLIS);
  }

  /** Shows the time that passes in work which counts nothing. */
  public static <T> T during(StandardStreams streams, String activity, Supplier<T> work) {
    ProgressLine progress = new ProgressLine(streams, activity);
    try (progress) {
      return work.get();
    }
  }

  /** A number with its noun, such as "1 row" or "1,200 rows". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** Says how many keys {@link #set} will reach. They are counted only if the line is shown. */
  public void expectKeys(LongSupplier total) {
    if (timer != null) {
      follow(keys::get, ProgressText.ofKeys(total.getAsLong()));
    }
  }

  /** Says how many keys are done. */
  public void set(long count) {
    keys.lazySet(count);
  }

  /** Shows a count of bytes, which another thread reads. A total of 0 is unknown. */
  public void followBytes(LongSupplier count, long total) {
    follow(count, ProgressText.ofBytes(total));
  }

  /** Shows the bytes that this process moves from now on, of about so many. */
  public void followDisk(DiskTraffic traffic, LongSupplier estimate) {
    if (timer != null) {
      long before = traffic.bytes();
      followBytes(() -> traffic.bytes() - before, estimate.getAsLong());
    }
  }

  private synchronized void follow(LongSupplier count, ProgressText wording) {
    done = count;
    text = wording;
    start = System.nanoTime();
  }

  private synchronized void draw() {
    if (!closed) {
      drawn = true;
      Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
      err.print(WIPE + activity + ", " + text.at(done.getAsLong(), elapsed));
    }
  }

  @Override
  public synchronized void close() {
    if (timer != null) {
      timer.cancel();
    }
    if (drawn && !closed) {
      err.print(WIPE);
    }
    closed = true;
  }
}
