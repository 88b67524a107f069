package io.kvlite.cli.console;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.PrintStream;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** A line on a terminal that shows work going on, and is wiped at close. Silent elsewhere. */
public final class ProgressLine implements AutoCloseable {
  private static final String WIPE = "\r\033[K";
  private static final long PERIOD_MILLIS = 200;

  private final PrintStream err;
  private final String activity;
  private final long start = System.nanoTime();
  private final AtomicLong entries = new AtomicLong();
  private final Timer timer = new Timer("kvlite-progress", true);

  @GuardedBy("this")
  private boolean shown;

  public ProgressLine(StandardStreams streams, String activity) {
    this(streams.err(), streams.errIsTerminal(), activity);
  }

  public ProgressLine(PrintStream err, boolean shown, String activity) {
    this.err = err;
    this.activity = activity;
    this.shown = shown;
    if (shown) {
      draw();
      TimerTask redraw =
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          };
      timer.schedule(redraw, PERIOD_MILLIS, PERIOD_MILLIS);
    }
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

  public void set(long done) {
    entries.lazySet(done);
  }

  private synchronized void draw() {
    if (shown) {
      long done = entries.get();
      long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
      err.print(
          WIPE + activity + (done == 0 ? "" : " " + count(done, "key")) + ", " + seconds + " s");
    }
  }

  @Override
  public synchronized void close() {
    timer.cancel();
    if (shown) {
      shown = false;
      err.print(WIPE);
    }
  }
}
