package io.kvlite.internal.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Measures the thread that made it. It reads /proc, which costs that thread nothing and, unlike
 * getrusage, works from outside while the thread is stuck.
 */
final class UsageMeter {
  /** Linux reports CPU time in hundredths of a second, whatever its own clock. */
  private static final double TICKS_PER_SECOND = 100;

  private static final double BLOCK_SIZE = 512;

  private final String name = Thread.currentThread().getName();
  private final int tid = currentTid();
  private final long started = System.nanoTime();

  @GuardedBy("this")
  private long sampled = started;

  @GuardedBy("this")
  private double[] totals = new double[8];

  /** Nothing if /proc cannot be read, as when the thread has just ended. */
  synchronized Optional<UsageSample> sample() {
    Path task = Path.of("/proc/self/task/" + tid);
    String stat = read(task.resolve("stat"));
    String status = read(task.resolve("status"));
    String io = read(task.resolve("io")); // Absent from kernels without I/O accounting.
    if (stat.isEmpty() || status.isEmpty()) {
      return Optional.empty();
    }
    // The thread's name may hold anything, so count from its end: index 0 is field 3 of proc(5).
    String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    double[] before = totals;
    totals =
        new double[] {
          Long.parseLong(fields[11]) / TICKS_PER_SECOND,
          Long.parseLong(fields[12]) / TICKS_PER_SECOND,
          Double.parseDouble(fields[7]),
          Double.parseDouble(fields[9]),
          number(io, "read_bytes") / BLOCK_SIZE,
          number(io, "write_bytes") / BLOCK_SIZE,
          (double) number(status, "voluntary_ctxt_switches"),
          (double) number(status, "nonvoluntary_ctxt_switches")
        };
    long previous = sampled;
    sampled = System.nanoTime();
    return Optional.of(
        new UsageSample(
            name,
            tid,
            number(status, "VmHWM") * 1024,
            ratesSince(started, new double[totals.length]),
            ratesSince(previous, before)));
  }

  @GuardedBy("this")
  private UsageSample.UsageRates ratesSince(long time, double[] before) {
    long nanos = Math.max(1, sampled - time);
    double[] rates = new double[totals.length];
    for (int i = 0; i < rates.length; i++) {
      rates[i] = (totals[i] - before[i]) * 1e9 / nanos;
    }
    return new UsageSample.UsageRates(
        Duration.ofNanos(nanos),
        rates[0],
        rates[1],
        rates[2],
        rates[3],
        rates[4],
        rates[5],
        rates[6],
        rates[7]);
  }

  private static long number(String lines, String label) {
    Matcher line = Pattern.compile("(?m)^" + label + ":\\s*(\\d+)").matcher(lines);
    return line.find() ? Long.parseLong(line.group(1)) : 0;
  }

  private static String read(Path file) {
    try {
      return Files.readString(file, ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }

  private static int currentTid() {
    try {
      Path task = Files.readSymbolicLink(Path.of("/proc/thread-self"));
      return Integer.parseInt(String.valueOf(task.getFileName()));
    } catch (IOException noProc) {
      return 0;
    }
  }
}
